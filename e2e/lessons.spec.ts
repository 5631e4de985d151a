import type { Locator, Page } from '@playwright/test';
import {
  button,
  expect,
  expectDrawn,
  field,
  link,
  pane,
  radio,
  selectElement,
  test,
  type,
} from './support/app.ts';
import { AMBER, countOf } from './support/pixels.ts';

/** Fields to fill in, or a choice to make. */
type Answer = Record<string, number | number[]> | string;

// Right answers are worked out from the task's text and, where several are right, are not the lesson's own.
const CHALLENGES: [key: string, wrong: Answer, hint: string, right: Answer][] = [
  ['columns/match', { Axis1: [0, -1], Scale: 1.5 }, 'Position', { Axis1: [0, -7], LocalOrigin: [2, 3] }],
  ['columns/predict', { 'Your answer': [-4, 2] }, 'Position', { 'Your answer': [-1, 3] }],
  ['deriving-u/predict', { 'Your answer': [1, 2, 0] }, 'Handedness', { 'Your answer': [1, -2, 0] }],
  ['deriving-u/stand-up', { Axis3: [0, -2, 0], Axis2: [0, 0, -1] }, 'Handedness', { Axis2: [3, 1, 1] }],
  ['mirrors/predict', 'It turns over', 'Handedness', 'It is mirrored'],
  ['mirrors/half-turn', { Axis2: [0, 2, 0] }, 'Handedness', { Axis2: [0, -5, 0] }],
  ['scale/predict', { 'Your answer': [2, 1, 1] }, 'Scale', { 'Your answer': [2, 2, 3] }],
  ['scale/match', { Axis1: [0, 1], Scale: 0.5, Scale2: 2 }, 'Scale', { Scale: 2, Scale2: 0.5 }],
  ['chains/parent', { LocalOrigin: [4, 2] }, 'Position', { LocalOrigin: [2, -3] }],
  ['offsets/match', { Distance: 0.4 }, 'other side', { Distance: -0.4 }],
  ['offsets/predict', 'Two', 'radius', 'Four'],
  ['map/match', { Scale: 0.001 }, 'Turn', { XAxisAbscissa: -5, XAxisOrdinate: 5 }],
  [
    'map/predict',
    { 'Your answer east': 500_020, 'Your answer north': 5_600_010 },
    'Turn',
    { 'Your answer east': 499_990, 'Your answer north': 5_600_020 },
  ],
  [
    'viewers/portable',
    { Scale: 9 },
    'changed what the schema reads',
    { Axis1: [2, 2, 0], Axis2: [-1, 1, 0], Scale: 1.5, Scale2: 1.5, Scale3: 1.5 },
  ],
];

async function answer(step: Locator, given: Answer) {
  if (typeof given === 'string') await radio(step, given).check();
  else for (const [name, value] of Object.entries(given)) await type(step, name, value);
  await button(step, 'Check').click();
}

async function openStep(page: Page, key: string) {
  await page.goto(`./#/lessons/${key}`);
  return page.locator(`#step-${key.split('/')[1]}`);
}

for (const [key, wrong, hint, right] of CHALLENGES) {
  test(`${key} refuses a wrong answer and takes a right one`, async ({ page }) => {
    const step = await openStep(page, key);
    await answer(step, wrong);
    await expect(step.locator('.answer')).toContainText(new RegExp(`Not yet.*${hint}`));
    await expect(step.getByText('Solved')).toHaveCount(0);
    await answer(step, right);
    await expect(step.locator('.answer')).toContainText('Right.');
    await expect(step.getByText('Solved')).toBeVisible();
  });
}

const PUZZLES = [
  ['chains/find', ['First floor door', 'ObjectPlacement'], ['First floor door', 'PlacementRelTo']],
  ['viewers/find', ['Bench 3', 'MappingTarget'], ['Bench 2', 'MappingTarget']],
] as const;

for (const [key, wrong, right] of PUZZLES) {
  test(`${key} is solved in the inspector`, async ({ page }) => {
    const step = await openStep(page, key);
    await button(step, 'Open it in the inspector').click();
    await expectDrawn(page);
    for (const [[element, role], verdict] of [
      [wrong, 'Not this one'],
      [right, 'Right.'],
    ] as const) {
      await selectElement(page, element);
      await link(page, role).click();
      await button(page, 'This is the fault').click();
      await expect(page.locator('.link-body')).toContainText(verdict);
    }
    await page.getByRole('link', { name: 'Back to the lesson' }).click();
    await page.reload();
    await expect(step.getByText('Solved')).toBeVisible();
  });
}

test('the tests above cover every challenge', async ({ page }) => {
  await page.goto('./#/lessons');
  await expect(page.locator('a.card')).toHaveCount(8);
  const keys: string[] = [];
  for (const address of await page
    .locator('a.card')
    .evaluateAll((cards) => cards.map((card) => card.getAttribute('href')!))) {
    await page.goto(`./${address}`);
    await expect(page.locator('.challenge').first()).toBeAttached();
    const ids = await page.locator('.challenge').evaluateAll((steps) => steps.map(({ id }) => id));
    keys.push(...ids.map((id) => `${address.split('/')[2]}/${id.slice('step-'.length)}`));
  }
  expect(keys.sort()).toEqual([...CHALLENGES, ...PUZZLES].map(([key]) => key).sort());
});

test('a prediction is drawn only once it is right, even with storage refused', async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
  });
  const step = await openStep(page, 'columns/predict');
  await expect.poll(() => countOf(pane(step, 0), AMBER)).toBeGreaterThan(300);
  expect(await countOf(pane(step, 1), AMBER)).toBe(0);
  await answer(step, { 'Your answer': [-1, 3] });
  await expect.poll(() => countOf(pane(step, 1), AMBER)).toBeGreaterThan(300);
  await expect(page.getByText('not letting the page store anything')).toBeVisible();
});

test('a term in the prose lights up what it names, and a step embeds alone', async ({ page }) => {
  await page.goto('./#/lessons/columns');
  const step = page.locator('.lesson-step').first();
  await step.locator('.term').first().hover();
  await expect(step.locator('.pane [data-lit]').first()).toBeAttached();
  await page.goto(`./#/embed/columns/${(await step.getAttribute('id'))!.slice('step-'.length)}`);
  await expect(page.locator('.stage')).toHaveCount(1);
  await expect(field(page, 'LocalOrigin x')).toBeVisible();
});
