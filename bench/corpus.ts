import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { openIfc } from '../src/core/ifc/open.ts';

const FOLDER = process.env.IFC_LAB_CORPUS;
export const hasCorpus = FOLDER !== undefined;

export function inCorpus(path: string): string {
  if (FOLDER === undefined) throw new Error('This benchmark needs the public corpus: set IFC_LAB_CORPUS.');
  return resolve(process.env.INIT_CWD ?? '.', FOLDER, path);
}

/** The models in a folder of the corpus, unzipped into `scratch`, since web-ifc opens no zip. */
export function modelsIn(folder: string, scratch: string): string[] {
  const names = readdirSync(inCorpus(folder)).filter((name) => /\.ifc(zip)?$/i.test(name));
  return names.map((name) => {
    const path = join(scratch, `${basename(name, extname(name))}.ifc`);
    writeFileSync(path, openIfc(new Uint8Array(readFileSync(inCorpus(join(folder, name))))).step.bytes);
    return path;
  });
}
