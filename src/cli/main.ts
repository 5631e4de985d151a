#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { Refusal } from '../operations/operation.ts';
import { COMMANDS } from './commands.ts';
import { UsageError } from './files.ts';
import { numberOption } from './options.ts';
import { printError } from './output.ts';

const program = new Command('ifc-lab')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Run "ifc-lab --help" for usage.');

program
  .argument('[file]', 'serve the app with this IFC file open')
  .option(
    '--port <n>',
    'the port to serve on',
    numberOption((port) => Number.isInteger(port) && port >= 0 && port < 65_536, 'a port number'),
  )
  .option('--no-open', 'do not open a browser')
  .addHelpText(
    'after',
    '\nA file may be - for standard input.\nExit status: 0 done; 1 check found an error; 2 wrong usage or an unreadable file.',
  )
  .action(async (file: string | undefined, options: { port?: number; open: boolean }) => {
    if (program.args.length > 1)
      throw new UsageError(
        `There is no command “${file}”, and the app is served with one file only. Run "ifc-lab --help" for usage.`,
      );
    await (await import('./serve.ts')).serveCommand(file, options);
  });

for (const command of COMMANDS) command.define(program);

// Set last, so that the subcommands do not inherit it.
program.allowExcessArguments();

// A reader such as head may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof UsageError || error instanceof Refusal) printError(error.message);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
