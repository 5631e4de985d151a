import type { Command } from 'commander';
import type { Rebased, RebaseOptions } from '../../core/operations/rebase/rebase.ts';
import { formatVector } from '../../core/text/wording.ts';
import { changeAndWrite, changingCommand, wrote, type WriteOptions } from '../changing.ts';
import { openWarning } from '../files.ts';
import { numbersOption } from '../options.ts';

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
  const change = { kind: 'rebase', options: { crs: options.crs, origin: options.origin } } as const;
  await changeAndWrite(await openWarning(path), change, options, ({ report }) => [
    ...wrote(options.output),
    ...describe(report),
    ...report.notes,
  ]);
}

export function define(program: Command): void {
  changingCommand(program, 'rebase <file>', 'bring a far model to the origin, with nothing moving on the map')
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
