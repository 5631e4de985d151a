import type { Command } from 'commander';
import type { Move } from '../../core/operations/move/motion.ts';
import { moving } from '../../core/operations/move/move.ts';
import { countOf, formatNumber, formatVector } from '../../core/text/wording.ts';
import { elementsNamed, openWarning, UsageError } from '../files.ts';
import { command } from '../options.ts';
import { degreesOption, numbersOption, performAndWrite, type WriteOptions } from '../placing.ts';

async function moveCommand(path: string, options: Move & WriteOptions & { part?: string }): Promise<void> {
  const { by, turn, about = [0, 0] } = options;
  if (!by && turn === undefined) throw new UsageError('Say how to move it: --by X,Y,Z, --turn DEG, or both.');
  const file = await openWarning(path);
  const [part] = elementsNamed(file.model, options.part === undefined ? [] : [options.part]);
  const steps = [
    turn && `turned ${formatNumber(turn, 6)}° about ${formatVector(about)} m`,
    by?.some(Boolean) && `moved by ${formatVector(by, 6)} m`,
  ].filter(Boolean);
  await performAndWrite(file, moving({ by, turn, about }, part), options, ({ moved }) => [
    moved > 0 ? `${countOf(moved, 'element')} ${steps.join(', then ')}.` : 'Nothing moved.',
  ]);
}

export function define(program: Command): void {
  command(program, 'move <file>', 'turn and move the model, with everything that belongs to it')
    .requiredOption('-o, --output <out>', 'the file to write')
    .option('--by <x,y,z>', 'the distances, in metres along the project’s axes', numbersOption('X,Y,Z'))
    .option('--turn <degrees>', 'turn it anticlockwise first, about a vertical axis', degreesOption)
    .option('--about <x,y>', 'where that axis is, in metres (default: the origin)', numbersOption('X,Y'))
    .option('--part <id>', 'move only this site, building, storey or element: a GlobalId or #id')
    .action(moveCommand);
}
