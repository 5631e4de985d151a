import type { Command } from 'commander';
import {
  geodesyForRebase,
  rebasing,
  type Rebased,
  type RebaseOptions,
} from '../../core/operations/rebase/rebase.ts';
import { formatVector } from '../../core/text/wording.ts';
import { openWarning } from '../files.ts';
import { command } from '../options.ts';
import { numbersOption, performAndWrite, type WriteOptions } from '../placing.ts';

function describe({ origin, changed }: Rebased): string[] {
  if (origin.some(Boolean))
    return [`What was at ${formatVector(origin)} m is now the origin. Nothing moved on the map.`];
  return [
    changed
      ? 'The model was near its origin. Offsets that cancelled each other are gone, and nothing moved.'
      : 'The model is near its origin already, so nothing was changed.',
  ];
}

async function rebaseCommand(path: string, options: RebaseOptions & WriteOptions): Promise<void> {
  const file = await openWarning(path);
  await performAndWrite(
    file,
    rebasing(file, await geodesyForRebase(file.model, options), options),
    options,
    describe,
  );
}

export function define(program: Command): void {
  command(program, 'rebase <file>', 'bring a far model to the origin, with nothing moving on the map')
    .requiredOption('-o, --output <out>', 'the file to write')
    .option(
      '--crs <crs>',
      'for a file that names none: the CRS that its coordinates are in, such as EPSG:25832',
    )
    .option(
      '--origin <x,y,z>',
      'the point that becomes the origin, in metres (default: one in the model)',
      numbersOption('X,Y,Z'),
    )
    .action(rebaseCommand);
}
