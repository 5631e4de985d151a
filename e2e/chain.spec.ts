import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import {
  button,
  downloaded,
  expect,
  link,
  openModel,
  pane,
  radio,
  selectElement,
  tab,
  test,
  type,
} from './support/app.ts';
import { BLUE, countOf, extentOf, pixelsOf, VIOLET } from './support/pixels.ts';

const reported = (name: string) => readFileSync(`src/testing/fixtures/reported/${name}.ifc`, 'utf8');
const answer = (page: Page) => page.getByRole('region', { name: 'Answer' });

test('a derived profile’s operator is edited from the chain, and the element is stretched', async ({
  page,
}) => {
  await page.goto('./');
  await openModel(page, 'derived.ifc', reported('derived-profile'));
  await tab(page, 'Explain').click();
  await expect(page.getByRole('region', { name: 'Summary of the model' })).toContainText('4 × 3 × 3 m');
  await selectElement(page, 'Wedge');
  await expect(answer(page)).toContainText(/Stands at0, 0, 0 m.*MirroredYes, in its profile/);
  await expect(link(page, 'WorldCoordinateSystem')).toBeHidden();
  await button(page, '1 link changes nothing').click();
  await expect(link(page, 'WorldCoordinateSystem')).toBeVisible();

  await page.getByLabel('Mirrored', { exact: true }).check();
  await expect.poll(() => countOf(pane(page, 0), VIOLET)).toBeGreaterThan(3000);
  await page.getByLabel('Mirrored', { exact: true }).uncheck();
  await page.getByLabel('Plan', { exact: true }).check();
  await link(page, 'Operator').click();
  await radio(page, 'Before and after').click();
  await expect.poll(() => countOf(pane(page, 1), VIOLET)).toBeGreaterThan(500);
  expect(await countOf(pane(page, 0), VIOLET)).toBeLessThan(50);

  await type(page, 'Scale2', 12);
  await expect(link(page, 'Operator')).toContainText('Stretches by 2 × 12');
  await expect(page.getByText('4 × 12 × 3 m')).toBeVisible();
  expect((await downloaded(page, button(page, 'Save'))).toString()).toContain(
    '2DNONUNIFORM(#8,#9,#10,2.0,12.)',
  );
  await page.getByLabel('Plan', { exact: true }).uncheck();
  await radio(page, 'Model').click();
  await link(page, 'Operator').click();
  await button(page, 'Look from').click();
  await page.getByRole('menuitem', { name: 'Top' }).click();
  await expect
    .poll(async () => {
      const blue = await pixelsOf(pane(page, 0), BLUE);
      const { height } = extentOf(blue);
      return Math.round(height / (blue.length / height));
    })
    .toBe(3);
});

test('the chain is walked, and an edit says what it would leave behind', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'solid.ifc', reported('solid-position').replace('(3.0,0.0,0.0)', '(15.0,0.0,0.0)'));
  await selectElement(page, 'Wedge');
  await expect(answer(page)).toContainText('far from the origin of its placement: 40 m away');
  await button(page, 'Walk the chain').click();
  const lit = page.getByRole('list', { name: 'Chain' }).locator('[aria-current]');
  await expect(lit).toContainText('Its own placement');
  await expect(button(page, 'Play the walk')).toBeVisible();
  await expect(page.locator('.walk-trail')).toContainText('Own geometry');
  // The median passes over the few blue pixels of the frames and the way between them.
  const across = async () => {
    const columns = (await pixelsOf(pane(page, 0), BLUE)).map(([x]) => x).sort((a, b) => a - b);
    return columns[columns.length >> 1]!;
  };
  const atTheEnd = await across();
  await page.getByRole('slider', { name: 'Link of the walk' }).fill('1.25');
  await expect(lit).toContainText('Moves 40 m along X');
  await expect.poll(across).toBeLessThan(atTheEnd - 100);
  await button(page, 'End the walk').click();
  await expect(page.locator('.walk-trail')).toHaveCount(0);

  await page.setViewportSize({ width: 390, height: 800 });
  await openModel(page, 'site.ifc', reported('building-skips-site'));
  await selectElement(page, 'Site');
  await expect(answer(page)).toBeInViewport({ ratio: 1 });
  await link(page, 'ObjectPlacement').click();
  await expect(page.getByText(/elements will stay behind: .*building/)).toBeVisible();
  await type(page, 'Location z', 5000);
  await expect(answer(page)).toContainText(', 5 m');
  await page.getByLabel('Bring them along').check();
  // The site came down from 22 m.
  await selectElement(page, 'House');
  await expect(answer(page)).toContainText('0, 0, −17 m');
});

test('a linear placement’s axes can be read the other way, which turns the element', async ({ page }) => {
  await page.goto('./');
  await openModel(page, 'linear.ifc', reported('linear-axes-absolute'));
  await selectElement(page, 'Wedge');
  await expect(answer(page)).toContainText('90° anticlockwise');
  await link(page, 'ObjectPlacement').click();
  await page.getByLabel('Reading of the axes').selectOption('curve');
  await expect(answer(page)).toContainText('180°');
  await page.getByLabel('Reading of the axes').selectOption('stated');
  await expect(answer(page)).toContainText('90° anticlockwise');
});
