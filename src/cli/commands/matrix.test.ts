// This runs the built command, which `npm test` builds first.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const run = (...args: string[]) =>
  spawnSync(process.execPath, [join(import.meta.dirname, '../../../dist/cli/main.js'), 'matrix', ...args], {
    encoding: 'utf8',
  });
const MIRROR_ROWS = '-1,0,0,5,0,1,0,6,0,0,1,7,0,0,0,1';

test('matrix prints the lines alone, and says why they are no plainer', () => {
  expect(run(MIRROR_ROWS, '--rows')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^(#\d=IFC.*;\n){4}#5=IFCCARTESIANTRANSFORMATIONOPERATOR3D\(#1,#2,#3,1\.,#4\);\n$/,
    ),
    stderr: expect.stringContaining('mirrors'),
  });
  const { stdout } = run(...MIRROR_ROWS.split(','), '--rows', '--y-up', '--json');
  expect(JSON.parse(stdout).entities).toMatchObject([{ Axis1: [-1, 0, 0], LocalOrigin: [5, -7, 6] }]);
});

test.each([
  [[MIRROR_ROWS], 'Add --rows'],
  [[MIRROR_ROWS, '--row'], 'no option --row'],
  [['1', '2'], '16 numbers'],
])('matrix %j is refused', (args, reason) => {
  expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
});
