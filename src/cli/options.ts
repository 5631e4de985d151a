import { isDeepStrictEqual } from 'node:util';
import { InvalidArgumentError, type Command } from 'commander';

export function numberOption(
  accepts: (value: number) => boolean,
  requirement: string,
): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && accepts(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${requirement}.`);
  };
}

/** Parses an option such as X,Y,Z. */
export const numbersOption =
  (names: string) =>
  (text: string): number[] => {
    const parts = text.replaceAll('−', '-').split(',');
    const count = names.split(',').length;
    if (parts.length === count && parts.every((part) => part.trim() !== '' && Number.isFinite(Number(part))))
      return parts.map(Number);
    throw new InvalidArgumentError(
      `It must be ${count} numbers, ${names}, with commas between them and a point for decimals.`,
    );
  };

export const degreesOption = numberOption(Number.isFinite, 'a number of degrees');

/** Commander lets a repeated option replace its first value. Here an option either gathers its values, or is refused. */
export function refuseDroppedValues(definition: Command): void {
  for (const option of definition.options) {
    if (!option.required || option.variadic) continue;
    const parse = (option.parseArg?.bind(option) ?? ((text) => text)) as (
      text: string,
      earlier: unknown,
    ) => unknown;
    let isRepeat = false;
    option.argParser((text, earlier) => {
      const value = parse(text, earlier);
      if (isRepeat && isDeepStrictEqual(value, parse(text, option.defaultValue)))
        definition.error(`error: option '${option.flags}' is given twice, and takes one value`);
      isRepeat = true;
      return value;
    });
  }
  definition.commands.forEach(refuseDroppedValues);
}

/** Starts the definition of a command. All of them take --json. */
export const command = (program: Command, usage: string, summary: string): Command =>
  program.command(usage).description(summary).option('--json', 'print JSON for scripts');
