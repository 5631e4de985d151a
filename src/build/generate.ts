// Writes the data modules that are derived from our dependencies. They are not kept in git.
import { mkdirSync, writeFileSync } from 'node:fs';
import { epsgModule } from './epsg-data.ts';
import { schemaModule } from './schema-data.ts';

function writeModule(folder: string, name: string, text: string): void {
  const generated = new URL(`../${folder}/generated/`, import.meta.url);
  mkdirSync(generated, { recursive: true });
  writeFileSync(new URL(name, generated), text);
}

writeModule('ifc', 'schema.ts', schemaModule());
writeModule('map', 'epsg.ts', epsgModule());
