import { formatCount } from '../text/wording.ts';
import { normalise } from '../operations/normalise.ts';
import { saveIfc } from '../ifc/open.ts';
import { openWarning, writeBytes } from './files.ts';
import { printError, printJson, printLines } from './output.ts';

export async function normalizeCommand(
  path: string,
  { output, json }: { output: string; json?: boolean },
): Promise<void> {
  const file = await openWarning(path);
  const { patches, counts, skipped } = normalise(file.model);
  await writeBytes(output, saveIfc(file, patches, !/\.ifc$/i.test(output)));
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
