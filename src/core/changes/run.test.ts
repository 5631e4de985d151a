import { expect, test, vi } from 'vitest';
import { changed, renumbered } from '../../testing/changes.ts';
import { HUT, hut } from '../../testing/hut.ts';
import { findingsIn, open, originOf, reportedCase, variant } from '../../testing/models.ts';
import { contextOf } from '../checks/check.ts';
import type { Rule, Severity } from '../checks/rule.ts';
import type { Change } from './change.ts';
import { readChanges, writeChanges } from './changes-file.ts';
import { fixOfFinding } from './kinds/fix.ts';
import { runChange, runChanges } from './run.ts';
import { newFindings } from './worse.ts';

const RISE: Change = { kind: 'move', options: { by: [0, 0, 1] } };
const SHIFT: Change<'align'> = {
  kind: 'align',
  options: { link: 'placement', motion: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 8, 0, 0, 1] },
};
const throughFile = (change: Change) => readChanges(writeChanges([change]))[0]!;

const finding = (rule: string, severity: Severity, ...entities: number[]) => ({ rule, severity, entities });

test.each([
  ['a new rule', [], [finding('a', 'warning', 1)], [1]],
  ['a second place', [finding('a', 'error', 1)], [finding('a', 'error', 1), finding('a', 'error', 2)], [2]],
  ['more entities', [finding('a', 'error', 1)], [finding('a', 'error', 1, 2)], [1, 2]],
  ['a graver fault', [finding('a', 'warning', 1)], [finding('a', 'error', 1)], [1]],
  ['a milder fault', [finding('a', 'error', 1)], [finding('a', 'warning', 1)], []],
  ['the same fault in a copy', [finding('a', 'error', 1)], [finding('a', 'error', 9)], []],
  ['a note', [], [finding('a', 'info', 1)], []],
])('what is worse: %s', (_, before, after, entities) => {
  expect(newFindings(before, after).flatMap((each) => each.entities)).toEqual(entities);
});

test('nothing is checked until the result is judged, and known findings are not looked for again', async () => {
  const check = vi.fn<Rule['check']>(() => []);
  const rules: Rule[] = [{ id: 'spy', category: 'file', severity: 'error', title: '', firesWhen: '', check }];
  const run = await runChange(await contextOf(open(hut())), RISE, { rules, findings: () => [] });
  expect(check).toHaveBeenCalledTimes(0);
  expect([run.judge(), run.judge()][1]!.newFindings).toEqual([]);
  expect(check).toHaveBeenCalledTimes(1);
});

test('a new error is reported of a move that was asked for, and stops one that we worked out', async () => {
  const context = await contextOf(open(hut()));
  const check: Rule['check'] = ({ model }) =>
    model === context.model ? [] : [{ entity: null, message: 'Edited.' }];
  const rules: Rule[] = [
    { id: 'edited', category: 'file', severity: 'error', title: 'It is edited', firesWhen: '', check },
  ];
  expect((await runChange(context, RISE, { rules })).judge().newFindings).toMatchObject([{ rule: 'edited' }]);
  await expect(runChange(context, SHIFT, { rules })).rejects.toThrow('It would add an error: It is edited.');
});

test('changes that undo each other leave no patch, and one that does not apply is named', async () => {
  const context = await contextOf(open(hut().replace('((0.000,0.000,0.000))', '((0.,0.,0.))')));
  expect((await runChanges(context, [RISE, { kind: 'move', options: { by: [0, 0, -1] } }])).patches).toEqual(
    [],
  );
  await expect(runChanges(context, [RISE, { kind: 'bake', options: {}, sentence: 'Baked' }])).rejects.toThrow(
    'Change 2 of 2 (bake: “Baked”) does not apply. The file has no map conversion.',
  );
});

test('an alignment is made again on an export with the same gap, and not on one that was put right', async () => {
  const { change, text } = await changed(hut(), SHIFT);
  const again = await changed(renumbered(hut()), throughFile(change));
  expect(await originOf(again.text, HUT.floor + 1000)).toEqual([11, 2, -0.2]);
  await expect(changed(text, throughFile(change))).rejects.toThrow('stands 8 m from where it stood');
});

test('the edit of a link is made again in another export, unless its unit is another', async () => {
  const values = { type: 'IfcAxis2Placement3D', Location: [1, 2, 0], Axis: null, RefDirection: null };
  const options = { element: `#${HUT.safe}`, instance: -1, link: 1, values, scope: 'one' } as const;
  const { change, sentence } = await changed(hut(), { kind: 'edit-link', options });
  expect(sentence).toBe('Edited the placement of the proxy “Safe”');
  const again = await changed(renumbered(hut()), throughFile(change));
  expect(await originOf(again.text, HUT.safe + 1000)).toEqual([1, 2, 0]);
  await expect(changed(hut().replace('$,.METRE.', '.MILLI.,.METRE.'), throughFile(change))).rejects.toThrow(
    'are in metres',
  );
});

test('the fix of one finding is made again where the finding is, and refused where it is gone', async () => {
  const text = reportedCase('storey-elevation');
  const found = (await findingsIn(text)).find(({ rule }) => rule === 'storey-elevation')!;
  const change = throughFile(fixOfFinding(open(text).model, found, 0));
  const again = await changed(renumbered(text), change);
  expect(again.judge().cleared.map(({ rule }) => rule)).toContain('storey-elevation');
  await expect(changed(again.text, change)).rejects.toThrow('does not have that finding');
});

test('a chosen fix is applied though it is not recommended, and one that is not there is refused', async () => {
  const text = variant('map-double-offset');
  const { fixes } = (await findingsIn(text)).find(({ rule }) => rule === 'double-offset')!;
  const choosing = (rule: string, nth: number) =>
    changed(text, { kind: 'fix', options: { rules: [], choose: { [rule]: nth } } });
  expect(fixes.length).toBeGreaterThan(1);
  for (const [index, { label }] of fixes.entries())
    expect((await choosing('Double-Offset', index + 1)).report.applied).toMatchObject([{ label }]);
  await expect(choosing('double-offset', 9)).rejects.toThrow('There is no fix 9');
  await expect(choosing('mirrored', 1)).rejects.toThrow('no finding of mirrored');
  await expect(choosing('nonsense', 1)).rejects.toThrow('no rule named');
});
