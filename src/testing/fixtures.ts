import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const fixturePath = (name: string) => join(import.meta.dirname, 'fixtures', name);
export const fixtureBytes = (name: string) => new Uint8Array(readFileSync(fixturePath(name)));
export const fixtureText = (name: string) => readFileSync(fixturePath(name), 'utf8');
export const fixtureJson = (name: string) => JSON.parse(fixtureText(name));

/** A path in the public corpus. Only `*.corpus.test.ts` files may ask for one. */
function corpusPath(name: string) {
  const root = process.env.IFC_LAB_CORPUS;
  if (!root) throw new Error('Set IFC_LAB_CORPUS to the folder that holds models/, expected/ and rules/.');
  return join(root, name);
}
export const corpusBytes = (name: string) => new Uint8Array(readFileSync(corpusPath(name)));
export const corpusFiles = (folder: string, ending = '.ifc') =>
  readdirSync(corpusPath(folder)).filter((name) => name.endsWith(ending));
