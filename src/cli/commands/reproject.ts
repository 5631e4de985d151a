import type { Command } from 'commander';
import { formatNumber, formatVector } from '../../core/text/wording.ts';
import { changeAndWrite, changingCommand, wrote, type WriteOptions } from '../changing.ts';
import { openWarning } from '../files.ts';

async function reprojectCommand(path: string, options: WriteOptions & { crs: string }): Promise<void> {
  const change = { kind: 'reproject', options: { crs: options.crs } } as const;
  await changeAndWrite(
    await openWarning(path),
    change,
    options,
    ({ sentence, report: { origin, turn, notes } }) => [
      ...wrote(options.output),
      `${sentence}.`,
      `The origin is at ${formatVector(origin)}, with X turned ${formatNumber(turn, 5)}° from east.`,
      ...notes,
    ],
  );
}

export function define(program: Command): void {
  changingCommand(program, 'reproject <file>', 'state the same place on Earth in another CRS')
    .requiredOption('--crs <crs>', 'the new CRS, such as EPSG:25831')
    .action(reprojectCommand);
}
