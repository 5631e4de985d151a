import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { LESSON_IDS } from './support/lessons.ts';
import { button, expect, expectDrawn, field, link, radio, selectElement, tab, test } from './support/app.ts';

async function expectAccessible(page: Page) {
  await expect(page.getByText('Loading…')).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 150)).join(' ')}`),
  ).toEqual([]);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`in the ${colorScheme} theme, axe finds nothing in`, () => {
    test.use({ colorScheme, reducedMotion: 'reduce' });
    test.slow();

    test('the labs', async ({ page }) => {
      await page.goto('./');
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      for (const [lab, ...panels] of [
        ['Transforms', 'Derivation', 'Matrix', 'three.js code', 'STEP', 'From a matrix'],
        ['Offset curve', 'Derivation'],
        ['Map conversion', 'Equations', 'Where on Earth'],
      ]) {
        await radio(page, lab!).click();
        await expect(radio(page, lab!)).toBeChecked();
        for (const name of panels) {
          await tab(page, name).click();
          await expectAccessible(page);
        }
      }
      await button(page, 'Share').click();
      await expect(field(page, 'Link')).toBeVisible();
      await expectAccessible(page);
    });

    test('the lessons', async ({ page }) => {
      for (const path of [
        'lessons',
        'test-card',
        ...LESSON_IDS.map((id) => `lessons/${id}`),
        'embed/map/jitter',
      ]) {
        await page.goto(`./#/${path}`);
        await expect(page.locator('.stage, .card, .test-case').first()).toBeVisible();
        await expectAccessible(page);
      }
    });

    test('the inspector', async ({ page }) => {
      await page.goto('./#/inspector');
      await expect(page.locator('.drop-zone')).toBeVisible();
      await expectAccessible(page);
      await button(page, /Check a model, and mend it/).click();
      await expectDrawn(page);
      await button(page, /fix.*…/i).click();
      await expectAccessible(page);
      await button(page, 'Back').click();
      await selectElement(page, 'Column');
      await link(page, 'ObjectPlacement').click();
      await expectAccessible(page);
      for (const [right, view] of [
        [button(page, 'Source lines'), 'Before and after'],
        [tab(page, 'Place'), 'Map'],
        [tab(page, 'Check'), 'As web-ifc draws it'],
        [tab(page, 'Changes'), 'Model'],
      ] as const) {
        for (const control of [right, radio(page, view)]) await control.click();
        await expectAccessible(page);
      }
      await page.goto('./#/inspector?sample=project');
      await expect(button(page, 'Put it there')).toBeEnabled({
        timeout: 60_000,
      });
      await expectAccessible(page);
    });
  });
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('nothing is wider than the screen', async ({ page }) => {
    for (const path of [
      'lab',
      'lessons',
      ...LESSON_IDS.map((id) => `lessons/${id}`),
      'inspector?sample=faults',
    ]) {
      await page.goto(`./#/${path}`);
      await expect(page.locator('.stage, a.card').first()).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(390);
    }
  });

  test('a handle follows a finger, and the picture stays in sight over the form', async ({
    page,
    context,
  }) => {
    await page.goto('./');
    const before = await field(page, 'LocalOrigin x').inputValue();
    const { x, y, width, height } = (await button(page, 'LocalOrigin handle').boundingBox())!;
    const touch = await context.newCDPSession(page);
    for (const [type, right] of [
      ['touchStart', 0],
      ['touchMove', 20],
      ['touchMove', 40],
    ] as const)
      await touch.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: [{ x: x + width / 2 + right, y: y + height / 2 }],
      });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(field(page, 'LocalOrigin x')).not.toHaveValue(before);
    await field(page, 'Probe x').tap();
    await expect(page.locator('.stage')).toBeInViewport({ ratio: 0.95 });
  });
});
