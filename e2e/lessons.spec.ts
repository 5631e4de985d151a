import type { Locator, Page } from '@playwright/test';
import {
  button,
  description,
  downloaded,
  drag,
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
import { expectClear, withoutWebGl } from './support/layout.ts';
import { LESSON_IDS } from './support/lessons.ts';
import { AMBER, countOf } from './support/pixels.ts';

/** Fields to fill in, or a choice to make. */
type Answer = Record<string, number | number[]> | string;

// Right answers are worked out from the task's text and, where several are right, are not the lesson's own.
const CHALLENGES: [key: string, wrong: Answer, hint: string, right: Answer][] = [
  [
    'placements/match',
    { RefDirection: [0, 1, 0] },
    'Position',
    { Location: [4, 1, 0], RefDirection: [0, 3, 0] },
  ],
  ['placements/predict', { 'Your answer': [7, 1] }, '', { 'Your answer': [4, 2] }],
  ['columns/match', { Axis1: [0, -1], Scale: 1.5 }, 'Position', { Axis1: [0, -7], LocalOrigin: [2, 3] }],
  ['columns/predict', { 'Your answer': [-4, 2] }, 'Position', { 'Your answer': [-1, 3] }],
  ['deriving-u/predict', { 'Your answer': [1, 2, 0] }, 'Handedness', { 'Your answer': [1, -2, 0] }],
  ['deriving-u/stand-up', { Axis3: [0, -2, 0], Axis2: [0, 0, -1] }, 'Handedness', { Axis2: [3, 1, 1] }],
  ['mirrors/half-turn', { Axis2: [0, 2, 0] }, 'Handedness', { Axis2: [0, -5, 0] }],
  ['scale/predict', { 'Your answer': [2, 1, 3] }, 'takes Scale, not 1', { 'Your answer': [2, 2, 3] }],
  ['scale/match', { Axis1: [0, 1], Scale: 0.5, Scale2: 2 }, 'Scale', { Scale: 2, Scale2: 0.5 }],
  ['chains/parent', { Location: [4, 2, 0] }, 'Position', { Location: [2, -3, 0] }],
  ['offsets/match', { Distance: 0.4 }, 'other side', { Distance: -0.4 }],
  ['map/match', { Scale: 0.001, XAxisOrdinate: 1 }, 'Turn', { XAxisAbscissa: -5, XAxisOrdinate: 5 }],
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

async function fill(step: Locator, given: Answer) {
  if (typeof given === 'string') await radio(step, given).check();
  else for (const [name, value] of Object.entries(given)) await type(step, name, value);
}

async function answer(step: Locator, given: Answer) {
  await fill(step, given);
  await button(step, 'Check').click();
}

async function openStep(page: Page, key: string) {
  await page.goto(`./#/lessons/${key}`);
  return page.locator(`#step-${key.split('/')[1]}`);
}

// Each draws the right picture, and is no valid IFC.
const INVALID: Record<string, [Answer, rule: string]> = {
  'scale/match': [{ Axis1: [0, -1], Scale: -2, Scale2: -0.5 }, 'ScaleGreaterZero'],
  'deriving-u/stand-up': [{ Axis3: [0, -1, 0] }, 'IfcSecondProjAxis'],
  'mirrors/half-turn': [{ Axis2: [0, 0, 0] }, 'MagnitudeGreaterZero'],
};

async function tryChallenge(page: Page, [key, wrong, hint, right]: (typeof CHALLENGES)[number]) {
  const step = page.locator(`#step-${key.split('/')[1]}`);
  const [invalid, rule] = INVALID[key] ?? [];
  if (invalid) {
    await answer(step, invalid);
    await expect(step.locator('.answer')).toContainText(new RegExp(`not valid IFC.*${rule}`));
  }
  await answer(step, wrong);
  await expect(step.locator('.answer')).toContainText(new RegExp(`Not yet.*${hint}`));
  await expect(step.getByText('Solved')).toHaveCount(0);
  await answer(step, right);
  await expect(step.locator('.answer')).toContainText('Right.');
  await expect(step.getByText('Solved')).toBeVisible();
  await fill(step, wrong);
  await expect(step.locator('.answer')).not.toContainText('Right.');
}

/** The right choice, worked out from the task's text. */
const CHOICES: Record<string, (task: string) => string> = {
  'mirrors/predict': (task) => (task.split('−1').length % 2 === 0 ? 'It is mirrored' : 'It keeps its hand'),
  'offsets/predict'(task) {
    const [, side, distance, radius] = /(in|out)wards by ([\d.]+\d|\d)\.[^]*radius of ([\d.]+\d)/.exec(task)!;
    return side === 'in' && Number(distance) > Number(radius) ? 'Four' : 'None';
  },
};

async function tryChoice(page: Page, key: string) {
  const step = page.locator(`#step-${key.split('/')[1]}`);
  const right = async () => CHOICES[key]!(await step.getByText(/In a 3D operator|This ellipse/).innerText());
  await step.getByRole('radio', { name: new RegExp(`^(?!${await right()})(It |Two)`) }).check();
  await button(step, 'Check').click();
  await expect(step.locator('.answer')).toContainText('No.');
  for (let round = 0; round < 3; round++) {
    await expect(step.getByText('Solved')).toHaveCount(0);
    await button(step, 'Another one').click();
    await answer(step, await right());
    await expect(step.locator('.answer')).toContainText('Right.');
  }
  await expect(step.getByText('Solved')).toBeVisible();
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

const misfits = (steps: Element[]) =>
  steps
    .filter(
      (step) =>
        step.clientHeight > step.closest('main')!.clientHeight - 16 ||
        !(step.id === 'step-find' || step.querySelector('.step-lines')?.textContent?.includes('=IFC')),
    )
    .map(({ id }) => id);

test.describe('on a small screen', () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  LESSON_IDS.forEach((id, index) => {
    test(`${id} fits with its STEP lines, no label collides, and each challenge is judged`, async ({
      page,
    }) => {
      await withoutWebGl(page);
      await page.goto('./#/lessons');
      await expect(page.locator('a.card')).toHaveCount(LESSON_IDS.length);
      await page.locator('a.card').nth(index).click();
      await expect(page).toHaveURL(new RegExp(`/${id}$`));
      await expect(page.locator('.pane-marks text').first()).toBeAttached();
      await expect(page.locator('.figure-loading')).toHaveCount(0);
      await expectClear(page, id);
      expect(await page.locator('.lesson-step').evaluateAll(misfits)).toEqual([]);

      const isOwn = (key: string) => key.startsWith(`${id}/`);
      const shown = await page.locator('.challenge').evaluateAll((steps) => steps.map((step) => step.id));
      const keys = [...CHALLENGES, ...PUZZLES].map(([key]): string => key);
      expect(shown.map((step) => step.replace('step-', `${id}/`)).sort()).toEqual(
        [...keys, ...Object.keys(CHOICES), 'misplaced/find'].filter(isOwn).sort(),
      );
      for (const key of Object.keys(CHOICES).filter(isOwn)) await test.step(key, () => tryChoice(page, key));
      for (const challenge of CHALLENGES.filter(([key]) => isOwn(key)))
        await test.step(challenge[0], () => tryChallenge(page, challenge));
    });
  });
});

test('a prediction is drawn at once, and the truth when it is asked for, even with storage refused', async ({
  page,
}) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
  });
  const step = await openStep(page, 'columns/predict');
  await answer(step, { 'Your answer': [4, 3] });
  await expect(pane(step, 0)).toContainText('your guess (4, 3)');
  await expect(pane(step, 0)).not.toContainText('(−1, 3)');
  await button(step, 'Show the truth beside my guess').click();
  await expect.poll(() => countOf(pane(step, 0), AMBER)).toBeGreaterThan(300);
  await expect(pane(step, 0)).toContainText(/\(−1, 3\).*your guess \(4, 3\)/);
  await expect(step.getByText('Solved')).toHaveCount(0);
  await answer(step, { 'Your answer': [-1, 3] });
  await expect(page.getByText('not letting the page store anything')).toBeVisible();
});

