import { Option, type Command } from 'commander';
import { UNIT_CODES, type UnitCode } from '../../core/changes/kinds/declare-unit.ts';
import { changeAndWrite, changingCommand, type WriteOptions } from '../changing.ts';
import { openWarning } from '../files.ts';

export function define(program: Command): void {
  changingCommand(program, 'declare-unit <file>', 'correct the length unit, and keep the geometry’s numbers')
    .addOption(
      new Option('--unit <unit>', 'the unit that the numbers are really in')
        .choices(UNIT_CODES)
        .makeOptionMandatory(),
    )
    .action(async (path: string, options: WriteOptions & { unit: UnitCode }) =>
      changeAndWrite(
        await openWarning(path),
        { kind: 'declare-unit', options: { unit: options.unit } },
        options,
      ),
    );
}
