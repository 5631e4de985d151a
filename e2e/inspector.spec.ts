import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import {
  button,
  choose,
  description,
  downloaded,
  drag,
  expect,
  expectDrawn,
  field,
  fixPage,
  link,
  openModel,
  pane,
  radio,
  selectElement,
  tab,
  test,
  type,
} from './support/app.ts';
import { BLUE, countOf, extentOf, pixelsOf, SOLID, TERRACOTTA, VIOLET } from './support/pixels.ts';
import { posts } from '../src/testing/posts.ts';

function originsIn(content: Buffer) {
  const path = test.info().outputPath('saved.ifc');
  writeFileSync(path, content);
  const { products } = JSON.parse(
    execFileSync('node', ['dist/cli/main.js', 'explain', path, '--json']).toString(),
  );
  return products.map(({ placement }: { placement: number[] }) => placement.slice(12, 15));
}

test('the sample is drawn, a click shows a chain, and mirrored instances light up', async ({ page }) => {
  await page.goto('./#/inspector?sample=house');
  await expectDrawn(page);
  await expect.poll(() => countOf(pane(page, 0), TERRACOTTA)).toBeGreaterThan(5000);
  const roof = await pixelsOf(pane(page, 0), TERRACOTTA);
  const [x, y] = roof[roof.length >> 1]!;
  await pane(page, 0).click({ position: { x, y } });
  await expect(page.locator('.element-head')).toContainText('Roof');
  await expect(page.getByRole('heading', { name: 'Clicked point' })).toBeVisible();
  await expect.poll(() => countOf(pane(page, 0), BLUE)).toBeGreaterThan(3000);

  expect(await countOf(pane(page, 0), VIOLET)).toBeLessThan(50);
  await page.getByLabel('Mirrored', { exact: true }).check();
  await expect.poll(() => countOf(pane(page, 0), VIOLET)).toBeGreaterThan(1000);
  await page.getByRole('treeitem', { name: /Stair/ }).first().click();
  await radio(page, 'Before and after').click();
  await expect.poll(() => countOf(pane(page, 1), VIOLET)).toBeGreaterThan(1000);
  expect(await countOf(pane(page, 0), VIOLET)).toBeLessThan(50);
  await link(page, 'MappingTarget').click();
  await button(page, 'Open in the lab').click();
  await expect(field(page, 'Axis1 x')).toHaveValue('-1');
  await page.goBack();
  await expect(page.locator('.element-head')).toContainText('Stair');
});

test('editing a placement that shares its point moves that element alone', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  expect((await downloaded(page, button(page, 'Save'))).toString()).toBe(posts());
  await selectElement(page, 'Post B');
  await link(page, 'ObjectPlacement').click();
  await type(page, 'Location z', 2.5);
  await tab(page, 'Changes').click();
  await page.getByTitle('Show the lines that it changes').click();
  await expect(page.getByRole('list', { name: 'Changed lines' }).getByRole('listitem')).toHaveCount(2);

  page.once('dialog', (dialog) => void dialog.dismiss());
  await button(page, 'Close the file').click();
  const saved = await downloaded(page, button(page, 'Save'));
  const kept = new Set(saved.toString().split('\n'));
  expect(
    posts()
      .split('\n')
      .filter((line) => !kept.has(line)),
  ).toEqual(['#110=IFCAXIS2PLACEMENT3D(#20,#24,#22);']);
  expect(originsIn(saved)).toEqual([
    [0, 0, 0],
    [0, 0, 2.5],
    [0, 0, 0],
  ]);

  await openModel(page, 'saved.ifc', saved);
  for (const [name, corner] of [
    ['Post A', '2.5, −0.5, 0'],
    ['Post B', '−0.5, 2.5, 2.5'],
    ['Post C', '−3.5, −0.5, 0'],
  ] as const) {
    await selectElement(page, name);
    await expect(page.locator('.workspace-right')).toContainText(`From${corner} m`);
  }
});

