// These run the built command, which `npm test` builds first.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { renumbered } from '../testing/changes.ts';
import { HUT, hut } from '../testing/hut.ts';
import { explainAll, variant } from '../testing/models.ts';

const COMMAND = join(import.meta.dirname, '../../dist/cli/main.js');
const folder = mkdtempSync(join(tmpdir(), 'ifc-lab-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (line: string) =>
  spawnSync(process.execPath, [COMMAND, ...line.split(' ')], { encoding: 'utf8', cwd: folder });
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const save = (name: string, text: string) => writeFileSync(join(folder, name), text);
const onMap = async (name: string) =>
  (await explainAll(read(name))).map(({ globalId, map }) => [globalId, map]);
save('hut.ifc', hut());

test(
  'recorded changes give the same result on the next export, or nothing is written',
  { timeout: 60_000 },
  async () => {
    for (const line of [
      'georeference hut.ifc --crs EPSG:28992 --at 84281,447528,2 --turn 20',
      `move done.ifc --part ${HUT.safe} --part IfcRoof --by-map -1,0,0`,
      'reproject done.ifc --crs EPSG:25831',
    ])
      expect(run(`${line} -o done.ifc --record changes.json`).status).toBe(0);
    save('next.ifc', renumbered(hut()));
    const { changes } = JSON.parse(run('apply changes.json next.ifc -o again.ifc --json').stdout);
    expect(changes).toMatchObject([
      { kind: 'georeference' },
      { kind: 'move', moved: 2 },
      { kind: 'reproject' },
    ]);
    expect(await onMap('again.ifc')).toEqual(await onMap('done.ifc'));

    save('next.ifc', hut().replace('0000000000000000000220', '0000000000000000000999'));
    expect(run('apply changes.json next.ifc -o none.ifc')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Change 2 of 3 \(move: .*Safe.*no element 0000000000000000000220/),
    });
    expect(existsSync(join(folder, 'none.ifc'))).toBe(false);
  },
);

test.each([
  ['--by 1,0,0 --by 0,1,0', 'given twice'],
  ['--by 1,0,0 --record hut.ifc', 'not a changes file'],
  ['--by 1,0,0 --record missing/changes.json', 'no such file or folder'],
  ['--by 1,0,0 --record out.ifc', 'two files'],
])('move %s writes nothing', (options, cause) => {
  const before = readdirSync(folder);
  expect(run(`move hut.ifc -o out.ifc ${options}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect([readdirSync(folder), read('hut.ifc')]).toEqual([before, hut()]);
});

test('fix lists a choice as --choose takes it', { timeout: 30_000 }, () => {
  save('doubled.ifc', variant('map-double-offset'));
  const [, choice, label] = /(double-offset=2) +(.*)/.exec(
    run('fix doubled.ifc -o fixed.ifc --rule mirrored --rule double-offset').stdout,
  )!;
  expect(
    JSON.parse(run(`fix doubled.ifc -o fixed.ifc --choose ${choice} --json`).stdout).applied[0].label,
  ).toBe(label);
  expect(run(`fix doubled.ifc -o fixed.ifc --choose ${choice} --choose double-offset=1`).status).toBe(2);
});
