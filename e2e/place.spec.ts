import { fixtureText } from '../src/testing/fixtures.ts';
import {
  button,
  choose,
  downloaded,
  drag,
  expect,
  expectDrawn,
  field,
  pane,
  radio,
  tab,
  test,
  type,
} from './support/app.ts';
import { countOf, TERRACOTTA } from './support/pixels.ts';
import { afterRow } from './support/placing.ts';

test('a sample is placed on the map by hand and by a table, moved far, and brought home', async ({
  page,
}) => {
  await page.goto('./#/inspector?sample=house');
  await expectDrawn(page);
  await tab(page, 'Place').click();
  const verdict = page.getByRole('region', { name: 'Verdict' });
  const flow = page.getByRole('region', { name: 'Place the model' });
  await button(page, /^Put it on the map/).click();

  await button(flow, 'Change').click();
  await flow.getByRole('searchbox').fill('RD New');
  await flow.getByRole('button', { name: /^EPSG:28992/ }).click();
  await type(flow, 'Easting', 155_000);
  await type(flow, 'Northing', 463_000);
  await type(flow, 'Turn', 0);
  await expect(field(flow, 'Latitude and longitude')).toHaveValue(/^52\.155/);
  await page.getByTitle('Drag to move the model').scrollIntoViewIfNeeded();
  await drag(page, page.getByTitle('Drag to move the model'), 40, 0);
  expect(Number(await field(flow, 'Easting').inputValue())).toBeGreaterThan(155_002);
  expect(Math.abs(Number(await field(flow, 'Northing').inputValue()) - 463_000)).toBeLessThan(1);
  await drag(page, page.getByTitle('Drag to turn the model'), -64, -64);
  expect(Math.abs(Number(await field(flow, 'Turn').inputValue()) - 90)).toBeLessThan(3);
  await expect(afterRow(flow, 'CRS')).toHaveText('EPSG:28992');

  await radio(flow, 'From a model').check();
  await choose(page, 'other.ifc', fixtureText('reported/no-placement.ifc'), 'Choose a file…');
  await expect(flow.getByRole('alert')).toHaveText('other.ifc has no map conversion to copy.');
  await choose(page, 'other.ifc', fixtureText('cases/map-correct-millimetres.ifc'), 'Choose a file…');
  await expect(flow.getByRole('definition').first()).toHaveText('other.ifc');
  await expect(flow.getByRole('definition').nth(1)).toHaveText('EPSG:25832');

  await radio(flow, 'By points').check();
  const table =
    'Setting out\n\nPunt;x;y;z;Oost;Noord;NAP\nA;0;0;0;155000;463000;2,5\nB;10;0;0;155000;463010;2,5\nC;10;8;0;154992;463010;2,5\nD;0;8;0;154992,4;463000;2,5\n';
  await choose(page, 'points.csv', table, 'Load a table…');
  await expect(flow.getByRole('listitem').filter({ hasText: 'outlier' })).toContainText(/^D.*0\.4 m outlier/);
  await radio(page, 'Model').click();
  await expect(page.locator('.viewer .survey-mark.outlier .line')).toHaveCount(1);
  await button(flow, 'Put it there').click();
  await expect(verdict).toContainText(/Georeferenced.*52\.155.*The site’s own position agrees/);

  await radio(page, 'Model').click();
  await button(page, /^Move or turn/).click();
  await type(flow, 'North', 30_000);
  await expect(flow).toContainText('This brings a new warning');
  await button(flow, 'Move').click();
  await tab(page, 'Place').click();
  await button(page, /^Bring it to the origin/).click();
  await expect(afterRow(flow, 'On the map')).toHaveText('the same');
  await button(flow, 'Bring to the origin').click();
  await expect(verdict).toBeVisible();
  const house = expect.poll(() => countOf(pane(page, 0), TERRACOTTA));
  await house.toBeGreaterThan(5000);
  expect(String(await downloaded(page, button(page, 'Save')))).toMatch(
    /IFCMAPCONVERSION\(#\d+,#\d+,155000\.,493000\.,2\.5,0\.,1\./,
  );
  // Undoing takes the house 30 km away again, and the view goes with it.
  await tab(page, 'Check').click();
  const far = page.getByText('The model is far from its origin', { exact: true });
  await expect(far).toBeHidden();
  await button(page, 'Undo').click();
  await expect(far).toBeVisible();
  await house.toBeGreaterThan(5000);
  await button(page, 'Undo').click();
  await tab(page, 'Place').click();
  await expect(verdict).toContainText('52.155');
});
