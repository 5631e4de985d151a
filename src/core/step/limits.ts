import { UnreadableFileError } from './errors.ts';

/** For a file, and for what a zip unpacks to. Offsets stay within 31 bits. */
const MAX_FILE_BYTES = 2_000_000_000;
export const MAX_LIST_DEPTH = 64;
/** The deepest IFC entity has nine supertypes. */
export const MAX_COMPLEX_PARTS = 32;
export const MAX_COMPLEX_ATTRIBUTES = 256;
/** Damage past this many places is counted but not listed. */
export const MAX_LISTED_PROBLEMS = 200;

export function refuseOversize(size: number, subject = 'The file is'): void {
  if (size <= MAX_FILE_BYTES) return;
  const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toFixed(2))} GB`;
  throw new UnreadableFileError(
    `${subject} ${gigabytes(size)}, and the limit is ${gigabytes(MAX_FILE_BYTES)}.`,
  );
}
