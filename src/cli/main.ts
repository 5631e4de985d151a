#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { Refusal } from '../core/operations/operation.ts';
import { COMMANDS } from './commands.ts';
import { UsageError } from './files.ts';
import { numberOption, refuseDroppedValues } from './options.ts';
import { printError } from './output.ts';

const program = new Command('ifc-lab')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Run "ifc-lab --help" for usage.');

program
  .argument('[file...]', 'serve the app with these IFC files open')
  .option(
    '--port <n>',
    'the port to serve on',
    numberOption((port) => Number.isInteger(port) && port >= 0 && port < 65_536, 'a port number'),
  )
  .option('--no-open', 'do not open a browser')
  .addHelpText(
    'after',
    '\nA file may be - for standard input.\nExit status: 0 done; 1 check found an error, or federate a model that is apart; 2 wrong usage or an unreadable file.',
  )
  .action(async (paths: string[], options: { port?: number; open: boolean }) => {
    const [first = ''] = paths;
    if (paths.length > 1 && /^[a-z]+$/i.test(first) && !existsSync(first))
      throw new UsageError(`There is no command “${first}”. Run "ifc-lab --help" for usage.`);
    await (await import('./serve.ts')).serveCommand(paths, options);
  });

for (const command of COMMANDS) command.define(program);
refuseDroppedValues(program);

// A reader such as head may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof UsageError || error instanceof Refusal) printError(error.message);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
