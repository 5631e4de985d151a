import {
  createReadStream,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { openIfc, saveIfc, type IfcFile, type OpenOptions } from '../core/ifc/open.ts';
import type { Model } from '../core/ifc/model.ts';
import { findProduct, type Product } from '../core/ifc/products.ts';
import type { Patch } from '../core/step/patch.ts';
import { UnreadableFileError } from '../core/step/errors.ts';
import { refuseOversize } from '../core/step/limits.ts';
import { printError, write } from './output.ts';

/** Wrong usage or an unreadable file: the message goes to standard error, and the exit status is 2. */
export class UsageError extends Error {}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: 'Permission is denied.',
};

function explained(path: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return error instanceof UnreadableFileError || code
    ? new UsageError(`${path}: ${SYSTEM_CAUSES[code ?? ''] ?? message}`)
    : error;
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    refuseOversize((size += chunk.length), 'The input is over');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** `-` is standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = path === '-' ? null : statSync(path);
    refuseOversize(stats?.size ?? 0);
    // A pipe has no size to go by.
    const bytes =
      stats?.isFile() && stats.size > 0
        ? readFileSync(path)
        : await readStream(stats ? createReadStream(path) : process.stdin);
    // A plain view: Buffer's own subarray is several times slower.
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    throw explained(path, error);
  }
}

export function openBytes(path: string, bytes: Uint8Array, options?: OpenOptions): IfcFile {
  try {
    return openIfc(bytes, options);
  } catch (error) {
    throw explained(path, error);
  }
}

export const openPath = async (path: string, options?: OpenOptions): Promise<IfcFile> =>
  openBytes(path, await readBytes(path), options);

/** A file that cannot be read is named on standard error, and does not stop the others. */
export async function eachReadable<T>(
  paths: readonly string[],
  read: (path: string) => Promise<T>,
  onUnreadable?: (path: string, cause: string) => void,
): Promise<T[]> {
  const results: T[] = [];
  for (const path of paths) {
    try {
      results.push(await read(path));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printError(error.message);
      onUnreadable?.(path, error.message);
    }
  }
  return results;
}

/** For the commands that do not report damage themselves, and must not pass over it in silence. */
export async function openWarning(path: string, options?: OpenOptions): Promise<IfcFile> {
  const file = await openPath(path, options);
  const [first] = file.step.damage();
  if (first)
    printError(
      `${path}:${first.line}: warning: ${first.message} Results may be incomplete; "ifc-lab check" lists all damage.`,
    );
  return file;
}

/** For a file that is written beside what a command prints. */
export function refuseStandardOutput(option: string, path: string | undefined): void {
  if (path === '-') throw new UsageError(`${option} needs a file, since the results go to standard output.`);
}

/** Through temporary files, so that a failed write cannot cost a file that was there, nor leave one without the others. */
export async function writeTogether(files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const staged = new Map<string, string>();
  const direct = new Map<string, Uint8Array>();
  let path = '';
  try {
    for (const [name, bytes] of files) {
      path = name;
      const stats = path === '-' ? null : statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) throw new UsageError(`${path}: ${SYSTEM_CAUSES.EISDIR}`);
      // A pipe or a device cannot be replaced.
      if (stats === null || stats?.isFile() === false) direct.set(path, bytes);
      else {
        staged.set(path, `${path}.${process.pid}.tmp`);
        writeFileSync(staged.get(path)!, bytes);
      }
    }
    for (const [name, bytes] of direct) {
      path = name;
      if (path === '-') await write(bytes);
      else writeFileSync(path, bytes);
    }
    for (const [name, temporary] of staged) renameSync(temporary, (path = name));
  } catch (error) {
    for (const temporary of staged.values()) if (existsSync(temporary)) rmSync(temporary);
    throw explained(path, error);
  }
}

export const writeBytes = (path: string, bytes: Uint8Array): Promise<void> =>
  writeTogether(new Map([[path, bytes]]));

/** A file that came zipped stays zipped, unless it is written under a plain .ifc name. */
export const editedBytes = (path: string, file: IfcFile, patches: readonly Patch[]): Uint8Array =>
  saveIfc(file, patches, !/\.ifc$/i.test(path));

export function elementsNamed(model: Model, keys: readonly string[]): Product[] {
  return keys.map((key) => {
    const element = findProduct(model, key);
    if (element) return element;
    const id = Number(/^#?(\d+)$/.exec(key)?.[1] ?? NaN);
    throw new UsageError(
      model.has(id)
        ? `${model.label(id)} is not an element.`
        : `The file has no element ${key}. Give a GlobalId, #id or id.`,
    );
  });
}
