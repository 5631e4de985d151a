import { expect, test, vi } from 'vitest';
import { decode, encode } from '../../../testing/models.ts';
import { posts } from '../../../testing/posts.ts';
import { filesOf, testBrowser, testWorkspace } from '../../../testing/workspace.ts';
import type { Workspace } from './workspace.ts';

const move = (workspace: Workspace, x: number) =>
  workspace.edits.make(({ document }) => document.make({ kind: 'move', options: { by: [x, 0, 0] } }));
const textOf = async (workspace: Workspace) => decode((await workspace.state.active!.document.save()).bytes);

function tabIn(browser: ReturnType<typeof testBrowser>) {
  const tab = browser.newTab();
  return { ...testWorkspace(tab), crash: tab.crash };
}

test('after a crash, the files come back with their changes, their undo and what was typed', async () => {
  const browser = testBrowser();
  const { workspace: first, crash } = tabIn(browser);
  const [, b] = await first.files.open(filesOf({ 'a.ifc': posts(), 'b.ifc': posts() }));
  first.selection.activate(b!);
  first.chooseReference(b!);
  for (const x of [3, 4, 5]) await move(first, x);
  await first.edits.travel(-1);
  first.forms.set({ points: [{ key: 1, name: 'P1', model: [1, 2, 0], map: ['1550', '', ''] }] });
  await first.keeper.settled();
  crash();

  const { workspace } = tabIn(browser);
  const [leftover] = await workspace.leftovers.list();
  await workspace.leftovers.restore(leftover!.id);
  expect(workspace.state).toMatchObject({ active: { name: 'b.ifc' }, reference: { name: 'b.ifc' } });
  expect(workspace.modelOf()).toMatchObject({
    revision: { done: 2, unsaved: true, steps: [3, 4, 5].map((x) => `Moved the model ${x} m along X`) },
    forms: { points: [{ map: ['1550', '', ''] }] },
  });
  expect(await textOf(workspace)).toBe(await textOf(first));
  await workspace.edits.travel(-2);
  expect(await textOf(workspace)).toBe(posts());
  expect([...browser.stored.keys()].filter((key) => key.startsWith(leftover!.id))).toEqual([]);
});

test('closing a model removes its copy, and so does opening others in its place', async () => {
  const browser = testBrowser();
  const { workspace } = tabIn(browser);
  const kept = async () => {
    await workspace.keeper.settled();
    return [...browser.stored.values()].flatMap((value) => (value instanceof File ? value.name : []));
  };
  const [a] = await workspace.files.open(filesOf({ 'a.ifc': posts(), 'b.ifc': posts() }));
  expect(await kept()).toEqual(['a.ifc', 'b.ifc']);
  workspace.files.close(a!);
  expect(await kept()).toEqual(['b.ifc']);
  const [c] = await workspace.files.open(filesOf({ 'c.ifc': posts() }));
  expect(await kept()).toEqual(['c.ifc']);
  workspace.files.close(c!);
  await kept();
  expect(browser.stored.size).toBe(0);
});

test('a tab is not offered the copy that another is using, until that one has gone', async () => {
  const browser = testBrowser();
  const [one, two, three] = [tabIn(browser), tabIn(browser), tabIn(browser)];
  await one.workspace.files.open(filesOf({ 'a.ifc': posts() }));
  await one.workspace.keeper.settled();
  const onFreed = vi.fn<() => void>();
  expect(await two.workspace.leftovers.list(onFreed)).toEqual([]);
  one.crash();
  await vi.waitFor(() => expect(onFreed).toHaveBeenCalled());
  const { id } = (await two.workspace.leftovers.list())[0]!;
  const restoring = two.workspace.leftovers.restore(id);
  await expect(three.workspace.leftovers.restore(id)).rejects.toThrow('Another tab has that copy open.');
  await restoring;
  await expect(three.workspace.leftovers.restore(id)).rejects.toThrow('no longer on this machine');
});

