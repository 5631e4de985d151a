import type { Command } from 'commander';
import { formatCount } from '../../core/text/wording.ts';
import { changeAndWrite, changingCommand, type WriteOptions } from '../changing.ts';
import { openWarning } from '../files.ts';
import { printError } from '../output.ts';

async function normalizeCommand(path: string, options: WriteOptions): Promise<void> {
  const { output } = options;
  await changeAndWrite(await openWarning(path), { kind: 'normalize', options: {} }, options, ({ report }) => {
    const { changes, notes } = report;
    for (const note of notes) printError(`${path}: ${note}`);
    if (output === '-') return [];
    return [
      `Wrote ${output}${changes.length > 0 ? ':' : ', with nothing to change.'}`,
      ...changes.map(({ change, count }) => `  ${change}: ${formatCount(count)}`),
    ];
  });
}

export function define(program: Command): void {
  changingCommand(program, 'normalize <file>', 'write a copy that viewers read alike').action(
    normalizeCommand,
  );
}