test('a term in the prose lights up what it names, and a step embeds alone', async ({ page }) => {
  await withoutWebGl(page);
  await page.goto('./#/lessons/columns');
  const step = page.locator('.lesson-step').first();
  await expect(step).not.toContainText(/U1|det|matrix/);
  await step.locator('.term').first().hover();
  await expect(step.locator('.pane [data-lit]').first()).toBeAttached();
  await page.goto(`./#/embed/columns/${(await step.getAttribute('id'))!.slice('step-'.length)}`);
  await expect(page.locator('.stage')).toHaveCount(1);
  await expect(field(page, 'LocalOrigin x')).toBeVisible();
});

const marks = (step: Locator) => step.locator('.pane-marks').last();

test('each figure draws the idea of its text', async ({ page }) => {
  await withoutWebGl(page);
  let step = await openStep(page, 'columns/together');
  await expect(marks(step)).toContainText(/to the origin.*1 step.*2 steps.*\(4.4, 3.8\)/);
  await expect(step.locator('.sum')).toHaveText('(5, 0.5) + 1·(1.2, 0.9) + 2·(−0.9, 1.2) = (4.4, 3.8)');

  step = await openStep(page, 'deriving-u/projection');
  await type(step, 'Axis1', [3, 0, 4]);
  await expect(marks(step)).toContainText(/shadow.*0.8 along U3/);
  await expect(step.locator('.step-lines')).toContainText('IFCDIRECTION((3.,0.,4.))');

  step = await openStep(page, 'mirrors/elsewhere');
  await expect(step.locator('.step-lines')).toContainText('IFCMIRROREDPROFILEDEF');
  await expect(page.locator('.lesson')).not.toContainText('always has a mapped item');

  step = await openStep(page, 'chains/door-to-site');
  await type(step, 'Location', [0, 0, 4]);
  await expect(description(step)).toContainText('hinge at (9.28, 3.04, 4)');

  step = await openStep(page, 'offsets/cusps');
  await expect(marks(step)).toContainText(/radius 2.5.*arm 2.5.*cusp/);
  await expect(page.locator('#step-corners')).toContainText('shall have a well-defined tangent');

  await openStep(page, 'map/norths');
  await expect(description(page.locator('#step-factor-axes'))).toContainText('turned 36.87°');
  step = page.locator('#step-norths');
  await expect(description(step)).toContainText('true north is 6.11° east');
  await step.getByRole('slider').fill('500000');
  await expect(description(step)).toContainText('true north is 0°');
  // 0.9996 × (1 + 80² ÷ (2 × 6378²)) × 6371 ÷ 6372.5
  await expect(page.locator('#step-factors .step-lines')).toContainText('0.999443,0.999443,1.');
});