test('a file that cannot be read says why, and leaves the open one alone', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  await choose(page, 'page.ifc', '<!doctype html><html><body>Sign in</body></html>');
  await expect(page.getByRole('alert')).toContainText('web page');
  await selectElement(page, 'Post C');
  expect(await countOf(pane(page, 0), SOLID)).toBeGreaterThan(3000);
});

test('files as people have them are drawn, and their names stay text', async ({ page }) => {
  const name = '<img src=x onerror=alert(1)> Søjle';
  const text = posts([name, 'B', 'C']).replace(/=IFC\w+/g, (keyword) => ` /* c */ ${keyword.toLowerCase()} `);
  await page.goto('./');
  await openModel(
    page,
    'posts.ifczip',
    Buffer.from(zipSync({ 'posts.ifc': Buffer.from(`\ufeff${text}`, 'utf16le') })),
  );
  await expect.poll(() => countOf(pane(page, 0), SOLID)).toBeGreaterThan(3000);
  await selectElement(page, name);
  await button(page, 'Source lines').click();
  await expect(page.locator('.source-root')).toContainText(name);
  await expect(page.locator('main img')).toHaveCount(0);
});

test('chains and findings outlive a crash of web-ifc', async ({ page, context }) => {
  await context.route('**/*.wasm', (route) => route.fulfill({ body: 'not wasm' }));
  await page.goto('./');
  await choose(page, 'posts.ifc', posts().replace('#121,#35', '#999,#35'));
  await expect(page.getByText('the chains and findings still work')).toBeVisible();
  await expect(page.locator('.finding-error').first()).toContainText('#999');
  await selectElement(page, 'Post B');
  await expect(link(page, 'ObjectPlacement')).toContainText('90°');
});

test('a finding opens its link, and its fix is previewed, applied and undone', async ({ page }) => {
  await page.goto('./#/inspector?sample=faults');
  await expectDrawn(page);
  const finding = page.locator('.finding', { hasText: '1000 times too large' });
  await button(finding, 'Details').click();
  await button(finding, 'Go to the cause').click();
  await expect(field(page, 'Eastings')).toBeVisible();
  await tab(page, 'Check').click();
  expect((await downloaded(page, button(page, 'Export BCF'))).includes('markup.bcf')).toBe(true);

  await button(finding, /fix/i).click();
  await fixPage(page).getByRole('radio').first().check();
  await fixPage(page).locator('summary').last().click();
  await expect(fixPage(page).locator('ins').first()).toContainText('0.001');
  await button(page, 'Apply the fix').click();
  await expect(finding).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(finding).toHaveCount(1);
});

test('web-ifc’s own drawing differs until the file is normalised', async ({ page }) => {
  await page.goto('./#/inspector?sample=faults');
  await expectDrawn(page);
  await radio(page, 'As web-ifc draws it').click();
  await expect(page.getByRole('list', { name: 'Elements that differ' })).toContainText(/Column.* out/);
  await tab(page, 'Changes').click();
  const normalised = await downloaded(
    page,
    button(page.locator('.workspace-right'), 'Save a normalised copy'),
  );
  await openModel(page, 'normalised.ifc', normalised);
  await radio(page, 'As web-ifc draws it').click();
  await expect(description(page)).toHaveText('web-ifc draws every element as the schema means it.');
});

test('an extract holds one element and none of the names', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  await selectElement(page, 'Post B');
  await button(page, 'Extract…').click();
  const extract = await downloaded(page, button(page, /^Save the extract \(/));
  expect(extract.toString()).not.toContain('Post');
  expect(originsIn(extract)).toEqual([[0, 0, 0]]);
});

