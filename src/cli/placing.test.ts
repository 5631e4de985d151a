// These run the built command, which `npm test` builds first.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { fixturePath } from '../testing/fixtures.ts';
import { explainOne } from '../testing/models.ts';

const COMMAND = join(import.meta.dirname, '../../dist/cli/main.js');
const WALL = fixturePath('reported/no-placement.ifc');
const folder = mkdtempSync(join(tmpdir(), 'ifc-lab-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (command: string, file: string, options: string) =>
  spawnSync(process.execPath, [COMMAND, command, file, ...options.split(' ')], {
    encoding: 'utf8',
    cwd: folder,
  });
const wallIn = (name: string) => explainOne(readFileSync(join(folder, name), 'utf8'), 22);

test(
  'a model is moved far with a warning, and rebased only once its CRS is named',
  { timeout: 30_000 },
  async () => {
    const moved = run('move', WALL, '-o far.ifc --by -737900,-1043700,0 --turn -90');
    expect([moved.status, moved.stderr]).toEqual([0, expect.stringMatching(/new warning.*far-from-origin/)]);
    const refused = run('rebase', 'far.ifc', '-o home.ifc');
    expect([refused.status, refused.stderr, existsSync(join(folder, 'home.ifc'))]).toEqual([
      2,
      expect.stringContaining('--crs'),
      false,
    ]);
    expect(JSON.parse(run('rebase', 'far.ifc', '-o home.ifc --crs EPSG:5514 --json').stdout)).toMatchObject({
      origin: [-737_900, -1_043_700, 0],
      newFindings: [],
    });
    expect(await wallIn('home.ifc')).toMatchObject({
      map: [-737_900, -1_043_700, 0],
      extent: { max: [expect.closeTo(0.2, 9), 0, 3] },
    });
  },
);

test('a fit reports its residuals, and a table that cannot be read is named', { timeout: 30_000 }, () => {
  const table =
    'name,x,y,z,e,n,h\nA,0,0,0,420000,5600000,9\nB,9,0,0,420009,5600000,9\nC,9,5,0,420009,5600005,9\nD,0,5,0,420001,5600005,9';
  writeFileSync(join(folder, 'points.csv'), table);
  const options = '-o placed.ifc --crs EPSG:25832 --points points.csv --json';
  const { rms, residuals } = JSON.parse(run('georeference', WALL, options).stdout);
  expect([rms, residuals[3]]).toMatchObject([
    expect.closeTo(0, 6),
    { name: 'D', distance: expect.closeTo(1, 6), outlier: true },
  ]);
  writeFileSync(join(folder, 'points.csv'), table.replace('420009', '?'));
  expect(run('georeference', WALL, options)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^points.csv: In row 3, easting/),
  });
  expect(run('georeference', WALL, `${options} --at 1,2,3`).stderr).toContain('with one of');
});
