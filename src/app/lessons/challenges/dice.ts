/** Seeded numbers for a challenge. In round 0 every pick is the first, so that all start from the same question. */
export class Dice {
  private state: number;

  constructor(readonly round: number) {
    this.state = Math.imul(round, 0x9e3779b1);
  }

  pick<const T>(...choices: readonly T[]): T {
    // Mulberry32.
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return choices[this.round === 0 ? 0 : ((mixed ^ (mixed >>> 14)) >>> 0) % choices.length]!;
  }
}

export type Pair = readonly [number, number];

/** The directions in plan whose sums can be done in the head, but for the one that does not turn. */
export const QUARTERS: readonly Pair[] = [
  [0, 1],
  [0, -1],
  [-1, 0],
];
