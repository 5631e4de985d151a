import { Matrix4, Vector3 } from 'three';
import type { Triple } from '../geometry/vectors.ts';
import type { Group } from './group.ts';
import { peaksOf, TOUCHING_METRES, type Peak } from './layout.ts';
import type { Surroundings } from './surroundings.ts';

/** For each of a group's axes, the share of the faces that look along it which lie on a face of the rest. */
export type Shares = Triple;

/** Lets a direction with no contact lower a score without wiping out the others. */
const LEAST_SHARE = 0.01;

/** The geometric mean. Unlike a sum, it is high only if all three directions are held. */
export const scoreOf = (shares: Shares): number =>
  Math.cbrt(shares.reduce((all, share) => all * (share + LEAST_SHARE), 1)) - LEAST_SHARE;

const [point, normal] = [new Vector3(), new Vector3()];
const STILL = new Matrix4();

/** How a group sits among its surroundings, as it is or after a motion. */
export class Contact {
  constructor(
    readonly group: Group,
    readonly rest: Surroundings,
    /** Which owners in the surroundings count. The group's own faces must not, if they are among them. */
    readonly counts: (owner: number) => boolean = () => true,
  ) {}

  /** From the first `most` samples of one axis. */
  share(axis: number, motion = STILL, most = Infinity, within = TOUCHING_METRES): number {
    const samples = this.group.samples[axis]!;
    const count = Math.min(most, samples.length);
    let touching = 0;
    for (let at = 0; at < count; at++) {
      point.copy(samples[at]!.point).applyMatrix4(motion);
      normal.copy(samples[at]!.normal).transformDirection(motion);
      if (this.rest.touches(point, normal, this.counts, within)) touching++;
    }
    return count > 0 ? touching / count : 0;
  }

  shares(motion = STILL, most = Infinity, within = TOUCHING_METRES): Shares {
    return [0, 1, 2].map((axis) => this.share(axis, motion, most, within)) as Shares;
  }

  /**
   * Slides the moved group along a line, and gives the distances at which most of the faces across that line meet
   * parallel ones, the best first. A weight is a share of the samples tried.
   */
  slide(motion: Matrix4, direction: Vector3, most: number, stops: number, reach = Infinity): Peak[] {
    const slants = this.group.axes.map((axis) =>
      Math.abs(normal.copy(axis).transformDirection(motion).dot(direction)),
    );
    const samples = this.group.samples[slants.indexOf(Math.max(...slants))]!;
    const count = Math.min(most, samples.length);
    const [distances, own]: [number[], number[]] = [[], []];
    const note = (owner: number, distance: number): void => {
      if (this.counts(owner) && !own.some((other) => Math.abs(other - distance) < 3 * TOUCHING_METRES))
        own.push(distance);
    };
    for (let at = 0; at < count; at++) {
      point.copy(samples[at]!.point).applyMatrix4(motion);
      normal.copy(samples[at]!.normal).transformDirection(motion);
      if (Math.abs(normal.dot(direction)) < 0.3) continue;
      own.length = 0;
      this.rest.along(point, normal, direction, reach, note);
      distances.push(...own);
    }
    return peaksOf(distances, null, TOUCHING_METRES, stops).map(({ value, weight }) => ({
      value,
      weight: weight / count,
    }));
  }
}
