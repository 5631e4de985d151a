import { basename, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { contextOf } from '../../core/checks/check.ts';
import type { ExportFormat } from '../../core/exchange/export/export.ts';
import type { PointKind } from '../../core/exchange/export/setting-out.ts';
import { countOf } from '../../core/text/wording.ts';
import { openWarning, UsageError, writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { printJson, printLines } from '../output.ts';

interface ExportOptions {
  output: string;
  type?: string[];
  point?: PointKind;
  json?: boolean;
}

const FORMATS: Record<string, ExportFormat> = { '.csv': 'csv', '.geojson': 'geojson', '.kml': 'kml' };

async function exportCommand(
  paths: string[],
  { output, type = [], point, json }: ExportOptions,
): Promise<void> {
  const format = FORMATS[extname(output).toLowerCase()];
  if (!format)
    throw new UsageError(`${output}: The ending says what to write. It must be .csv, .geojson or .kml.`);
  if (point && format !== 'csv')
    throw new UsageError('--point is for a .csv table. The other formats have outlines.');
  const { Export, NotGeoreferenced } = await import('../../core/exchange/export/export.ts');
  const gathered = new Export({ format, types: type, ...(point && { point }) });
  // What is handed to others should not show our folders, unless only they tell the files apart.
  const isDistinct = new Set(paths.map((path) => basename(path))).size === paths.length;
  try {
    for (const path of paths)
      gathered.add(isDistinct ? basename(path) : path, await contextOf(await openWarning(path)));
  } catch (error) {
    if (!(error instanceof NotGeoreferenced)) throw error;
    throw new UsageError(
      `${error.message} Georeference it first, with "ifc-lab georeference FILE -o OUT --crs EPSG:CODE --at E,N,H", or export a .csv table in project coordinates.`,
    );
  }
  const { text, count, models } = gathered.finish();
  await writeBytes(output, new TextEncoder().encode(text));
  if (json) return printJson({ output, format, count }, 'models', models);
  const grids = [...new Set(models.flatMap(({ crs }) => crs ?? []))];
  await printLines([
    `Wrote ${output}: ${countOf(count, format === 'csv' ? 'point' : 'feature')}${grids.length === 1 ? `, ${format === 'csv' ? 'in' : 'from'} ${grids[0]}` : ''}.`,
    ...models.flatMap(({ file, notes }) =>
      notes.map((note) => `  ${models.length > 1 ? `${file}: ` : ''}${note}`),
    ),
  ]);
}

export function define(program: Command): void {
  command(program, 'export <file...>', 'write positions as a table, or outlines for a map')
    .requiredOption('-o, --output <out>', 'the file to write: .csv, .geojson or .kml')
    .option(
      '--type <class>',
      'only this class and its subclasses; it may be repeated',
      (type, types?: string[]) => [...(types ?? []), type],
    )
    .addOption(
      new Option('--point <point>', 'the middle of each element’s foot, or its placement’s origin').choices([
        'base',
        'origin',
      ]),
    )
    .action(exportCommand);
}
