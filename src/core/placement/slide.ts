import { Matrix4, Vector3 } from 'three';
import { frameAt, isParameter } from '../geometry/curves/stations.ts';
import { firstMeeting } from '../geometry/curves/intersect.ts';
import { inverseOf, translationOf } from '../geometry/matrices.ts';
import { orthogonalComplement } from '../geometry/vectors.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { slidingValuesOf } from '../ifc/entities/slide.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { offsetAxesOf } from './grid.ts';
import { stationOf } from './linear.ts';
import type { ResolvedPlacement } from './resolve.ts';

function gridRates(model: Model, intersectionId: number): Matrix4 | null {
  const [a, b] = offsetAxesOf(model.get(intersectionId));
  const [first, second] = [firstMeeting(a, b), firstMeeting(b, a)].map(
    (meeting) => meeting && orthogonalComplement(meeting.tangent),
  );
  // Each offset measures the move along its own axis's normal.
  return first && second
    ? inverseOf(new Matrix4().makeBasis(first, second, new Vector3(0, 0, 1)).transpose())
    : null;
}

function stationRates(model: Model, id: number): Matrix4 {
  const { placement, onCurve } = stationOf(model.get(id));
  const speed = isParameter(placement.Location.DistanceAlong) ? onCurve.speed : 1;
  return frameAt(onCurve)
    .setPosition(0, 0, 0)
    .scale(new Vector3(speed, 1, 1));
}

/** From a placement's two sliding values to its origin in the parent's frame. On a curve it holds only nearby. */
export function slideOf(model: Model, { id, valueId, local }: ResolvedPlacement): Matrix4 | null {
  return orNull(() => {
    const values = local && slidingValuesOf(readEntity(model, valueId));
    const rates =
      values && (model.isA(id, 'IfcGridPlacement') ? gridRates(model, valueId) : stationRates(model, id));
    return rates && rates.setPosition(translationOf(local).sub(new Vector3(...values).applyMatrix4(rates)));
  });
}
