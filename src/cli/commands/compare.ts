import { Option, type Command } from 'commander';
import { countOf } from '../../text/wording.ts';
import type { FrameName } from '../../compare/common-frame.ts';
import { compareModels, type Comparison } from '../../compare/compare.ts';
import { tallyOf } from '../../compare/tally.ts';
import { perform } from '../../operations/operation.ts';
import { geodesyFor, georeferenceOf } from '../../map/georeference.ts';
import { openWarning, UsageError, writeEdited } from '../files.ts';
import { command } from '../options.ts';
import { printError, printJson, printLines } from '../output.ts';

const LISTED = 20;

const shortened = (lines: string[]): string[] =>
  lines.length > LISTED
    ? [...lines.slice(0, LISTED), `  … and ${lines.length - LISTED} more (--json has all)`]
    : lines;

function describe(comparison: Comparison): string[] {
  const { frameDescription, frames, verdict, matched, added, removed, causes } = comparison;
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
    ...(matched > 0
      ? shortened([...added.map((id) => `  added ${id}`), ...removed.map((id) => `  removed ${id}`)])
      : []),
  ];
}

interface CompareOptions {
  json?: boolean;
  frame?: FrameName;
  output?: string;
}

async function compareCommand(
  firstPath: string,
  secondPath: string,
  { json, frame, output }: CompareOptions,
): Promise<void> {
  if (firstPath === '-' && secondPath === '-')
    throw new UsageError('Only one of the two files can be standard input.');
  if (output === '-')
    throw new UsageError('--output needs a file, since the comparison goes to standard output.');
  const [first, second] = [await openWarning(firstPath), await openWarning(secondPath)];
  const geodesy = (await geodesyFor(first.model)) ?? (await geodesyFor(second.model));
  const [a, b] = [first, second].map(({ model }) => ({
    model,
    georeference: georeferenceOf(model, geodesy),
  }));
  const { comparison, alignment } = compareModels(a!, b!, frame);
  if (frame === 'map' && comparison.frame !== 'map')
    throw new UsageError(`The files can only be compared in ${comparison.frameDescription}.`);
  if (output && alignment) await writeEdited(output, second, perform(second.model, alignment).patches);
  else if (output)
    printError(
      `${output} was not written: ${comparison.gap ? 'no turn, shift or change of unit closes this gap' : 'there is no gap to close'}.`,
    );
  const { moved, ...rest } = comparison;
  if (json) return printJson({ ...rest, remedy: alignment?.label ?? null }, 'moved', moved);
  const remedy =
    alignment &&
    (output ? `Wrote ${output}.` : `${alignment.label} to close the gap: -o OUT writes that copy.`);
  await printLines([...describe(comparison), ...(remedy ? ['', remedy] : [])]);
}

export function define(program: Command): void {
  command(program, 'compare <a> <b>', 'say why two files do not line up, and which elements moved')
    .addOption(
      new Option(
        '--frame <frame>',
        'compare in these coordinates (default: map, if both are georeferenced)',
      ).choices(['map', 'project']),
    )
    .option('-o, --output <out>', 'write a copy of B that lines up with A')
    .action(compareCommand);
}
