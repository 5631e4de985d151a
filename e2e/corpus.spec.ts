import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, link, openModel, pane, test } from './support/app.ts';
import { countOf, extentOf, pixelsOf, SOLID, VIOLET } from './support/pixels.ts';

const corpus = process.env.IFC_LAB_CORPUS;
const model = (name: string) => readFileSync(join(corpus!, 'models', name));

test.skip(!corpus, 'Set IFC_LAB_CORPUS to run these.');

test('the 41 mirrored items of nested_mapped_item.ifc can be found and picked', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'nested.ifc', model('nested_mapped_item.ifc'));
  await page.getByLabel('Mirrored', { exact: true }).check();
  await expect(page.getByText(/^41 mirrored mapped items/)).toBeVisible();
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
});
