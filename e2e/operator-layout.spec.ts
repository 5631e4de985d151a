import { button, downloaded, drag, expect, field, pane, radio, tab, test, type } from './support/app.ts';
import { expectClear, withoutWebGl } from './support/layout.ts';
import { BLUE, pixelsIn } from './support/pixels.ts';

test.use({ viewport: { width: 1280, height: 720 } });
import { LESSON_IDS } from './support/lessons.ts';

test('no label collides and no handle is out of reach, in any preset or when zoomed in', async ({ page }) => {
  await withoutWebGl(page);
  await page.goto('./');
  await button(page, 'Zoom in').click({ clickCount: 3 });
  await expect(page.locator('.handle[data-pinned]').first()).toBeVisible();
  await expectClear(page, 'zoomed in');
  await drag(page, button(page, 'Axis1 handle'), 0, -150);
  await expect(field(page, 'Axis1 y')).not.toHaveValue('0');

  for (const origin of [
    [44_444, 44_444, 444],
    [-123_456_789.125, 0.707, 0],
  ]) {
    await type(page, 'LocalOrigin', origin);
    await field(page, 'LocalOrigin x').blur();
    const cutOff = (inputs: Element[]) =>
      inputs.filter((input) => input.scrollWidth > input.clientWidth).length;
    expect(await page.locator('.number input').evaluateAll(cutOff)).toBe(0);
  }

  for (const [lab, first] of [
    ['Transforms', 'Identity'],
    ['Offset curve', 'Circle'],
    ['Map conversion', 'Factors'],
  ] as const) {
    await radio(page, lab).click();
    await expect(button(page, first)).toBeVisible();
    for (const chip of await page.locator('.chip').all()) {
      await chip.dispatchEvent('click');
      await expect(chip).toHaveAttribute('aria-pressed', 'true');
      await expectClear(page, await chip.innerText());
    }
  }
  await button(page, 'Factors').click();
  for (const label of ['θ = 45°', 'grid N', 'project N', '(477135.91, 5550936.52)'])
    await expect(pane(page, 1).getByText(label)).toBeVisible();
  await type(page, 'FactorZ', 2);
  await expect(pane(page, 1).getByText('FactorZ 2 × 12 = 24')).toBeVisible();
  await expect(pane(page, 1).getByText('OrthogonalHeight 98')).toBeVisible();
  await expectClear(page, 'from the side');
  await button(page, 'Survey feet').click();
  await expect(pane(page, 1)).toContainText('ftUS');
  await expect(pane(page, 0).locator('.grid-label').first()).toBeAttached();
  await expect(pane(page, 0).locator('.grid-label', { hasText: '.' })).toHaveCount(0);
});

test('a first visit is welcomed, pasted lines say what they leave open, and an embed keeps its fields', async ({
  page,
}) => {
  await withoutWebGl(page);
  await page.goto('./');
  await expect(page.getByRole('link', { name: 'Start with lesson 1' })).toHaveAttribute(
    'href',
    `#/lessons/${LESSON_IDS[0]}`,
  );
  await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open an IFC file').click()]);
  await tab(page, 'Standard').click();
  await expect(page.locator('.standard')).toContainText(
    /Its own[^]*NVL\(Scale, 1\.0\)[^]*Here \|T\| = −1[^]*ENTITY IfcCartesianTransformationOperator3D/,
  );

  await radio(page, 'Map conversion').click();
  await tab(page, 'STEP').click();
  await field(page, 'STEP text').fill(
    "110:#103=IFCPROJECTEDCRS('EPSG:28992',$,$,$,$,$,$);\n111:#104=IFCMAPCONVERSION(#7,#103,96400.,435000.,0.,0.8,0.6,1.)",
  );
  await expect(page.locator('.untold')).toContainText('taken as metres');
  await expect(pane(page, 1)).not.toContainText('too large');
  await page.getByRole('combobox', { name: 'Unit of the pasted project' }).selectOption('millimetre');
  await expect(pane(page, 1)).toContainText('1000 times too large');

  await radio(page, 'Offset curve').click();
  await button(page, 'Mirrored').click();
  await page.setViewportSize({ width: 700, height: 600 });
  await button(page, 'Share').click();
  await page.goto((await field(page, 'Link').inputValue()).replace('#/lab', '#/embed'));
  for (const name of ['Distance', 'Operator Axis2 y', 'Operator Scale'])
    await expect(field(page, name)).toBeInViewport({ ratio: 1 });
  await page.goto('./');
  await expect(page.locator('.lab-form')).toBeVisible();
  await expect(page.locator('.lab-welcome')).toHaveCount(0);
});

test('a PNG keeps its legend', async ({ page }) => {
  await page.goto('./');
  await radio(page, 'Offset curve').click();
  await button(page, 'Mirrored').click();
  const [stage, key] = await Promise.all([
    page.locator('.stage').boundingBox(),
    page.locator('.key').first().boundingBox(),
  ]);
  const png = await downloaded(page, button(page, 'Save as PNG'));
  const isInKey = ([x, y]: readonly number[]) =>
    x! / 2 > key!.x - stage!.x && y! / 2 < key!.y + key!.height - stage!.y;
  expect(pixelsIn(png, BLUE).filter(isInKey).length).toBeGreaterThan(100);
});
