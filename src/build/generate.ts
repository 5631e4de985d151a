// Writes the data modules that are derived from our dependencies and tables. They are not kept in git.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { schemaModule } from './schema-data.ts';

function writeModule(folder: string, name: string, text: string): void {
  const generated = new URL(`../core/${folder}/generated/`, import.meta.url);
  mkdirSync(generated, { recursive: true });
  writeFileSync(new URL(name, generated), text);
}

writeModule('ifc', 'schema.ts', schemaModule());
const register = readFileSync(new URL('epsg-register.tsv', import.meta.url), 'utf8').replaceAll('\r', '');
writeModule('map', 'epsg.ts', `export const EPSG: string = ${JSON.stringify(register)};\n`);
