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

/** Starts the definition of a command. All of them take --json. */
export const command = (program: Command, usage: string, summary: string): Command =>
  program.command(usage).description(summary).option('--json', 'print JSON for scripts');
