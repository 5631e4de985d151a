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

  /** How far each of some bodies sticks out beyond all that are not `own`, in metres. */
  overhangs(bodies: readonly Body[], own: ReadonlySet<number>): number[] {
    const limits = this.sides.map(
      ({ outermost }) => outermost.find(({ id }) => !own.has(id))?.reach ?? Infinity,
    );
    return bodies.map((body) =>
      this.sides.reduce(
        (most, { direction }, side) =>
          Math.max(most, body.centre.dot(direction) + body.reach(direction) - limits[side]!),
        0,
      ),
    );
  }
}
