import { expect, test } from 'vitest';
import { posts } from '../../../testing/posts.ts';
import { filesOf, testWorkspace } from '../../../testing/workspace.ts';
import type { Workspace } from './workspace.ts';
import { project } from '../samples/project.ts';
import type { WorkspaceState } from './state.ts';

const [POST_A, POST_B] = [102, 112];
const namesIn = ({ state }: Workspace) => state.models.map(({ session }) => session.name);

async function raise(workspace: Workspace, elementId: number, height: number) {
  const { links } = (await workspace.selection.select({ elementId }))!;
  const at = links.findIndex(({ role }) => role === 'ObjectPlacement');
  await workspace.selection.selectLink(at);
  workspace.edits.editSelectedLink({ ...links[at]!.entity!, Location: [0, 0, height] } as never);
}

test('a file that cannot be read is named, and the others open in order', async () => {
  const { workspace } = testWorkspace();
  await workspace.files.open(filesOf({ 'a.ifc': posts(), 'page.ifc': '<!doctype html>', 'b.ifc': posts() }));
  expect(namesIn(workspace)).toEqual(['a.ifc', 'b.ifc']);
  expect(workspace.state.failures).toEqual([
    expect.stringMatching(/^page.ifc could not be opened.*web page/),
  ]);
  await workspace.files.open(filesOf({ 'empty.ifc': '' }));
  expect(namesIn(workspace)).toEqual(['a.ifc', 'b.ifc']);
});

test('files that are added while another is being read all open, in turn', async () => {
  const { workspace, hold } = testWorkspace();
  await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  const slow = hold('slow.ifc');
  const adding = [
    workspace.files.add(filesOf({ 'slow.ifc': posts() })),
    workspace.files.add(filesOf({ 'quick.ifc': posts() })),
  ];
  await workspace.selection.select({ elementId: POST_A });
  expect(namesIn(workspace)).toEqual(['a.ifc']);
  slow.release();
  await Promise.all(adding);
  expect(namesIn(workspace)).toEqual(['a.ifc', 'slow.ifc', 'quick.ifc']);
});

test('cancelling a reading keeps what was open', async () => {
  const { workspace, hold } = testWorkspace();
  await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  hold('slow.ifc');
  const opening = workspace.files.open(filesOf({ 'slow.ifc': posts() }));
  workspace.state.opening!.cancel();
  expect(await opening).toEqual([]);
  expect([namesIn(workspace), workspace.state.opening]).toEqual([['a.ifc'], null]);
});

test('a late sample does not replace the user’s file, and a drop replaces a sample', async () => {
  const { workspace } = testWorkspace();
  let arrive!: (files: File[]) => void;
  const sample = workspace.files.openSample(() => new Promise((resolve) => (arrive = resolve)));
  await workspace.files.open(filesOf({ 'mine.ifc': posts() }));
  arrive(filesOf({ 'sample.ifc': posts() }));
  await sample;
  expect(namesIn(workspace)).toEqual(['mine.ifc']);
  await workspace.files.openSample(async () => filesOf({ 'sample.ifc': posts() }));
  await workspace.files.drop(filesOf({ 'a.ifc': posts() }));
  await workspace.files.drop(filesOf({ 'b.ifc': posts() }));
  expect(namesIn(workspace)).toEqual(['a.ifc', 'b.ifc']);
});

test('the element chosen last stays selected, whichever answer comes last', async () => {
  const { workspace, hold } = testWorkspace();
  await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  const slow = hold('detail');
  const first = workspace.selection.select({ elementId: POST_A });
  slow.askNoMore();
  await workspace.selection.select({ elementId: POST_B });
  slow.release();
  expect(await first).toBeNull();
  expect(workspace.state).toMatchObject({ detail: { name: 'Post B' }, tab: 'explain' });
});

test('an edit is unsaved from the first key, so closing asks first', async () => {
  const { workspace, asked, until } = testWorkspace();
  const [session] = await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  await raise(workspace, POST_B, 2.5);
  workspace.files.close(session!);
  expect(asked).toEqual(['a.ifc has changes that are not saved. Discard them?']);
  workspace.edits.flush();
  await until(({ models }) => models[0]!.revised.ids.has(POST_B));
  await workspace.edits.travel(-1);
  workspace.files.close(session!);
  expect([asked.length, namesIn(workspace)]).toEqual([1, []]);
});