test('the house covers its city until Scale is right', async ({ page }) => {
  await page.goto('./#/embed/map/scale');
  const step = page.locator('body');
  await expect.poll(() => countOf(pane(step, 1), AMBER)).toBeGreaterThan(10_000);
  await button(step, 'Use it').click();
  await expect.poll(() => countOf(pane(step, 1), AMBER)).toBeLessThan(20);
  expect(await countOf(pane(step, 0), AMBER)).toBeGreaterThan(1000);
});

test('Axis2 can be dragged onto U2, where web-ifc agrees', async ({ page }) => {
  await withoutWebGl(page);
  const step = await openStep(page, 'viewers/shortcuts');
  await expect(pane(step, 1)).toContainText('Disagrees');
  const ring = button(step, 'Axis2 handle');
  const from = (await ring.boundingBox())!;
  const head = (await pane(step, 0).locator('.mark.derived[data-term=y] .fill').boundingBox())!;
  const centre = ({ x, y, width, height }: typeof from) => [x + width / 2, y + height / 2] as const;
  await drag(page, ring, centre(head)[0] - centre(from)[0], centre(head)[1] - centre(from)[1]);
  await expect(pane(step, 1).locator('.badge')).toHaveText('Agrees');
});

test('the test card is downloaded, its misses are explained, and a case opens in the lab', async ({
  page,
}) => {
  await withoutWebGl(page);
  await page.goto('./#/test-card');
  await radio(page, 'IFC2X3').check();
  expect(String(await downloaded(page, button(page, 'Download the test card')))).toMatch(
    /IFC2X3.*'Target 18'/s,
  );
  await field(page, 'Numbers that missed').fill('4-7 19');
  await page.getByRole('checkbox', { name: 'Case 10 missed' }).check();
  await expect(page.locator('.shortcuts strong')).toHaveText([
    /axes as they are written/,
    /takes 1 for an omitted/,
  ]);
  await page.locator('.test-case').nth(3).getByRole('link').click();
  await expect(field(page, 'Axis1 y')).toHaveValue('0.6');
  await page.goBack();
  await expect(field(page, 'Numbers that missed')).toHaveValue('4, 5, 6, 7, 10');
});

test('a lab state is set as a challenge, solved, and handed in', async ({ page }) => {
  await withoutWebGl(page);
  await page.goto('./');
  await type(page, 'Scale', 2.5);
  await button(page, 'Share').click();
  await page.getByRole('dialog').getByRole('checkbox', { name: 'Scale', exact: true }).check();
  await page.goto(await field(page, 'Challenge link').inputValue());
  const task = page.getByRole('main');
  await expect(field(task, 'Scale')).not.toHaveValue('2.5');
  await answer(task, { Scale: 2 });
  await expect(task.locator('.answer')).toContainText('Not yet.');
  await answer(task, { Scale: 2.5 });
  await expect(task.locator('.answer')).toContainText('Right.');
  await page.goto('./#/lessons');
  await field(page, 'Your name').fill('<b>A student</b>');
  const record = String(await downloaded(page, button(page, 'Save a page of what I solved')));
  expect(record).toContain('&#60;b&#62;A student');
  expect(record).toMatch(/Set by a teacher<.*<td>Yes</);
  expect(record).not.toContain('<script');
});
