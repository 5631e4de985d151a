// This runs the built command, which `npm test` builds first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('testcard writes the schema that is asked for, and nothing for one that it does not know', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'ifc-lab-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const command = [join(import.meta.dirname, '../../../dist/cli/main.js'), 'testcard', '-o', 'card.ifc'];
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [...command, ...args], { cwd, encoding: 'utf8' });

  expect(run('--schema', 'IFC5')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('IFC2X3, IFC4, IFC4X3'),
  });
  expect(readdirSync(cwd)).toEqual([]);
  expect(JSON.parse(run('--schema', 'ifc2x3', '--json').stdout).cases).toHaveLength(18);
  expect(readFileSync(join(cwd, 'card.ifc'), 'utf8')).toContain("FILE_SCHEMA(('IFC2X3'))");
});
