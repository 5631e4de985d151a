import { expect, test } from 'vitest';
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
