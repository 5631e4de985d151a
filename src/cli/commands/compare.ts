import { basename, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { contextOf } from '../../core/checks/check.ts';
import type { AlignChange } from '../../core/changes/kinds/align.ts';
import { gainedIn, type NewFinding } from '../../core/changes/report.ts';
import { runChange } from '../../core/changes/run.ts';
import type { Context } from '../../core/checks/rule.ts';
import { countOf } from '../../core/text/wording.ts';
import type { FrameName } from '../../core/compare/common-frame.ts';
import { compareModels, type Comparison } from '../../core/compare/compare.ts';
import type { Remedy } from '../../core/compare/remedies.ts';
import { causesBeyond, tallyOf } from '../../core/compare/tally.ts';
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
  const { frameDescription, frames, verdict, added, removed, causes, commonMoves } = comparison;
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
      commonMoves.map(
        ({ elements, parent, motion }) =>
          `  ${countOf(elements.length, 'element')}${parent ? ` in ${parent}` : ''}, as one group: it ${motion}.`,
      ),
    ),
    ...shortened(
      causesBeyond(causes, commonMoves).map(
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
  with?: string[];
  place?: number;
}

function chosen(remedies: readonly Remedy[], { candidates }: Comparison, place?: number): Remedy | undefined {
  if (place === undefined) return remedies.find(({ candidate }) => candidate === undefined);
  if (!candidates[place - 1])
    throw new UsageError(
      `There is no place ${place}: the files give ${countOf(candidates.length, 'place')} to choose from.`,
    );
  return remedies.find(({ candidate }) => candidate === place - 1);
}

function whyNotWritten({ gap, candidates, fit }: Comparison, place?: number): string {
  if (gap?.kind === 'mirror') return 'no placement undoes a mirror image, so it needs exporting again';
  if (gap?.kind === 'unit')
    return 'the first file’s unit may be the wrong one, so try them the other way round';
  if (gap || place) return 'no turn, shift or change of unit closes this gap';
  if (candidates.length === 0)
    return fit === 'fits' ? 'there is no gap to close' : 'the files do not show how they belong together';
  const ways = candidates.map(({ undoing }, index) => `with --place ${index + 1} it ${undoing}`);
  return `${candidates.length > 1 ? `${candidates.length} places fit about as well` : 'the place is not sure'}: ${ways.join('; ')}`;
}

async function compareCommand(
  firstPath: string,
  secondPath: string,
  { json, frame, output, record, with: others = [], place }: CompareOptions,
): Promise<void> {
  if (firstPath === '-' && secondPath === '-')
    throw new UsageError('Only one of the two files can be standard input.');
  refuseStandardOutput('--output', output);
  if (record !== undefined && !output) throw new UsageError('--record goes with -o, which makes the change.');
  const [first, second] = [await openWarning(firstPath), await openWarning(secondPath)];
  const [a, b] = [await contextOf(first), await contextOf(second)];
  const rest: Context[] = [];
  for (const path of others.filter(
    (other) => ![firstPath, secondPath].some((own) => resolve(own) === resolve(other)),
  ))
    rest.push(await contextOf(await openWarning(path)));
  const { comparison, remedies } = compareModels(a, b, frame, rest);
  const alignment = chosen(remedies, comparison, place);
  if (frame === 'map' && comparison.frame !== 'map')
    throw new UsageError(`The files can only be compared in ${comparison.frameDescription}.`);
  const newFindings =
    output && alignment
      ? await writeAligned(b, { ...alignment.alignment, reference: basename(firstPath) }, { output, record })
      : undefined;
  if (output && newFindings) warnOf(output, newFindings);
  else if (output) {
    printError(`${output} was not written: ${whyNotWritten(comparison, place)}.`);
    if (comparison.fit !== 'fits') process.exitCode = 2;
  }
  const { moved, ...fields } = comparison;
  if (json) return printJson({ ...fields, remedy: alignment?.label ?? null, newFindings }, 'moved', moved);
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
    .option('--with <file...>', 'further models of the project, whose shapes may show where B belongs')
    .option('--place <n>', 'where several places fit about as well, the one to write', Number)
    .action(compareCommand);
}
