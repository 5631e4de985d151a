// What the commands that change a model share.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Change } from '../core/changes/change.ts';
import { readChanges, writeChanges, type RecordedChange } from '../core/changes/changes-file.ts';
import { reportOf, type NewFinding } from '../core/changes/report.ts';
import { runChange, type Run } from '../core/changes/run.ts';
import { contextOf } from '../core/checks/check.ts';
import type { IfcFile } from '../core/ifc/open.ts';
import { Refusal } from '../core/operations/operation.ts';
import type { Patch } from '../core/step/patch.ts';
import { editedBytes, readBytes, refuseStandardOutput, UsageError, writeTogether } from './files.ts';
import { command } from './options.ts';
import { plain, printError, printLines, write } from './output.ts';

export interface WriteOptions {
  output: string;
  json?: boolean;
  record?: string;
}

export const withRecord = (definition: Command): Command =>
  definition.option('--record <changes>', 'add the change to this JSON file, for "ifc-lab apply"');

/** Starts the definition of a command that changes a model. */
export const changingCommand = (program: Command, usage: string, summary: string): Command =>
  withRecord(command(program, usage, summary).requiredOption('-o, --output <out>', 'the file to write'));

/** An empty file has no changes yet. */
export async function readChangesAt(path: string): Promise<RecordedChange[]> {
  const bytes = await readBytes(path);
  try {
    return bytes.length === 0 ? [] : readChanges(bytes);
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`${path}: ${error.message}`) : error;
  }
}

/** Writes the changed model and the record of its changes, or neither. */
export async function writeResult(
  file: IfcFile,
  patches: readonly Patch[],
  runs: readonly Pick<Run, 'change' | 'sentence'>[],
  { output, record }: Pick<WriteOptions, 'output' | 'record'>,
): Promise<void> {
  const files = new Map([[output, editedBytes(output, file, patches)]]);
  if (record !== undefined) {
    refuseStandardOutput('--record', record);
    if (resolve(record) === resolve(output))
      throw new UsageError('--record and --output must name two files.');
    const earlier = existsSync(record) ? await readChangesAt(record) : [];
    const changes = [...earlier, ...runs.map(({ change, sentence }) => ({ ...change, sentence }))];
    files.set(record, new TextEncoder().encode(writeChanges(changes)));
  }
  await writeTogether(files);
}

export function warnOf(output: string, newFindings: readonly NewFinding[]): void {
  for (const { rule, severity, summary } of newFindings)
    printError(`${output}: new ${severity}: ${summary} [${rule}]`);
}

/** The first line is about the output. The errors and warnings that were gained go to standard error. */
export async function printReport(
  { output, json }: WriteOptions,
  report: { newFindings: NewFinding[] },
  lines: readonly string[],
): Promise<void> {
  if (output === '-') lines.forEach(printError);
  else if (json) await write(`${plain(JSON.stringify({ output, ...report }))}\n`);
  else await printLines(lines);
  warnOf(output, report.newFindings);
}

export const wrote = (output: string): string[] => (output === '-' ? [] : [`Wrote ${output}.`]);

/** Makes one change, writes the result and says what was done: by default, its sentence and its notes. */
export async function changeAndWrite<C extends Change>(
  file: IfcFile,
  change: C,
  options: WriteOptions,
  describe: (run: Run<C>) => string[] = ({ sentence, report }) => [
    ...wrote(options.output),
    `${sentence}.`,
    ...notesOf(report),
  ],
): Promise<void> {
  const run = await runChange(await contextOf(file), change);
  const report = reportOf(run);
  await writeResult(file, run.patches, [run], options);
  await printReport(options, report, describe(run));
}

export const notesOf = (report: object): string[] => ('notes' in report ? (report.notes as string[]) : []);
