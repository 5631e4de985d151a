import { button, description, drag, expect, field, pane, radio, tab, test, type } from './support/app.ts';
import { withoutWebGl } from './support/layout.ts';
import { AMBER, BLUE, countOf, extentOf, pixelsOf } from './support/pixels.ts';

test.describe('the offset lab', () => {
  test.beforeEach(async ({ page }, { tags }) => {
    if (!tags.includes('@pixels')) await withoutWebGl(page);
    await page.goto('./');
    await radio(page, 'Offset curve').click();
  });

  test('draws a circle’s offset at the right radius on either side', { tag: '@pixels' }, async ({ page }) => {
    await button(page, 'Circle').click();
    await type(page, 'Distance', -0.5);
    const width = async () => extentOf(await pixelsOf(pane(page, 1), BLUE)).width;
    await expect.poll(width).toBeGreaterThan(100);
    await button(page, 'Fit to view').click();
    // The camera glides there.
    let outer = 0;
    await expect.poll(async () => outer - (outer = await width())).toBe(0);
    await type(page, 'Distance', 1);
    await expect.poll(async () => (await width()) / outer).toBeCloseTo(1 / 2.5, 1);
  });

  test('marks cusps and crossings until the distance is small enough', async ({ page }) => {
    await expect(description(page)).toContainText('2 cusps');
    await expect(pane(page, 1).locator('[data-term=cusp]')).toHaveCount(2);
    await expect(pane(page, 1).locator('[data-term=crossing]')).toHaveCount(1);
    await type(page, 'Distance', 0.2);
    await expect(pane(page, 1).locator('[data-term=cusp], [data-term=crossing]')).toHaveCount(0);
  });

  test('dragging a point changes the STEP text, and a bad value names its attribute', async ({ page }) => {
    await tab(page, 'STEP').click();
    const text = field(page, 'STEP text');
    const before = await text.inputValue();
    await drag(page, button(page, 'Point 1 handle'), 0, 60);
    await expect(text).not.toHaveValue(before);
    await text.fill('#1=IFCCARTESIANPOINT((0.,0.));#2=IFCPOLYLINE((#1,#1));#3=IFCOFFSETCURVE2D(#2,1.,.F.);');
    await expect(page.getByRole('alert').first()).toContainText('Points');
  });
});

test.describe('the map lab', () => {
  test.beforeEach(async ({ page }, { tags }) => {
    if (!tags.includes('@pixels')) await withoutWebGl(page);
    await page.goto('./');
    await radio(page, 'Map conversion').click();
  });

  test('turns the house on the map, and converts points both ways', { tag: '@pixels' }, async ({ page }) => {
    await type(page, 'XAxisAbscissa', 0);
    await type(page, 'XAxisOrdinate', 1);
    await type(page, 'Eastings', 500_000);
    await type(page, 'Northings', 5_000_000);
    const aspect = async (index: number) => {
      const { width, height } = extentOf(await pixelsOf(pane(page, index), AMBER));
      return width / height;
    };
    await expect.poll(async () => (await aspect(0)) * (await aspect(1))).toBeCloseTo(1, 1);
    expect(await aspect(0)).toBeGreaterThan(1.1);

    await tab(page, 'Where on Earth').click();
    await type(page, 'Local', [1000, 2000, 0]);
    await expect(field(page, 'Map east')).toHaveValue('499998');
    await type(page, 'Map north', 5_000_003);
    await expect.poll(async () => Number(await field(page, 'Local x').inputValue())).toBeCloseTo(3000, 2);
    await expect(page.locator('.leaflet-container path').first()).toBeAttached();
  });

  test('draws the same house at 10,000 km as at the origin', { tag: '@pixels' }, async ({ page }) => {
    await button(page, '10,000 km north').click();
    await expect
      .poll(async () => (await countOf(pane(page, 1), AMBER)) / (await countOf(pane(page, 0), AMBER)))
      .toBeCloseTo(1, 1);
  });

  test('says when Scale is forgotten, and finds a CRS by name', async ({ page }) => {
    await button(page, 'Scale forgotten').click();
    await expect(pane(page, 1)).toContainText('1000 times too large');
    await page.getByLabel('Search CRSs by code or name').fill('British National Grid');
    await page.getByRole('list', { name: 'Matching CRSs' }).getByRole('button', { name: /27700/ }).click();
    await expect(page.locator('.lab-form')).toContainText('good to 2 m');
    await tab(page, 'STEP').click();
    await expect(field(page, 'STEP text')).toHaveValue(/EPSG:27700[^;]*,#\d+\);/);
  });
});
