import { expect, test } from 'vitest';
import { filesOf, testBrowser, testWorkspace } from '../../../testing/workspace.ts';
import { houses } from '../samples/models.ts';
import { conversion } from '../../lab/map/presets.ts';

const { Eastings, Northings } = conversion();
const TABLE = `name,easting,northing\nPeg,${Eastings},${Northings}`;

test('a plan dropped with a model is laid on it, and one that cannot be read is named', async () => {
  const { workspace, until } = testWorkspace();
  await workspace.files.drop(filesOf({ 'pegs.csv': TABLE, 'site.dwg': 'AC1032', 'houses.ifc': houses() }));
  await until(({ plans }) => plans[0]?.laying);
  const { coordinates, inModel } = workspace.state.plans[0]!.laying!;
  expect(coordinates).toEqual({ crs: conversion().TargetCRS!.Name, metres: 1 });
  expect(inModel!.pointAt(0).length()).toBeLessThan(1e-6);
  expect(workspace.state.failures).toEqual([
    expect.stringMatching(/^site.dwg could not be opened. It is a DWG/),
  ]);
});

test('a plan alone asks for a model', async () => {
  const { workspace } = testWorkspace();
  await workspace.files.open(filesOf({ 'pegs.csv': TABLE }));
  expect(workspace.state.failures).toEqual([expect.stringContaining('open an IFC file first')]);
});

test('a plan comes back after a crash, with what was chosen for it', async () => {
  const browser = testBrowser();
  const tab = browser.newTab();
  const first = testWorkspace(tab);
  await first.workspace.files.open(filesOf({ 'houses.ifc': houses(), 'pegs.csv': TABLE }));
  first.workspace.plans.set(first.workspace.state.plans[0]!.serial, {
    chosen: { crs: null, metres: 0.001 },
    hiddenLayers: [0],
  });
  await first.until(({ plans }) => plans[0]!.laying);
  await first.workspace.keeper.settled();
  tab.crash();
  const { workspace } = testWorkspace(browser.newTab());
  await workspace.leftovers.restore((await workspace.leftovers.list())[0]!.id);
  expect(workspace.state.plans).toMatchObject([
    { file: { name: 'pegs.csv' }, chosen: { crs: null, metres: 0.001 }, hiddenLayers: [0] },
  ]);
});
