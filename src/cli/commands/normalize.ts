import type { Command } from 'commander';
import { formatCount } from '../../core/text/wording.ts';
import { normalise } from '../../core/operations/normalise.ts';
import { openWarning, writeEdited } from '../files.ts';
import { command } from '../options.ts';
import { printError, printJson, printLines } from '../output.ts';

async function normalizeCommand(
  path: string,
  { output, json }: { output: string; json?: boolean },
): Promise<void> {
  const file = await openWarning(path);
  const { patches, report } = normalise(file.model);
  const { counts, skipped } = report;
  await writeEdited(output, file, patches);
  for (const message of new Set(skipped.map((problem) => problem.message)))
    printError(`${path}: left as it was: ${message}`);
  if (output === '-') return;
  const changes = Object.entries(counts).map(([change, count]) => ({ change, count }));
  if (json) return printJson({ output }, 'changes', changes);
  await printLines([
    `Wrote ${output}${changes.length > 0 ? ':' : ', with nothing to change.'}`,
    ...changes.map(({ change, count }) => `  ${change}: ${formatCount(count)}`),
  ]);
}

export function define(program: Command): void {
  command(program, 'normalize <file>', 'write a copy that viewers read alike')
    .requiredOption('-o, --output <out>', 'the file to write')
    .action(normalizeCommand);
}
