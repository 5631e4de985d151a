import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { openIfc } from '../src/core/ifc/open.ts';

/** A reference, or a string or comment, in which a # is only text. */
const TOKEN = /'[^']*'|\/\*[^]*?\*\/|#(\d+)/g;

/** Writes a file's entities over and over, with their ids shifted, up to about this size. Returns the path. */
export function repeatModel(source: string, folder: string, megabytes: number): string {
  const { bytes, table, maxId } = openIfc(new Uint8Array(readFileSync(source))).step;
  const [start = 0, end = 0] = [table.starts[0], table.ends[table.count - 1]];
  const copies = Math.round((megabytes * 1e6) / (end - start));
  if (copies <= 1 || end === start) return source;
  const path = join(folder, `${basename(source, extname(source))}.ifc`);
  const output = openSync(path, 'w');
  // Latin-1 keeps every byte as it is.
  const entities = Buffer.from(bytes.subarray(start, end)).toString('latin1');
  writeSync(output, bytes.subarray(0, end));
  for (let copy = 1; copy < copies; copy++) {
    const shifted = entities.replace(TOKEN, (token, id?: string) =>
      id ? `#${Number(id) + copy * maxId}` : token,
    );
    writeSync(output, `\n${shifted}`, null, 'latin1');
  }
  writeSync(output, bytes.subarray(end));
  closeSync(output);
  return path;
}
