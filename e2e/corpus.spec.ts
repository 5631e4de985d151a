import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { description, expect, link, openModel, pane, test } from './support/app.ts';
import { BLUE, countOf, extentOf, GREEN, pixelsOf, SOLID, VIOLET } from './support/pixels.ts';

const corpus = process.env.IFC_LAB_CORPUS;
const model = (name: string, folder = 'models') => readFileSync(join(corpus!, folder, name));

test.skip(!corpus, 'Set IFC_LAB_CORPUS to run these.');

test('the 41 mirrored items of nested_mapped_item.ifc can be found and picked', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'nested.ifc', model('nested_mapped_item.ifc'));
  await page.getByLabel('Mirrored', { exact: true }).check();
  await expect(page.getByText(/^41 mirrored parts/)).toBeVisible();
  await expect.poll(() => countOf(pane(page, 0), VIOLET)).toBeGreaterThan(200);
  await page.getByRole('treeitem').first().click();
  await expect(link(page, 'MappingTarget')).toBeVisible();
  await expect(page.locator('.link-mirrors').first()).toContainText(/mirrors/i);
});

test('duplex.ifc fills the picture with one solid building', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'duplex.ifc', model('duplex.ifc'));
  await expect.poll(() => countOf(pane(page, 0), SOLID)).toBeGreaterThan(40_000);
  const pixels = await pixelsOf(pane(page, 0), SOLID);
  const { width, height } = extentOf(pixels);
  expect(pixels.length / (width * height)).toBeGreaterThan(0.3);

  await page.getByRole('searchbox').fill('Single-Flush:0762');
  await page.keyboard.press('Enter');
  await expect(description(page)).toContainText('Ghosted because they hide it');
  await expect.poll(() => countOf(pane(page, 0), GREEN)).toBeLessThan(5000);
  await expect.poll(() => countOf(pane(page, 0), BLUE)).toBeGreaterThan(5000);
});

test('UT_AWC_1.ifc shows its track', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'track.ifc', model('UT_AWC_1.ifc', 'exports'));
  const isTrack = (r: number, g: number, b: number) => g > r * 2 && g > b * 1.2;
  await expect.poll(async () => extentOf(await pixelsOf(pane(page, 0), isTrack)).width).toBeGreaterThan(300);
});
