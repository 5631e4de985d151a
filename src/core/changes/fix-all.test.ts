import { expect, test } from 'vitest';
import type { Editor } from '../operations/editor.ts';
import { Refusal } from '../operations/operation.ts';
import { findingsIn, open, variant } from '../../testing/models.ts';
import { fixAll } from './fix-all.ts';
import type { Rule, Severity } from '../checks/rule.ts';

const file = open(variant('map-correct-millimetres'));

/** Fires while the wedge has one name, and its fix gives it another. */
const renaming = (
  from: string,
  to: string | null,
  severity: Severity = 'warning',
  recommended = true,
): Rule => ({
  id: from,
  severity,
  title: '',
  firesWhen: '',
  *check({ model }) {
    const apply = (editor: Editor) => {
      if (to === null) throw new Refusal('It cannot be done.');
      editor.set(30, { Name: to });
    };
    if (model.get(30).text('Name') === from)
      yield { entity: 30, message: 'Named so.', fixes: [{ label: `Name it ${to}`, recommended, apply }] };
  },
});

async function outcome(rules: Rule[], only?: string[]) {
  const { context, report } = await fixAll(file, { rules, only: only && new Set(only) });
  return [
    context.model.get(30).text('Name'),
    report.applied.map(({ rule }) => rule),
    report.left.map(({ withheld }) => withheld),
  ];
}

test('it goes on until no recommended fix is left, and leaves a choice to a person', async () => {
  const rules = [renaming('B', 'C'), renaming('Wedge', 'B'), renaming('C', 'D', 'warning', false)];
  expect(await outcome(rules)).toEqual(['C', ['Wedge', 'B'], [null]]);
  expect(await outcome(rules, ['Wedge'])).toEqual(['B', ['Wedge'], []]);
});

test('two fixes that undo each other come to an end', async () => {
  expect(await outcome([renaming('Wedge', 'B'), renaming('B', 'Wedge')])).toEqual([
    'Wedge',
    ['Wedge', 'B'],
    [null],
  ]);
});

test.each([
  [[renaming('Wedge', 'Wedge')], 'It would not remove the finding.'],
  [[renaming('Wedge', 'B'), renaming('B', 'C', 'error')], 'It would raise an error (B).'],
  [[renaming('Wedge', null)], 'It cannot be done.'],
])('a fix that does not help is withheld: %#', async (rules, reason) => {
  expect(await outcome(rules)).toEqual(['Wedge', [], [reason]]);
});

test('a full stop in a name does not end a finding’s first sentence', async () => {
  const text = variant(
    'map-correct-millimetres',
    "#40=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'U. S. Foot',#41);",
    '#41=IFCMEASUREWITHUNIT(IFCREAL(0.001),#42);',
    '#42=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);',
  ).replace('ASSIGNMENT((#4', 'ASSIGNMENT((#40');
  const [{ summary, detail, message }] = (await findingsIn(text)) as [
    Awaited<ReturnType<typeof findingsIn>>[0],
  ];
  expect(summary).toBe('The length unit is named “U. S. Foot”, but its factor is 0.001 m.');
  expect(message).toBe(`${summary} ${detail}`);
});

test('the map is not mended by a length unit that is only a guess', async () => {
  const text = variant('map-correct-millimetres').replace('ASSIGNMENT((#4,', 'ASSIGNMENT((');
  expect((await findingsIn(text)).map(({ rule }) => rule)).toEqual(
    expect.arrayContaining(['units-unclear', 'GRF005']),
  );
  expect((await fixAll(open(text))).patches).toEqual([]);
});
