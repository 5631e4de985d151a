import { readFileSync } from 'node:fs';
import { button, expect, openModel, tab, test } from './support/app.ts';

test('all that is safe is fixed in one step, and a choice is left to the user', async ({ page }) => {
  const text = readFileSync('src/testing/fixtures/reported/storey-elevation.ifc', 'utf8')
    .replace('.METRE.', '.METER.')
    .replace('#22=IFCCARTESIANPOINT((1.0,0.0', '#22=IFCCARTESIANPOINT((1,5,0.0');
  await page.goto('/#/inspector');
  await openModel(page, 'house.ifc', text);
  await tab(page, 'Check').click();
  const cards = page.locator('.finding');
  await expect(cards).toHaveCount(3);

  const storey = cards.filter({ hasText: 'A storey is not at its Elevation' });
  const detail = storey.getByText('The placement decides where things are drawn');
  await expect(storey.getByText('has an Elevation of 2.85 m, but is placed at 0 m.')).toBeVisible();
  await expect(detail).toBeHidden();
  await button(storey, 'Details').click();
  await expect(detail).toBeVisible();

  await button(page, /Fix all that is safe/).click();
  await expect(cards).toHaveCount(1);
  await expect(page.locator('.fix-all')).toContainText('Applied 2 fixes');
  await expect(page.locator('.fix-all')).toContainText('Your choice is needed for 1 finding.');
  await expect(page.locator('.fix-all')).toBeFocused();

  await button(page, /^Undo/).click();
  await expect(cards).toHaveCount(3);
  await expect(button(page, /Fix all that is safe/)).toBeVisible();
});
