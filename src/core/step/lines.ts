import { CARRIAGE_RETURN, isLineBreak, LINE_FEED } from './lexing.ts';

const BLOCK = 1 << 12;

/** Turns offsets into line numbers. Lines are counted when first asked for, and only as far as needed. */
export class LineCounter {
  private readonly linesBeforeBlock = [0];

  constructor(private readonly bytes: Uint8Array) {}

  lineAt(offset: number): number {
    const block = Math.floor(offset / BLOCK);
    const counts = this.linesBeforeBlock;
    for (let known = counts.length - 1; known < block; known++) {
      counts.push(counts[known]! + this.breaksBetween(known * BLOCK, (known + 1) * BLOCK));
    }
    return 1 + counts[block]! + this.breaksBetween(block * BLOCK, offset);
  }

  private breaksBetween(start: number, end: number): number {
    const { bytes } = this;
    let breaks = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (byte > CARRIAGE_RETURN) continue;
      if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED)) breaks++;
    }
    return breaks;
  }
}

/** The line break that the file starts out with; empty if it is all on one line. */
export function lineBreakOf(bytes: Uint8Array): string {
  const at = bytes.findIndex(isLineBreak);
  if (at < 0) return '';
  if (bytes[at] === LINE_FEED) return '\n';
  return bytes[at + 1] === LINE_FEED ? '\r\n' : '\r';
}
