#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../../package.json';
import { SEVERITIES } from '../checks/rule.ts';
import { Refusal } from '../operations/operation.ts';
import { checkCommand } from './check.ts';
import { compareCommand } from './compare.ts';
import { evalCommand } from './eval.ts';
import { explainCommand } from './explain.ts';
import { extractCommand } from './extract.ts';
import { UsageError } from './files.ts';
import { normalizeCommand } from './normalize.ts';
import { printError } from './output.ts';

function numberOption(accepts: (value: number) => boolean, requirement: string): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && accepts(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${requirement}.`);
  };
}

const program = new Command('ifc-lab')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Run "ifc-lab --help" for usage.');
const command = (usage: string, summary: string): Command =>
  program.command(usage).description(summary).option('--json', 'print JSON for scripts');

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

command('eval <file>', 'evaluate each operator, axis placement, map conversion and offset curve')
  .option(
    '--tolerance <t>',
    'how far a polyline may be from its curve, in the file’s units',
    numberOption((value) => value > 0 && value < Infinity, 'a number greater than zero'),
  )
  .action(evalCommand);

command('explain <file> [element...]', 'show the chain of each element (GlobalId, #id or id), or of all')
  .option('--markdown', 'print tables for a bug report')
  .action(explainCommand);

command('check <file...>', 'report placement faults')
  .addOption(
    new Option('--fail-on <severity>', 'the least severity that gives exit status 1')
      .choices([...SEVERITIES, 'never'])
      .default('error'),
  )
  .option(
    '--ignore <rules>',
    'rules to leave out, separated by commas; may be repeated',
    (text, earlier: string[] | undefined) => [
      ...(earlier ?? []),
      ...text.split(',').map((name) => name.trim()),
    ],
  )
  .option('--bcf <out>', 'also write the findings as BCF 2.1')
  .action(
    async (...[paths, options]: Parameters<typeof checkCommand>) =>
      void (process.exitCode = await checkCommand(paths, options)),
  );

command('normalize <file>', 'write a copy that viewers read alike')
  .requiredOption('-o, --output <out>', 'the file to write')
  .action(normalizeCommand);

command('extract <file> <element...>', 'write a small, anonymous file that reproduces some elements')
  .requiredOption('-o, --output <out>', 'the file to write')
  .option('--no-georeferencing', 'leave out the map conversion and the site’s latitude and longitude')
  .action(extractCommand);

command('compare <a> <b>', 'say why two files do not line up, and which elements moved')
  .addOption(
    new Option(
      '--frame <frame>',
      'compare in these coordinates (default: map, if both are georeferenced)',
    ).choices(['map', 'project']),
  )
  .option('-o, --output <out>', 'write a copy of B that lines up with A')
  .action(compareCommand);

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
