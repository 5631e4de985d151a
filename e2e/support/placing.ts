import type { Locator } from '@playwright/test';

/** What the preview says of one thing after the edit. */
export const afterRow = (flow: Locator, name: string) =>
  flow
    .getByRole('row')
    .filter({ hasText: new RegExp(`^${name}`) })
    .getByRole('cell')
    .last();
