import { Vector3 } from 'three';
import type { Body } from './body.ts';

const SIDES = 8;

/** The outline in plan of any part of a model, as its furthest reach in eight directions. */
export class Envelope {
  private readonly sides: { direction: Vector3; outermost: { id: number; reach: number }[] }[];

  constructor(bodies: readonly Body[], heading: Vector3) {
    this.sides = Array.from({ length: SIDES }, (_, side) => {
      const direction = heading.clone().applyAxisAngle(new Vector3(0, 0, 1), (2 * Math.PI * side) / SIDES);
      const outermost = bodies.map((body) => ({
        id: body.id,
        reach: body.centre.dot(direction) + body.reach(direction),
      }));
      return { direction, outermost: outermost.sort((a, b) => b.reach - a.reach) };
    });
  }

  private limitsBut(own: ReadonlySet<number>): number[] {
    return this.sides.map(({ outermost }) => outermost.find(({ id }) => !own.has(id))?.reach ?? Infinity);
  }

  /** The size in plan of all but some bodies, in metres. */
  spanBut(own: ReadonlySet<number>): number {
    const limits = this.limitsBut(own);
    const widthAt = (side: number): number => limits[side]! + limits[side + SIDES / 2]!;
    return Math.hypot(widthAt(0), widthAt(SIDES / 4));
  }

  /** How far each of some bodies sticks out beyond all that are not `own`, in metres. */
  overhangs(bodies: readonly Body[], own: ReadonlySet<number>): number[] {
    const limits = this.limitsBut(own);
    return bodies.map((body) =>
      this.sides.reduce(
        (most, { direction }, side) =>
          Math.max(most, body.centre.dot(direction) + body.reach(direction) - limits[side]!),
        0,
      ),
    );
  }
}
