import type { Command } from 'commander';
import type { MoveChange } from '../../core/changes/kinds/move.ts';
import { countOf } from '../../core/text/wording.ts';
import { changeAndWrite, changingCommand, wrote, type WriteOptions } from '../changing.ts';
import { openWarning, UsageError } from '../files.ts';
import { degreesOption, numbersOption } from '../options.ts';

async function moveCommand(
  path: string,
  options: MoveChange & WriteOptions & { part?: string[] },
): Promise<void> {
  const { by, byMap, turn, about, part: parts } = options;
  if (!by && !byMap && turn === undefined)
    throw new UsageError('Say how to move it: --by X,Y,Z, --by-map E,N,H or --turn DEG.');
  const change = { kind: 'move', options: { by, byMap, turn, about, parts } } as const;
  await changeAndWrite(await openWarning(path), change, options, ({ sentence, report: { moved, notes } }) => [
    ...wrote(options.output),
    moved > 0 ? `${sentence}. ${countOf(moved, 'element')} moved.` : 'Nothing moved.',
    ...notes,
  ]);
}

export function define(program: Command): void {
  changingCommand(program, 'move <file>', 'turn and move the model, with everything that belongs to it')
    .option('--by <x,y,z>', 'the distances, in metres along the project’s axes', numbersOption('X,Y,Z'))
    .option('--by-map <e,n,h>', 'the distances, in metres east, north and up', numbersOption('E,N,H'))
    .option('--turn <degrees>', 'turn it anticlockwise first, about a vertical axis', degreesOption)
    .option('--about <x,y>', 'where that axis is, in metres (default: the origin)', numbersOption('X,Y'))
    .option(
      '--part <part>',
      'move only this: a GlobalId, #id, or a class such as IfcSpace; may be repeated',
      (part: string, earlier?: string[]) => [...(earlier ?? []), part],
    )
    .action(moveCommand);
}