test('of the copies that are left, those with unsaved work stay, and of the rest only the newest', async () => {
  const browser = testBrowser();
  for (const [at, name] of ['changed.ifc', 'seen.ifc', 'last.ifc'].entries()) {
    const { workspace, crash } = tabIn(browser);
    const now = vi.spyOn(Date, 'now').mockReturnValue(at);
    await workspace.files.open(filesOf({ [name]: posts() }));
    if (at === 0) await move(workspace, 1);
    await workspace.keeper.settled();
    now.mockRestore();
    crash();
  }
  browser.stored.set('future/index', { version: 2 });
  const leftovers = await tabIn(browser).workspace.leftovers.list();
  expect(leftovers.map(({ index }) => index?.models[0]!.name)).toEqual([
    'last.ifc',
    'changed.ifc',
    undefined,
  ]);
  expect(new Set([...browser.stored.keys()].map((key) => key.split('/')[0])).size).toBe(3);
});

test('full storage is reported, keeps what fits, and recovers when a model is closed', async () => {
  const browser = testBrowser(posts().length * 1.5);
  const { workspace } = tabIn(browser);
  const [a] = await workspace.files.open(filesOf({ 'a.ifc': posts(), 'b.ifc': posts() }));
  await workspace.keeper.settled();
  expect(workspace.state.keeping).toEqual({ trouble: 'The browser’s storage is full.' });
  workspace.files.close(a!);
  await workspace.keeper.settled();
  expect(workspace.state.keeping).toEqual({ trouble: null });
});

test('with storage refused, everything else works', async () => {
  const refuse = () => Promise.reject(new Error('Access is denied.'));
  const { workspace } = testWorkspace({
    storage: { keys: refuse, get: refuse, set: refuse, delete: refuse },
  });
  expect(await workspace.leftovers.list()).toEqual([]);
  await workspace.files.open(filesOf({ 'a.ifc': posts() }));
  await move(workspace, 3);
  await workspace.keeper.settled();
  expect([workspace.modelOf()!.revision.done, workspace.state.keeping?.trouble]).toEqual([
    1,
    expect.stringContaining('Access is denied.'),
  ]);
});

test('a copy in version 1 of the format opens whole', async () => {
  const browser = testBrowser();
  const forms = {
    open: 'georeference',
    georeference: {
      way: 'position',
      crs: 'EPSG:28992',
      at: [85_000, 447_000, 0],
      pin: 'origin',
      turn: 12,
      near: null,
      scale: 1,
      like: null,
    },
    points: [],
    move: { parts: [], by: [0, 0, 0], along: 'compass', turn: 0, about: 'middle' },
    rebaseCrs: null,
    reprojectCrs: null,
    unit: null,
  };
  const readings = { mappingOrigin: 'inverted', wcs: 'inverted', linearAxes: 'stated' };
  const model = { key: '2', name: 'a.ifc', changes: 1, isUnsaved: true, readings, visible: true, forms };
  browser.stored.set('old/index', {
    version: 1,
    time: 0,
    isSample: false,
    models: [model],
    active: '2',
    reference: null,
    frame: 'map',
    tab: 'place',
  });
  browser.stored.set('old/file/2', new File([posts()], 'a.ifc'));
  const patches = [{ id: 30, type: 'IFCCARTESIANPOINT', bytes: encode('#30=IFCCARTESIANPOINT((4.,0.));') }];
  browser.stored.set('old/history/2', {
    steps: [{ change: { kind: 'fix', options: {}, sentence: 'Mended it' }, patches }],
    done: 1,
    saved: 0,
  });
  const { workspace } = tabIn(browser);
  await workspace.leftovers.restore('old');
  expect(workspace.modelOf()).toMatchObject({ forms, revision: { steps: ['Mended it'], readings } });
  expect(workspace.state.mode).toBe('map');
  expect(await textOf(workspace)).toBe(posts().replace('((3.,0.))', '((4.,0.))'));
});
