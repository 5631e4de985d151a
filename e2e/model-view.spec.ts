import type { Page } from '@playwright/test';
import { block, CRATE, hut, modelOfBlocks, ORPHAN, TEXTURE } from '../src/testing/hut.ts';
import {
  button,
  description,
  drag,
  expect,
  expectDrawn,
  openModel,
  pane,
  radio,
  selectElement,
  tab,
  test,
  type,
} from './support/app.ts';
import { BLUE, countOf, extentOf, GREEN, INK, pixelsOf, RED } from './support/pixels.ts';

test.use({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });

const pixels = (page: Page, colour: typeof RED) => expect.poll(() => countOf(pane(page, 0), colour));
const click = (page: Page, x: number, y: number) => pane(page, 0).click({ position: { x, y } });

async function choose(page: Page, menu: string, item: string) {
  await button(page, menu).click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
  if (menu === 'Show') await page.keyboard.press('Escape');
}

test('a building is read: edges, ghosts, a section, a plan, measuring and orbiting', async ({ page }) => {
  await page.goto('./#/inspector');
  await openModel(page, 'hut.ifc', hut());
  const view = pane(page, 0);

  await test.step('white walls have edges and a tone each, in both themes', async () => {
    const grey = (from: number, to: number) => (r: number, g: number, b: number) =>
      r >= from && r < to && Math.abs(r - g) < 9 && Math.abs(r - b) < 14;
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await pixels(page, grey(185, 215)).toBeGreaterThan(10_000);
      await pixels(page, grey(150, 180)).toBeGreaterThan(5000);
      await pixels(page, grey(85, 145)).toBeGreaterThan(500);
    }
    expect(await countOf(view, RED)).toBe(0);
  });

  await test.step('a dragged section opens it, and is filled', async () => {
    await button(page, 'Section').click();
    await pixels(page, RED).toBeGreaterThan(1000);
    await pixels(page, INK).toBeGreaterThan(3000);
    await page.emulateMedia({ colorScheme: 'dark' });
    await pixels(page, (r, g, b) => r > 235 && g > 235 && b > r).toBeGreaterThan(3000);
    await page.emulateMedia({ colorScheme: 'light' });
    const roof = await countOf(view, GREEN);
    await drag(page, button(page, 'Section handle'), 15, -15);
    await pixels(page, GREEN).toBeLessThan(roof * 0.85);
    await button(page, 'Section').click();
  });

  await test.step('the plan cuts the walls, whose corners are measured', async () => {
    await page.getByLabel('Plan', { exact: true }).check();
    await expect(page.getByLabel('Storey to cut').locator(':checked')).toHaveText('Ground floor');
    await pixels(page, GREEN).toBe(0);
    const walls = await pixelsOf(view, INK);
    const { left, top, width, height } = extentOf(walls);
    expect(walls.length / (width * height)).toBeCloseTo(1 - (5.4 * 3.4) / (6 * 4), 1);
    await button(page, 'Measure').click();
    await click(page, left - 3, top + height + 3);
    await click(page, left + width + 3, top - 3);
    await expect(page.getByLabel('Distance')).toHaveText('7.211 m X 6 m Y 4 m Z 0 m');
    await view.hover({ position: { x: left + width / 2, y: top - 4 } });
    await expect(page.locator('.snap')).toHaveText('edge');
    await page.keyboard.press('Escape');
    await expect(page.getByLabel('Distance')).toBeHidden();
  });

  await test.step('it is seen from the front, and orbits about a click', async () => {
    await choose(page, 'Look from', 'Front');
    await expect.poll(async () => extentOf(await pixelsOf(view, GREEN)).height).toBeLessThan(20);
    const { left, top } = extentOf(await pixelsOf(view, GREEN));
    await click(page, left + 30, top + 60);
    await expect(description(page)).toContainText('South wall is selected');
    const probe = page.locator('.mark[data-term=probe]');
    const before = (await probe.boundingBox())!;
    await drag(page, view, -40, 40);
    await expect.poll(async () => extentOf(await pixelsOf(view, GREEN)).height).toBeGreaterThan(60);
    const after = (await probe.boundingBox())!;
    expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1);
  });

  await test.step('a previewed move takes the tags and clicks along, and waits while a point is picked', async () => {
    await tab(page, 'Place').click();
    await button(page, /^Move or turn/).click();
    await type(page, 'Along X', 12);
    await page.getByRole('button', { name: 'Move', exact: true, disabled: false }).waitFor();
    const roofAndTag = async () => {
      const { left, top, width, height } = extentOf(await pixelsOf(view, GREEN));
      const tag = (await page.locator('.tag-grid', { hasText: '1' }).boundingBox())!.x;
      return { x: left + width / 2, y: top + height / 2, tag };
    };
    const moved = await roofAndTag();
    await button(page, 'Measure').click();
    await expect.poll(async () => moved.x - (await roofAndTag()).x).toBeGreaterThan(100);
    expect(moved.tag - (await roofAndTag()).tag).toBeGreaterThan(100);
    await button(page, 'Done').click();
    await click(page, moved.x, moved.y);
    await expect(description(page)).toContainText('Roof is selected');
    await tab(page, 'Explain').click();
    await button(page, 'Fit to view').click();
  });

  await test.step('what hides the selection is ghosted', async () => {
    await selectElement(page, 'Safe');
    await expect(description(page)).toContainText('Ghosted because they hide it');
    await pixels(page, GREEN).toBe(0);
    await pixels(page, BLUE).toBeGreaterThan(5000);
  });
});

