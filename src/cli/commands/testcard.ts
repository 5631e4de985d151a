import { InvalidArgumentError, type Command } from 'commander';
import type { SchemaName } from '../../core/ifc/schema.ts';
import { testCard } from '../../core/test-card/card.ts';
import { casesIn, SCHEMAS } from '../../core/test-card/cases.ts';
import { writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { printJson, printLines } from '../output.ts';

function schemaOption(text: string): SchemaName {
  const schema = SCHEMAS.find((name) => name === text.toUpperCase());
  if (schema) return schema;
  throw new InvalidArgumentError(`It must be one of ${SCHEMAS.join(', ')}.`);
}

async function testcardCommand(options: {
  output: string;
  schema: SchemaName;
  json?: boolean;
}): Promise<void> {
  const { output, schema, json } = options;
  await writeBytes(output, new TextEncoder().encode(testCard(schema)));
  if (output === '-') return;
  const cases = casesIn(schema).map(({ number, title, about }) => ({ number, title, about }));
  if (json) return printJson({ output, schema }, 'cases', cases);
  await printLines([
    `Wrote ${output}, with ${cases.length} cases in ${schema}:`,
    ...cases.map(({ number, title }) => `  ${String(number).padStart(2)}  ${title}`),
    'Open it in a viewer. Each amber letter belongs inside its blue target.',
    'To learn why some miss, run "ifc-lab" and give their numbers on the Test card page.',
  ]);
}

export function define(program: Command): void {
  command(program, 'testcard', 'write a model that shows which placements a viewer misreads')
    .requiredOption('-o, --output <out>', 'the file to write')
    .option('--schema <name>', SCHEMAS.join(', '), schemaOption, 'IFC4')
    .action(testcardCommand);
}
