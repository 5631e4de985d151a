import { expect, test } from 'vitest';
import { Subject } from '../../../../../bench/faults/trial.ts';
import { corpusBytes, corpusFiles } from '../../../../testing/fixtures.ts';
import { open } from '../../../../testing/models.ts';
import { contextOf, runChecks } from '../../check.ts';
import { MISPLACED_RULES } from './index.ts';

test('the shape rules raise no error on real exports, and warn on at most one in twenty', async () => {
  const paths = ['models', 'exports', 'project', 'large', 'site'].flatMap((folder) =>
    ['.ifc', '.IFC', '.ifczip']
      .flatMap((ending) => corpusFiles(folder, ending))
      .map((name) => `${folder}/${name}`),
  );
  const worst: Record<string, string[]> = { error: [], warning: [], info: [] };
  for (const path of paths) {
    const [first] = runChecks(await contextOf(open(corpusBytes(path))), MISPLACED_RULES);
    if (first) worst[first.severity]!.push(`${path}: ${first.summary}`);
  }
  expect(worst.error).toEqual([]);
  expect(worst.warning!.slice(Math.floor(paths.length / 20))).toEqual([]);
});

test.each([
  ['AC20-FZK-Haus', 'building', 'shifted', 1],
  ['AC20-FZK-Haus', 'contents', 'shifted', 1],
  ['AC20-FZK-Haus', 'element', 'turned', 1],
  ['AC20-FZK-Haus', 'class', 'shifted', 2],
  ['AC20-FZK-Haus', 'profile', 'scaled', 2],
  ['duplex', 'contents', 'twice', 1],
  ['duplex', 'parts', 'mirrored', 1],
  ['example', 'storey', 'shifted', 1],
  ['example', 'contents', 'turned', 1],
  ['example', 'contents', 'scaled', 1],
  ['IfcOpenHouse_IFC4', 'profile', 'scaled', 1],
  ['Office_A_20110811', 'contents', 'left out', 1],
] as const)('in %s, a %s that is %s is named and restored', async (name, link, slip, seed) => {
  const subject = new Subject(await contextOf(open(corpusBytes(`models/${name}.ifc`))));
  const { named, restored, harmed } = (await subject.attempt(link, slip, `${name} ${seed}`))!;
  expect({ named, restored, harmed }).toEqual({ named: true, restored: true, harmed: false });
});