test('nothing vanishes: lines, stand-ins and broken chains are drawn, listed and picked', async ({
  page,
}) => {
  await page.goto('./#/inspector');
  await openModel(page, 'hut.ifc', hut([CRATE, ORPHAN]));
  await pixels(page, (r, g, b) => r > g * 1.15 && g > b * 1.35).toBeGreaterThan(150);
  await pixels(page, (r, g, b) => r > g * 1.3 && r > b * 1.3 && g < b * 1.15).toBeGreaterThan(200);

  const tags = page.locator('.tag-grid');
  await expect(tags).toHaveText(['A', '1']);
  const { x, y, width, height } = (await tags.first().boundingBox())!;
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(description(page)).toContainText('Setting out is selected');
  await pixels(page, BLUE).toBeGreaterThan(500);

  await page.getByText('1 broken chain: drawn hatched').click();
  await button(page, /^Orphan #300.*#999/).click();
  await expect(description(page)).toContainText('Orphan is selected');
  await page.getByText('1 element not fully tessellated').click();
  await button(page, /^Crate #60.*IfcBoundingBox/).click();
  await expect(description(page)).toContainText('Crate is selected');

  await button(page, 'Fit to view').click();
  await expect(tags).not.toHaveCount(0);
  await choose(page, 'Show', 'Grids');
  await expect(tags).toHaveCount(0);

  await radio(page, 'As web-ifc draws it').click();
  await expect(page.getByText(/^Not compared.*2 elements/)).toBeVisible();
});

test('surfaces in one plane do not flicker, and a file that web-ifc refuses is drawn', async ({ page }) => {
  await page.goto('./#/inspector');
  const green = block(100, 'IFCSLAB', 'Green', [0, 0, 0], [60, 40, 1], [0.1, 0.7, 0.1]);
  const red = block(120, 'IFCSLAB', 'Red', [11, 7, 0.5], [31, 23, 0.5], [0.8, 0.1, 0.1]);
  await openModel(page, 'slabs.ifc', modelOfBlocks([green, red], 700_000));
  await pixels(page, RED).toBeGreaterThan(5000);
  // Each row of a convex patch is one unbroken run.
  const patch = await pixelsOf(pane(page, 0), RED);
  const breaks = patch.filter(([x, y], index) => patch[index - 1]?.[1] === y && patch[index - 1]![0] < x - 1);
  expect(breaks.length).toBeLessThan(10);

  await openModel(page, 'hut.ifc', hut([TEXTURE]).replace("'IFC4'", "'IFC4_ADD9'"));
  await pixels(page, GREEN).toBeGreaterThan(10_000);
  await radio(page, 'As web-ifc draws it').click();
  await expect(description(page)).toContainText('web-ifc cannot draw this file as it is written');
});

test('several models are drawn and picked in one view, and a far one is an arrow', async ({ page }) => {
  await page.goto('./#/inspector');
  const shed = modelOfBlocks([block(100, 'IFCWALL', 'Shed', [8, 0, 0], [4, 4, 3])]);
  const files = Object.entries({ 'hut.ifc': hut(), 'shed.ifc': shed, 'far.ifc': hut([], 5000) });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.locator('.drop-zone').click()]);
  await chooser.setFiles(
    files.map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
  );
  await expect(description(page)).toContainText('one of 3');
  await expectDrawn(page);

  const second = (r: number, g: number, b: number) => r > g * 1.1 && g > b * 1.4;
  await pixels(page, second).toBeGreaterThan(5000);
  const before = extentOf(await pixelsOf(pane(page, 0), second));
  await click(page, before.left + before.width / 2, before.top + before.height / 2);
  await expect(description(page)).toContainText('Shed is selected');
  await pixels(page, BLUE).toBeGreaterThan(5000);
  expect(Math.abs(extentOf(await pixelsOf(pane(page, 0), BLUE)).left - before.left)).toBeLessThan(4);

  // Only the model whose corner is asked for stays solid.
  await tab(page, 'Check').click();
  await button(page, 'Match picked points').click();
  await pixels(page, BLUE).toBeLessThan(200);
  await button(page, 'Cancel').click();

  const arrow = page.locator('.far-arrow');
  await expect(arrow).toHaveText(/^far\.ifc 4,?98\d m away$/);
  await arrow.click();
  await expect(arrow).toHaveText([/^hut\.ifc/, /^shed\.ifc/]);
  const third = (r: number, g: number, b: number) => g > r * 1.4 && b > r * 1.3;
  await pixels(page, third).toBeGreaterThan(5000);

  // Whichever edge an arrow is at, it has room for its words.
  for (const side of ['Front', 'Back']) {
    await choose(page, 'Look from', side);
    for (const each of await arrow.all())
      await expect.poll(() => each.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  }

  // The view goes to the model whose corner is asked for.
  await button(page, 'Match picked points').click();
  await pixels(page, third).toBe(0);
  await pixels(page, (r, g, b) => r + g + b < 620).toBeGreaterThan(5000);
});
