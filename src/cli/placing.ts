// What move, georeference and rebase share.
import { InvalidArgumentError } from 'commander';
import { contextOf, runChecks } from '../core/checks/check.ts';
import { findingsAdded } from '../core/operations/findings-added.ts';
import type { IfcFile } from '../core/ifc/open.ts';
import { perform, type Operation } from '../core/operations/operation.ts';
import { writeEdited } from './files.ts';
import { numberOption } from './options.ts';
import { plain, printError, printLines, write } from './output.ts';

export interface WriteOptions {
  output: string;
  json?: boolean;
}

/** Parses an option such as X,Y,Z. */
export const numbersOption =
  (names: string) =>
  (text: string): number[] => {
    const parts = text.replaceAll('−', '-').split(',');
    const count = names.split(',').length;
    if (parts.length === count && parts.every((part) => part.trim() !== '' && Number.isFinite(Number(part))))
      return parts.map(Number);
    throw new InvalidArgumentError(
      `It must be ${count} numbers, ${names}, with commas between them and a point for decimals.`,
    );
  };

export const degreesOption = numberOption(Number.isFinite, 'a number of degrees');

/** Writes the result, and says what was done. The errors and warnings that it brings go to standard error. */
export async function performAndWrite<Report extends { notes: string[] }>(
  file: IfcFile,
  operation: Operation<Report>,
  { output, json }: WriteOptions,
  describe: (report: Report) => string[],
  more: object = {},
): Promise<void> {
  const { patches, report } = perform(file.model, operation);
  const after = patches.length > 0 ? runChecks(await contextOf(file, file.model.withPatches(patches))) : [];
  const added = after.length > 0 ? findingsAdded(runChecks(await contextOf(file)), after) : [];
  await writeEdited(output, file, patches);
  const lines = [...describe(report), ...report.notes];
  const newFindings = added.map(({ rule, severity, summary }) => ({ rule, severity, summary }));
  if (output === '-') lines.forEach(printError);
  else if (json) await write(`${plain(JSON.stringify({ output, ...report, ...more, newFindings }))}\n`);
  else await printLines([`Wrote ${output}.`, ...lines]);
  for (const { rule, severity, summary } of newFindings)
    printError(`${output}: new ${severity}: ${summary} [${rule}]`);
}
