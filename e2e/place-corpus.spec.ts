import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { readPlan } from '../src/core/exchange/plans/read.ts';
import {
  button,
  choose,
  downloaded,
  expect,
  field,
  openModel,
  pane,
  radio,
  tab,
  test,
  type,
} from './support/app.ts';
import { afterRow } from './support/placing.ts';

const corpus = process.env.IFC_LAB_CORPUS;

test.skip(!corpus, 'Set IFC_LAB_CORPUS to run these.');

test('duplex.ifc is georeferenced from picked points, saved and reopened', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'duplex.ifc', readFileSync(join(corpus!, 'models', 'duplex.ifc')));
  await tab(page, 'Place').click();
  const verdict = page.getByRole('region', { name: 'Verdict' });
  const flow = page.getByRole('region', { name: 'Place the model' });
  await expect(verdict).not.toContainText(/^Georeferenced/);
  await button(page, /^Put it on the map/).click();
  await flow.getByRole('searchbox').fill('26916');
  await page.keyboard.press('Enter');
  await radio(flow, 'By points').check();

  const { x, y, width, height } = (await pane(page, 0).boundingBox())!;
  const spots = [
    [-70, 0],
    [70, -10],
    [0, 50],
  ];
  for (const [index, [right, down]] of spots.entries()) {
    await button(flow, 'Pick a point').click();
    await page.mouse.move(x + width / 2 + right!, y + height / 2 + down!);
    await page.mouse.click(x + width / 2 + right!, y + height / 2 + down!);
    const picked = await flow.getByRole('listitem').nth(index).locator('.hint').innerText();
    const [px, py, pz] = picked.replaceAll('−', '-').split(',').map(parseFloat) as [number, number, number];
    // The surveyor has the model turned by the angle whose cosine is 0.8.
    const surveyed = [447_000 + 0.8 * px - 0.6 * py, 4_636_000 + 0.6 * px + 0.8 * py, 181 + pz];
    for (const [axis, name] of ['easting', 'northing', 'height'].entries())
      await field(flow, `P${index + 1} ${name}`).fill(surveyed[axis]!.toFixed(3));
  }
  await expect(flow).toContainText(/The points miss by [01] mm/);
  await expect(afterRow(flow, 'Turn on the map')).toHaveText(/36\.8[5-9]°/);
  await button(flow, 'Put it there').click();
  await expect(verdict).toContainText('The site’s own position agrees');

  const saved = await downloaded(page, button(page, 'Save'));
  const stated = (name: string) =>
    Number(new RegExp(`'${name}',\\$,IFCLENGTHMEASURE\\(([\\d.]+)`).exec(String(saved))![1]);
  expect([stated('Eastings'), stated('Northings'), stated('OrthogonalHeight')]).toEqual(
    [447_000, 4_636_000, 181].map((value) => expect.closeTo(value, 2)),
  );
  await page.reload();
  await openModel(page, 'placed.ifc', saved);
  await tab(page, 'Place').click();
  await expect(verdict).toContainText(/^Georeferenced.*41\.87\d+° N, 87\.63\d+° W.*agrees/);
  await expect(page.locator('.levels')).toContainText('EPSG:26916 NAD83 / UTM zone 16N');
});

test('a house is placed inside area.dxf by picking', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'house.ifc', readFileSync(join(corpus!, 'models', 'AC20-FZK-Haus.ifc')));
  await choose(page, 'area.dxf', readFileSync(join(corpus!, 'site', 'area.dxf')), 'Add models or plans…');
  await tab(page, 'Place').click();
  await button(page, /^Put it on the map/).click();
  await radio(page, 'By points').check();
  await button(page, 'Find CRSs that hold the coordinates').click();
  await page.getByRole('list', { name: 'Suggested CRSs' }).getByRole('button').first().click();
  await expect(page.locator('.crs-chosen')).toContainText('EPSG:28992');

  const clickFromMiddle = async (area: Locator, [right = 0, down = 0]: number[]) => {
    const { x, y, width, height } = (await area.boundingBox())!;
    await page.mouse.move(x + width / 2 + right, y + height / 2 + down);
    await page.mouse.click(x + width / 2 + right, y + height / 2 + down);
  };
  // The plan's diagonals cross in its middle, and the second point is on one of them.
  for (const [name, onModel, onPlan] of [
    ['P1', [-110, 0], [0, 0]],
    ['P2', [110, 0], [40, -40]],
  ] as [string, number[], number[]][]) {
    await button(page, 'Pair a corner with the plan').click();
    await expect(page.getByText(`Click ${name} on the model`)).toBeVisible();
    await expect(async () => {
      await clickFromMiddle(pane(page, 0), onModel);
      await expect(page.getByText(`Click ${name} on the plan`)).toBeVisible({ timeout: 2000 });
    }).toPass();
    await expect(async () => {
      await clickFromMiddle(page.locator('.leaflet-container'), onPlan);
      await expect(field(page, `${name} easting`)).not.toHaveValue('', { timeout: 2000 });
    }).toPass();
  }
  // The plan has no corner there, so the point is too far along, and is brought to the model's distance.
  await expect(page.getByRole('alert')).toContainText('fit only at another scale');
  const [first, last] = (await page.locator('.point-head .hint').allInnerTexts()).map((text) =>
    text.replaceAll('−', '-').split(',').map(parseFloat),
  );
  const step = Math.hypot(last![0]! - first![0]!, last![1]! - first![1]!) * Math.SQRT1_2;
  for (const axis of ['easting', 'northing'])
    await type(page, `P2 ${axis}`, Number(await field(page, `P1 ${axis}`).inputValue()) + step);
  await button(page, 'Put it there').click();
  const [head, ...rows] = String(await downloaded(page, button(page, 'Table')))
    .trim()
    .split('\r\n');
  const { vertices } = readPlan('area.dxf', readFileSync(join(corpus!, 'site', 'area.dxf')));
  expect(head).toMatch(/easting,northing,height,longitude,latitude$/);
  expect(rows.length).toBeGreaterThan(50);
  for (const axis of [0, 1]) {
    const ofPlan = vertices.filter((_, at) => at % 3 === axis);
    const ofHouse = rows.map((row) => Number(row.split(',').at(axis - 5)));
    expect(Math.min(...ofHouse)).toBeGreaterThan(Math.min(...ofPlan) + 50);
    expect(Math.max(...ofHouse)).toBeLessThan(Math.max(...ofPlan) - 50);
  }
});
