import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { contextOf } from '../../core/checks/check.ts';
import type { AlignChange } from '../../core/changes/kinds/align.ts';
import { gainedIn, type NewFinding } from '../../core/changes/report.ts';
import { runChange } from '../../core/changes/run.ts';
import type { Context } from '../../core/checks/rule.ts';
import { countOf } from '../../core/text/wording.ts';
import type { FrameName } from '../../core/compare/common-frame.ts';
import { compareModels, type Comparison } from '../../core/compare/compare.ts';
import { tallyOf } from '../../core/compare/tally.ts';
import { Refusal } from '../../core/operations/operation.ts';
import { warnOf, withRecord, writeResult, type WriteOptions } from '../changing.ts';
import { openWarning, refuseStandardOutput, UsageError } from '../files.ts';
import { command } from '../options.ts';
import { printError, printJson, printLines } from '../output.ts';

const LISTED = 20;

const shortened = (lines: string[]): string[] =>
  lines.length > LISTED
    ? [...lines.slice(0, LISTED), `  … and ${lines.length - LISTED} more (--json has all)`]
    : lines;

function describe(comparison: Comparison): string[] {
  const { frameDescription, frames, verdict, added, removed, causes } = comparison;
  return [
    `Compared in ${frameDescription}.`,
    '',
    ...frames.flatMap(({ label, first, second, causesGap }) =>
      first === second
        ? [`  ${label}: ${first}`]
        : [`${causesGap ? '!' : ' '} ${label}`, `      A: ${first}`, `      B: ${second}`],
    ),
    '',
    verdict,
    '',
    tallyOf(comparison),
    ...shortened(
      causes.map(
        ({ title, line, change, elements }) =>
          `  ${title} (line ${line} of B): ${change} ${countOf(elements.length, 'element')}.`,
      ),
    ),
    ...shortened([...added.map((id) => `  added ${id}`), ...removed.map((id) => `  removed ${id}`)]),
  ];
}

/** Returns the errors and warnings that it brings. */
async function writeAligned(
  before: Context,
  options: AlignChange,
  target: WriteOptions,
): Promise<NewFinding[]> {
  const run = await runChange(before, { kind: 'align', options }).catch((error: unknown) => {
    throw error instanceof Refusal
      ? new Refusal(`${target.output} was not written. ${error.message} Check both files first.`)
      : error;
  });
  await writeResult(before.file, run.patches, [run], target);
  return gainedIn(run.judge());
}

interface CompareOptions {
  json?: boolean;
  frame?: FrameName;
  output?: string;
  record?: string;
}

async function compareCommand(
  firstPath: string,
  secondPath: string,
  { json, frame, output, record }: CompareOptions,
): Promise<void> {
  if (firstPath === '-' && secondPath === '-')
    throw new UsageError('Only one of the two files can be standard input.');
  refuseStandardOutput('--output', output);
  if (record !== undefined && !output) throw new UsageError('--record goes with -o, which makes the change.');
  const [first, second] = [await openWarning(firstPath), await openWarning(secondPath)];
  const [a, b] = [await contextOf(first), await contextOf(second)];
  const { comparison, remedies } = compareModels(a, b, frame);
  const [alignment] = remedies;
  if (frame === 'map' && comparison.frame !== 'map')
    throw new UsageError(`The files can only be compared in ${comparison.frameDescription}.`);
  const newFindings =
    output && alignment
      ? await writeAligned(b, { ...alignment.alignment, reference: basename(firstPath) }, { output, record })
      : undefined;
  if (output && newFindings) warnOf(output, newFindings);
  else if (output)
    printError(
      `${output} was not written: ${comparison.gap ? 'no turn, shift or change of unit closes this gap' : comparison.fit === 'fits' ? 'there is no gap to close' : 'the files do not show how they belong together'}.`,
    );
  const { moved, ...rest } = comparison;
  if (json) return printJson({ ...rest, remedy: alignment?.label ?? null, newFindings }, 'moved', moved);
  const remedy = alignment && (output ? `Wrote ${output}.` : `${alignment.label}: -o OUT writes that copy.`);
  await printLines([...describe(comparison), ...(remedy ? ['', remedy] : [])]);
}

export function define(program: Command): void {
  withRecord(
    command(program, 'compare <a> <b>', 'say why two files do not line up, and which elements moved'),
  )
    .addOption(
      new Option(
        '--frame <frame>',
        'compare in these coordinates (default: map, if both are georeferenced)',
      ).choices(['map', 'project']),
    )
    .option('-o, --output <out>', 'write a copy of B that lines up with A')
    .action(compareCommand);
}
