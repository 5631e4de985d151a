// Writes the data modules that are derived from our dependencies. They are not kept in git.
import { mkdirSync, writeFileSync } from 'node:fs';
import { epsgModule } from './epsg-data.ts';
import { schemaModule } from './schema-data.ts';

const folder = new URL('../ifc/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('schema.ts', folder), schemaModule());
writeFileSync(new URL('epsg.ts', folder), epsgModule());