test('an edit is shown before its shapes have been checked, and the late findings are of the latest state', async () => {
  const { workspace, hold, until, checked } = testWorkspace();
  await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  await checked();
  const shapes = hold('allFindings');
  await raise(workspace, POST_B, 50_000);
  workspace.edits.flush();
  await until(({ models }) => models[0]!.checking === 'shapes');
  expect(workspace.modelOf()!.revised.ids).toEqual(new Set([POST_B]));
  expect(workspace.modelOf()!.findings).not.toEqual([]);
  await workspace.edits.travel(-1);
  shapes.release();
  await checked();
  expect(workspace.modelOf()!.findings!.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

const isJudged = ({ comparing, models }: WorkspaceState) =>
  comparing.phase === 'done' && models.every(({ standing }) => standing);

test('the reference comes from the largest group, unless the user has chosen one that is still open', async () => {
  const { workspace, until } = testWorkspace();
  const { 'structure.ifc': structure, ...rest } = project();
  const [out, architecture] = await workspace.files.open(filesOf({ 'structure.ifc': structure!, ...rest }));
  await until(isJudged);
  expect([workspace.state.reference, workspace.state.active].map((session) => session!.name)).toEqual([
    'architecture.ifc',
    'architecture.ifc',
  ]);
  expect(workspace.state.models.map(({ standing }) => standing!.rank)).toEqual([
    'out',
    'lined-up',
    'lined-up',
    'lined-up',
    'unknown',
  ]);
  workspace.chooseReference(out!);
  await until(isJudged);
  expect(workspace.modelOf(out)!.standing).toMatchObject({ verdict: 'reference', rank: 'out' });
  workspace.files.close(out!);
  expect([workspace.state.reference === architecture, workspace.state.isReferenceChosen]).toEqual([
    true,
    false,
  ]);
});

test('a comparison that is cancelled gives no verdict, until it is started again', async () => {
  const { workspace, until, checked } = testWorkspace();
  await workspace.files.open(filesOf(project()));
  workspace.standings.stop();
  await checked();
  expect(workspace.state.models.filter(({ standing }) => standing)).toEqual([]);
  workspace.standings.resume();
  await until(isJudged);
  expect(workspace.state.models.filter(({ standing }) => standing!.rank === 'out')).toHaveLength(1);
});

test('each model keeps what was typed for it', async () => {
  const { workspace } = testWorkspace();
  const [a, b] = await workspace.files.open(filesOf({ 'a.ifc': posts(), 'b.ifc': posts() }));
  workspace.forms.set({ rebaseCrs: 'EPSG:28992' });
  workspace.selection.activate(b!);
  expect(workspace.modelOf()!.forms.rebaseCrs).toBeNull();
  workspace.selection.activate(a!);
  expect(workspace.modelOf()!.forms.rebaseCrs).toBe('EPSG:28992');
});

test('a point that is asked for is given up when its model closes, or the view changes', async () => {
  const { workspace } = testWorkspace();
  const [, b] = await workspace.files.open(filesOf({ 'a.ifc': posts(), 'b.ifc': posts() }));
  const onB = workspace.picking.pickPoint('Click.', b);
  workspace.files.close(b!);
  expect(await onB).toBeNull();
  const anywhere = workspace.picking.pickPoint('Click.');
  workspace.set({ mode: 'map' });
  expect([await anywhere, workspace.state.pick]).toEqual([null, null]);
});

test('typing in a link is one change, and a saved list makes the same changes in the next export', async () => {
  const { workspace, until, told } = testWorkspace();
  const [first] = await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  for (const height of [2, 2.5]) {
    await raise(workspace, POST_B, height);
    workspace.edits.flush();
    await until(({ draft }) => !draft);
  }
  await workspace.edits.make(({ document }) =>
    document.make({ kind: 'move', options: { by: [-3, 0, 0], turn: 10 } }),
  );
  const steps = [
    'Edited the placement of the column “Post B”',
    'Moved the model 3 m along −X and turned it 10°',
  ];
  expect(workspace.modelOf()!.revision.steps).toEqual(steps);
  expect((await first!.document.linesOfStep(0)).lines.map(({ after }) => after)).toContainEqual(
    expect.stringContaining('(0.,0.,2.5)'),
  );
  const list = new File([await first!.document.changesFile()], 'list.json');

  const renumbered = posts().replace(/#(\d+)/g, (_, id) => `#${Number(id) + 1000}`);
  const [next, other] = await workspace.files.add(
    filesOf({ 'next.ifc': renumbered, 'other.ifc': posts(['Post A']) }),
  );
  workspace.selection.activate(next!);
  await workspace.edits.applyList(list);
  expect([workspace.modelOf()!.revision.steps, told.at(-1)]).toEqual([
    steps,
    expect.stringContaining('Applied 2 changes'),
  ]);
  const extentOf = async (session: typeof first, elementId: number) =>
    (await session!.document.detail({ elementId })).extent;
  expect(await extentOf(next, POST_B + 1000)).toEqual(await extentOf(first, POST_B));

  workspace.selection.activate(other!);
  await expect(workspace.edits.applyList(list)).rejects.toThrow(
    /Nothing of list.json was applied to other.ifc. Change 1 of 2/,
  );
  expect(workspace.modelOf()!.revision.steps).toEqual([]);
});
