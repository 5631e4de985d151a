import { UnreadableFileError } from './errors.ts';
import { LOOKAHEAD } from './lexing.ts';
import { Scan } from './scan.ts';
import { decodeText } from './strings.ts';

/** How far the scan stays behind what has arrived, so that the statement it stops after has arrived too. */
export const LAG = 1_000_000;

const started = new WeakMap<Uint8Array, Scan>();

const isPlainStep = (bytes: Uint8Array): boolean =>
  decodeText(bytes.subarray(0, 16)).includes('ISO-10303-21');

/** Whether the scan has seen only what had arrived. After damage it may have searched any distance ahead. */
function keepsWithin(scan: Scan, arrived: number): boolean {
  try {
    return scan.advance(arrived - LAG) + 2 * LOOKAHEAD <= arrived && scan.problemCount === 0;
  } catch (error) {
    if (error instanceof UnreadableFileError) return false;
    throw error;
  }
}

/**
 * Scans a file while it is still being read into `bytes`: tell the result how many have arrived. This only saves
 * time. At any doubt the work is dropped, and the file is scanned once it is whole.
 */
export function headStart(bytes: Uint8Array): (arrived: number) => void {
  let scan: Scan | undefined;
  let isDropped = false;
  return (arrived) => {
    if (isDropped || arrived <= LAG) return;
    // A view of its own, because the lexer remembers of a view where no comment closes.
    if (!scan && isPlainStep(bytes)) started.set(bytes, (scan = new Scan(bytes.subarray())));
    isDropped = !scan || !keepsWithin(scan, arrived);
    if (isDropped) started.delete(bytes);
  };
}

/** The scan that had a head start on these bytes, or a new one. */
export function scanOf(bytes: Uint8Array): Scan {
  const scan = started.get(bytes) ?? new Scan(bytes);
  started.delete(bytes);
  return scan;
}
