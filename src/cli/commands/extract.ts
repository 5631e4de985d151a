import type { Command } from 'commander';
import { countOf, formatMetres } from '../../core/text/wording.ts';
import { attempt, IfcProblem } from '../../core/ifc/problem.ts';
import { extract } from '../../core/operations/extract/extract.ts';
import { elementsNamed, openWarning, UsageError, writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { printError, printJson, printLines } from '../output.ts';

interface ExtractOptions {
  output: string;
  georeferencing: boolean;
  json?: boolean;
}

async function extractCommand(
  path: string,
  keys: string[],
  { output, georeferencing, json }: ExtractOptions,
): Promise<void> {
  const { model, schemaIdentifier } = await openWarning(path);
  const elements = elementsNamed(model, keys).map(({ id }) => id);
  const result = attempt(0, () => extract(model, schemaIdentifier, elements, georeferencing));
  if (result instanceof IfcProblem)
    throw new UsageError(`${path}: ${result.message} A line that cannot be read cannot be made anonymous.`);
  await writeBytes(output, result.bytes);
  const notices = [
    ...(result.georeferenced
      ? [
          'It includes the georeferencing, which reveals where the site is. --no-georeferencing leaves that out.',
        ]
      : []),
    ...(result.farMetres
      ? [
          `Its own coordinates reach ${formatMetres(result.farMetres)}. They look like map coordinates, and may reveal the site.`,
        ]
      : []),
  ];
  if (output === '-' || json) notices.forEach(printError);
  if (output === '-') return;
  const ids = [...result.ids].map(([original, id]) => ({ original, id }));
  if (json)
    return printJson(
      { output, georeferenced: result.georeferenced, farMetres: result.farMetres },
      'elements',
      ids,
    );
  await printLines([
    `Wrote ${output} (${countOf(result.bytes.length, 'byte')}), without names, properties or the original GlobalIds.`,
    ...ids.map(({ original, id }) => `  #${original} is now #${id}`),
    ...notices,
  ]);
}

export function define(program: Command): void {
  command(
    program,
    'extract <file> <element...>',
    'write a small, anonymous file that reproduces some elements',
  )
    .requiredOption('-o, --output <out>', 'the file to write')
    .option('--no-georeferencing', 'leave out the map conversion and the site’s latitude and longitude')
    .action(extractCommand);
}
