import { readFile } from 'node:fs/promises';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { addLag } from './delays.ts';

export { expect };

/** Every test also asserts that nothing was thrown, and that nothing left this machine. */
export const test = base.extend<{ watched: void }>({
  watched: [
    async ({ page, context }, use) => {
      const trouble: string[] = [];
      page.on('pageerror', (error) => trouble.push(error.message));
      await context.route(
        ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
        (route) => {
          trouble.push(`Request to ${route.request().url()}`);
          return route.abort();
        },
      );
      if (process.env.IFC_LAB_TEST_LAG) await addLag(context, Number(process.env.IFC_LAB_TEST_LAG));
      await use();
      expect(trouble).toEqual([]);
    },
    { auto: true },
  ],
});

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) =>
  scope.getByRole('button', { name, exact: true }).first();
export const radio = (scope: Scope, name: string) => scope.getByRole('radio', { name, exact: true }).first();
export const field = (scope: Scope, name: string) => scope.getByRole('textbox', { name, exact: true });
export const tab = (scope: Scope, name: string) => scope.getByRole('tab', { name: new RegExp(`^${name}`) });
export const pane = (scope: Scope, index: number) => scope.locator('.pane').nth(index);
export const description = (scope: Scope) => scope.locator('.stage-description');

export async function type(scope: Scope, name: string, value: number | string | number[]) {
  if (Array.isArray(value)) await field(scope, `${name} x`).fill(`(${value.join(',')})`);
  else await field(scope, name).fill(String(value));
}

export async function drag(page: Page, target: Locator, right: number, down: number) {
  const { x, y, width, height } = (await target.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 4 });
  await page.mouse.up();
}

export async function downloaded(page: Page, trigger: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return readFile(await download.path());
}

export async function choose(page: Page, name: string, content: string | Buffer, opener = 'Open IFC…') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, opener).click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

export const expectDrawn = (page: Page) =>
  expect(description(page.locator('.viewer'))).toContainText('is drawn', { timeout: 90_000 });

export async function openModel(page: Page, name: string, content: string | Buffer) {
  await choose(page, name, content);
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible({ timeout: 60_000 });
  await expectDrawn(page);
}

export async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

export const fixPage = (page: Page) => page.getByRole('region', { name: 'Fix', exact: true });

/** Whatever has arrived has run by then, and has been drawn. For asserting that it did no harm. */
export const whenIdle = (page: Page) =>
  page.evaluate(async () => {
    // A headless page that paints nothing may never be called idle.
    const idle = (then: () => void) => requestIdleCallback(then, { timeout: 1000 });
    for (const next of [idle, requestAnimationFrame, idle])
      await new Promise<void>((resolve) => next(() => resolve()));
  });

export async function selectElement(page: Page, query: string) {
  await page.getByRole('searchbox', { name: 'Search elements' }).fill(query);
  await page.keyboard.press('Enter');
  await expect(page.locator('.element-head')).toContainText(query);
}

export const link = (page: Page, role: string) =>
  page
    .getByRole('list', { name: 'Chain' })
    .getByRole('button', { name: new RegExp(`^${role}`) })
    .first();
