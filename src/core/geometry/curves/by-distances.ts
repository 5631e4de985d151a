import { Vector3 } from 'three';
import { CurveError, domainOf, type Curve } from './curve.ts';
import type { PointByDistance } from './entities.ts';
import { alongside, endlessParameterAt, frameAt, isParameter, stationAt, type Stretch } from './stations.ts';

export const offsetsOf = (point: PointByDistance): Vector3 =>
  new Vector3(point.OffsetLongitudinal ?? 0, point.OffsetLateral ?? 0, point.OffsetVertical ?? 0);

/** A basis without ends is used as far as the offsets and its range to draw reach. */
function bounded(basis: Curve, values: readonly PointByDistance[]): Curve {
  if (!basis.window) return basis;
  const parameters = values.map(({ DistanceAlong: along }) =>
    isParameter(along) ? along.value : endlessParameterAt(basis, along.value),
  );
  return basis.window(0, Math.max(domainOf(basis)[1], ...parameters));
}

/** IfcOffsetCurveByDistances: the offsets change evenly from one station to the next, and hold beyond the last. */
export function offsetByDistances(basis: Curve, values: readonly PointByDistance[]): Curve {
  const base = bounded(basis, values);
  const stops = values.map((value) => ({
    at: stationAt(base, value.DistanceAlong),
    offsets: offsetsOf(value),
  }));
  if (stops.length === 0) throw new CurveError('OffsetValues of IfcOffsetCurveByDistances is empty.');
  const backwards = stops.findIndex(({ at }, index) => at < (stops[index - 1]?.at ?? at));
  if (backwards > 0)
    throw new CurveError(
      `OffsetValues[${backwards + 1}] of IfcOffsetCurveByDistances lies before the one that it follows.`,
    );
  const stretches = [stops[0]!, ...stops].map((start, index): Stretch => {
    const end = stops[index] ?? start;
    return {
      from: index === 0 ? -Infinity : start.at,
      shift: (station, here) =>
        start.offsets
          .clone()
          .lerp(end.offsets, end.at > start.at ? (station - start.at) / (end.at - start.at) : 0)
          .applyMatrix4(frameAt(here).setPosition(0, 0, 0)),
    };
  });
  return alongside(base, stretches, stops.some(({ offsets }) => offsets.z !== 0) ? 3 : base.dim);
}
