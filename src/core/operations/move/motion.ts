import { MathUtils, Matrix4, Vector3 } from 'three';
import type { Triple } from '../../geometry/vectors.ts';

/** In metres and degrees, in project coordinates. The turn comes first. */
export interface Move {
  by?: Triple;
  /** Anticlockwise, about a vertical axis. */
  turn?: number;
  /** Where that axis is; the origin by default. */
  about?: [number, number];
}

/** For coordinates in a unit of this many metres. */
export function motionOf({ by = [0, 0, 0], turn = 0, about = [0, 0] }: Move, unit = 1): Matrix4 {
  const turning = new Matrix4().makeRotationZ(MathUtils.degToRad(turn % 360));
  const centre = new Vector3(...about);
  const shift = centre
    .clone()
    .sub(centre.applyMatrix4(turning))
    .add(new Vector3(...by));
  return turning.setPosition(shift.divideScalar(unit));
}