test('slow typing keeps the focus and the camera, and a copied entity stops being shared', async ({
  page,
}) => {
  await page.goto('./');
  await openModel(
    page,
    'posts.ifc',
    posts().replace('#121=IFCLOCALPLACEMENT($,#120)', '#121=IFCLOCALPLACEMENT($,#110)'),
  );
  await selectElement(page, 'Post B');
  await link(page, 'ObjectPlacement').click();
  await expect(page.getByText('2 elements use it')).toBeVisible();
  const canvas = await page.locator('canvas').elementHandle();
  await field(page, 'Location x').click();
  await page.keyboard.type('1.25', { delay: 900 });
  await expect(page.getByText('It moves 1 element.')).toBeVisible();
  await expect(link(page, 'ObjectPlacement')).toContainText('1.25 m along X');
  await expect(field(page, 'Location x')).toBeFocused();
  expect(await canvas.evaluate((element) => element.isConnected)).toBe(true);
});

test('an element on a grid is dragged by its offsets', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'grid.ifc', readFileSync('src/testing/fixtures/cases/grid-with-offsets.ifc'));
  await selectElement(page, 'Wedge');
  await link(page, 'ObjectPlacement').click();
  await page.getByLabel('Plan', { exact: true }).check();
  const handle = button(page, 'OffsetDistances handle');
  await handle.hover();
  const before = (await handle.boundingBox())!;
  await drag(page, handle, 60, -40);
  await tab(page, 'Changes').click();
  await page.getByTitle('Show the lines that it changes').click();
  await expect(page.locator('.diff ins')).toHaveText([/IFCVIRTUALGRIDINTERSECTION/]);
  const after = (await handle.boundingBox())!;
  expect(Math.hypot(after.x - before.x - 60, after.y - before.y + 40)).toBeLessThan(20);
});

test('the map conversion and the WCS are moved by their handles', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'map.ifc', readFileSync('src/testing/fixtures/cases/map-correct-millimetres.ifc'));
  await selectElement(page, 'Wedge');
  await link(page, 'Map conversion').click();
  await button(page, 'Drag it on the map').click();
  const eastings = async () => Number(await field(page, 'Eastings').inputValue());
  const leftEdge = async () => extentOf(await pixelsOf(pane(page, 1), BLUE)).left;
  await expect.poll(() => countOf(pane(page, 1), BLUE)).toBeGreaterThan(20);
  const handle = button(page, 'Map origin handle');
  const [east, left] = [await eastings(), await leftEdge()];
  await handle.hover();
  await page.mouse.down();
  const { x, y, width, height } = (await handle.boundingBox())!;
  await page.mouse.move(x + width / 2 + 50, y + height / 2, { steps: 4 });
  // Still in mid-drag, when the worker has not been told.
  await expect.poll(async () => Math.abs((await leftEdge()) - left - 50)).toBeLessThan(15);
  await page.mouse.up();
  expect(await eastings()).toBeGreaterThan(east);
  await button(page, 'X axis handle').press('ArrowUp');
  await expect(link(page, 'Map conversion')).toContainText('105° about Z');

  await radio(page, 'Model').click();
  await button(page, /links? changes? nothing/).click();
  await link(page, 'WorldCoordinateSystem').click();
  await button(page, 'Location handle').press('ArrowRight');
  // It is inverted, so moving it along X takes the model the other way.
  await expect(link(page, 'WorldCoordinateSystem')).toContainText('along −X');
});

test('the keyboard keeps a place when the control that had it goes', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'posts.ifc', posts());
  await selectElement(page, 'Post B');
  await button(page, 'Hide').click();
  await button(page, 'Show all').press('Enter');
  await expect(radio(page, 'Model')).toBeFocused();
  await page.locator('.element-head .entity-link').press('Enter');
  const lines = page.getByRole('list', { name: 'Source lines' });
  await expect(button(page, 'Back')).toBeFocused();
  await lines.locator('.entity-link').first().press('Enter');
  await expect(lines.locator('.source-root')).toContainText('IFCLOCALPLACEMENT');
  await expect(lines).toBeFocused();
});
