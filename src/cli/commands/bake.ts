import type { Command } from 'commander';
import { changeAndWrite, changingCommand, type WriteOptions } from '../changing.ts';
import { openWarning } from '../files.ts';

export function define(program: Command): void {
  changingCommand(
    program,
    'bake <file>',
    'put the map conversion into the placements, for programs that ignore it',
  ).action(async (path: string, options: WriteOptions) =>
    changeAndWrite(await openWarning(path), { kind: 'bake', options: {} }, options),
  );
}
