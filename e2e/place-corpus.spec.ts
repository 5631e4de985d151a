import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, downloaded, expect, field, openModel, pane, radio, tab, test } from './support/app.ts';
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
  await button(verdict, 'Place the model…').click();
  await flow.getByRole('searchbox').fill('26916');
  await page.keyboard.press('Enter');
  await radio(flow, 'By survey points').check();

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
  await expect(afterRow(flow, 'X from east')).toHaveText(/^36\.8[5-9]°/);
  await button(flow, 'Georeference').click();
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
  await expect(page.getByRole('list', { name: 'Levels of georeferencing' })).toContainText(
    'EPSG:26916 NAD83 / UTM zone 16N',
  );
});
