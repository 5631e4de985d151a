import { hut } from '../src/testing/hut.ts';
import { dxf, dxfPolyline } from '../src/testing/plans.ts';
import { button, drop, expect, openModel, pane, test } from './support/app.ts';
import { countOf } from './support/pixels.ts';

const ORANGE = (r: number, g: number, b: number) => r > 190 && r > g * 1.25 && g > b * 1.25;
const BOUNDARY = [
  [-1, -1],
  [8, -1],
  [8, 6],
  [-1, 6],
];

test('a dropped plan is drawn around the model, can be hidden, and a DWG is refused by name', async ({
  page,
}) => {
  await page.goto('./');
  await openModel(page, 'hut.ifc', hut());
  const without = await countOf(pane(page, 0), ORANGE);
  await drop(page, { 'site.dxf': dxf([dxfPolyline('Boundary', BOUNDARY)]), 'survey.dwg': 'AC1032' });
  await expect(page.getByText('taken to be in project coordinates')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText(/survey\.dwg.*DWG.*DXF/);
  await expect.poll(() => countOf(pane(page, 0), ORANGE)).toBeGreaterThan(without + 200);
  await button(page, 'Hide site.dxf').click();
  await expect.poll(() => countOf(pane(page, 0), ORANGE)).toBeLessThan(without + 20);
});
