import {
  button,
  description,
  downloaded,
  drag,
  expect,
  field,
  link,
  openModel,
  pane,
  selectElement,
  tab,
  test,
  type,
} from './support/app.ts';
import { withoutWebGl } from './support/layout.ts';
import { AMBER, countOf, overlap, pixelsIn, pixelsOf, VIOLET } from './support/pixels.ts';

const TWO_D = 'IfcCartesianTransformationOperator2D';

test.beforeEach(async ({ page }, { tags }) => {
  if (!tags.includes('@pixels')) await withoutWebGl(page);
  await page.goto('./');
  await button(page, 'Identity').click();
});

test('flipping Axis2 mirrors the picture', { tag: '@pixels' }, async ({ page }) => {
  await page.getByRole('combobox', { name: 'Entity' }).selectOption(TWO_D);
  for (const name of ['Ghost of the original', 'Carried grid', 'Unit box'])
    await page.getByLabel(name).uncheck();
  await type(page, 'Axis1', [1, 0]);
  await type(page, 'Axis2', [0, 1]);
  await expect
    .poll(async () => overlap(await pixelsOf(pane(page, 0), AMBER), await pixelsOf(pane(page, 1), AMBER)))
    .toBeGreaterThan(0.95);

  await type(page, 'Axis2 y', -1);
  await expect(pane(page, 1).locator('.badge-mirrored')).toContainText('−1');
  await expect
    .poll(async () =>
      overlap(await pixelsOf(pane(page, 0), AMBER), await pixelsOf(pane(page, 1), VIOLET), true),
    )
    .toBeGreaterThan(0.95);
  expect(overlap(await pixelsOf(pane(page, 0), AMBER), await pixelsOf(pane(page, 1), VIOLET))).toBeLessThan(
    0.8,
  );
});

test(
  'a solid mirrored in 3D is drawn as mirrored, and the slider plays from the identity',
  { tag: '@pixels' },
  async ({ page }) => {
    await type(page, 'Axis1', [-1, 0, 0]);
    await expect(page.getByText('This mirrors only because the omitted Axis2')).toBeVisible();
    await expect.poll(() => countOf(pane(page, 1), VIOLET)).toBeGreaterThan(1500);
    await page.getByRole('slider', { name: 'Step of the transform' }).fill('0');
    await expect(description(page)).toContainText('changes nothing');
    await expect.poll(() => countOf(pane(page, 1), AMBER)).toBeGreaterThan(1500);
  },
);

test('a handle moves by pointer and by key, and one drag is one undo', async ({ page }) => {
  await page.getByRole('combobox', { name: 'Entity' }).selectOption(TWO_D);
  const x = field(page, 'LocalOrigin x');
  const before = await x.inputValue();
  await drag(page, button(page, 'LocalOrigin handle'), 80, 0);
  const dragged = await x.inputValue();
  expect(Number(dragged)).toBeGreaterThan(Number(before) + 0.3);
  await button(page, 'Undo').click();
  await expect(x).toHaveValue(before);
  await button(page, 'Redo').click();
  await expect(x).toHaveValue(dragged);
  await button(page, 'LocalOrigin handle').press('ArrowUp');
  expect(Number(await field(page, 'LocalOrigin y').inputValue())).toBeGreaterThan(0);
});

test('a number is scrubbed or typed, and half-typed nonsense is taken back', async ({ page }) => {
  const scale = field(page, 'Scale');
  await drag(page, scale, 50, 0);
  await expect(scale).toHaveValue('1.5');
  await scale.fill('2,5e-1');
  await scale.blur();
  await expect(scale).toHaveValue('0.25');
  await scale.click();
  await page.keyboard.type('7x');
  await scale.blur();
  await expect(page.getByRole('alert')).toHaveText('“7x” is not a number.');
  await expect(description(page)).toContainText('0.25');
});

test('a direction of the wrong dimension breaks its rule', async ({ page }) => {
  await type(page, 'Axis1', [1, 0]);
  await expect(page.locator('.rule-broken')).toHaveText([/Axis1Is3D/]);
});

test('pasted STEP fills the form, and bad STEP loses nothing', async ({ page }) => {
  await tab(page, 'STEP').click();
  const lines =
    '#7=IFCDIRECTION((0.,1.));#8=IFCCARTESIANPOINT((4.,5.));\n#9=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#7,$,#8,3.);';
  await field(page, 'STEP text').fill(lines);
  await expect(field(page, 'LocalOrigin y')).toHaveValue('5');
  await expect(field(page, 'Scale')).toHaveValue('3');
  await field(page, 'STEP text').fill(lines.replace('#8,3.', '#80,4.'));
  await expect(page.getByRole('alert')).toContainText('#80');
  await type(page, 'LocalOrigin y', 6);
  await expect(field(page, 'STEP text')).toHaveValue(/\(4\.,6\.\)[^]*,3\.\)/);
});

test(
  'a link restores the state, an embed shows it alone, and a damaged link says so',
  { tag: '@pixels' },
  async ({ page, context }) => {
    await type(page, 'Scale', 1.75);
    await tab(page, 'Matrix').click();
    await button(page, 'Share').click();
    const address = await field(page, 'Link').inputValue();

    const other = await context.newPage();
    await other.goto(address);
    await expect(field(other, 'Scale')).toHaveValue('1.75');
    await expect(tab(other, 'Matrix')).toHaveAttribute('aria-selected', 'true');
    await other.goto(address.slice(0, -30));
    await expect(other.getByRole('alert')).toContainText('cut short');
    await expect(field(other, 'Scale')).toHaveValue('1.75');
    await other.goto(address.replace('#/lab', '#/embed'));
    await expect(other.getByRole('navigation')).toHaveCount(0);
    await expect.poll(() => countOf(pane(other, 1), AMBER)).toBeGreaterThan(1500);
  },
);

test(
  'the picture exports as PNG, and the state as an IFC file that the inspector opens',
  { tag: '@pixels' },
  async ({ page }) => {
    await button(page, 'Mirror and stretch').click();
    await expect.poll(() => countOf(pane(page, 1), VIOLET)).toBeGreaterThan(1500);
    const png = await downloaded(page, button(page, 'Save as PNG'));
    expect(Math.min(pixelsIn(png, AMBER).length, pixelsIn(png, VIOLET).length)).toBeGreaterThan(1500);

    await button(page, 'Share').click();
    const ifc = await downloaded(page, button(page, 'Save as IFC'));
    await page.keyboard.press('Escape');
    await openModel(page, 'exported.ifc', ifc);
    await selectElement(page, 'Transformed');
    await expect(link(page, 'MappingTarget')).toContainText(/mirrors/i);
  },
);
