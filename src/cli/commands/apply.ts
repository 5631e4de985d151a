import type { Command } from 'commander';
import { reportOfAll } from '../../core/changes/report.ts';
import { runChanges } from '../../core/changes/run.ts';
import { contextOf } from '../../core/checks/check.ts';
import {
  changingCommand,
  printReport,
  readChangesAt,
  writeResult,
  wrote,
  type WriteOptions,
} from '../changing.ts';
import { openWarning, UsageError } from '../files.ts';

async function applyCommand(changesPath: string, path: string, options: WriteOptions): Promise<void> {
  if (changesPath === '-' && path === '-')
    throw new UsageError('Only one of the two files can be standard input.');
  const changes = await readChangesAt(changesPath);
  if (changes.length === 0) throw new UsageError(`${changesPath}: It has no changes.`);
  const file = await openWarning(path);
  const result = await runChanges(await contextOf(file), changes);
  const report = reportOfAll(result);
  await writeResult(file, result.patches, result.runs, options);
  await printReport(options, report, [
    ...wrote(options.output),
    ...report.changes.flatMap(({ sentence, notes = [] }, index) => [
      `${index + 1}. ${sentence}.`,
      ...notes.map((note) => `   ${note}`),
    ]),
  ]);
}

export function define(program: Command): void {
  changingCommand(program, 'apply <changes> <file>', 'make recorded changes again, on another export').action(
    applyCommand,
  );
}
