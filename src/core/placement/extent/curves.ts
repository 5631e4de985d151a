import type { Vector3 } from 'three';
import { domainOf, type Curve } from '../../geometry/curves/curve.ts';
import { nearestParameter } from '../../geometry/curves/measure.ts';
import { forwardPart } from '../../geometry/curves/trim.ts';
import { atMost } from '../../geometry/solids/hull.ts';
import { aroundCurve } from '../../geometry/solids/sweep.ts';
import { toVector3 } from '../../geometry/vectors.ts';
import { readPoint } from '../../ifc/entities/read.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { curveOptionsOf, readCurve } from '../curves.ts';
import { MAX_MADE_POINTS, membersOf, remembered, toleranceOf, unbounded, type Item } from './common.ts';

/** Not remembered, unlike `curveIn`: a file has as many of these as it has shapes. */
export function pathIn(model: Model, id: number): Curve {
  const own = model.isA(id, 'IfcSurfaceCurve') ? model.get(id).reference('Curve3D') : id;
  if (model.typeOf(own) && !model.isA(own, 'IfcCurve') && !model.isA(own, 'IfcCurveSegment'))
    throw unbounded(model.get(own), 'stands where a curve belongs');
  return readCurve(model, own, { ...curveOptionsOf(model), skipsRepeats: true });
}

const listedPoints = (curve: Item, attribute: string): Vector3[] =>
  membersOf(curve, attribute, 'IfcCartesianPoint').map((id) => toVector3(readPoint(curve.model, id)));

/** Points whose hull holds a curve. They are shared, and must not be changed. */
export const curvePoints: (model: Model, id: number) => readonly Vector3[] = remembered((curve) => {
  const { model, id } = curve;
  if (curve.isA('IfcPolyline')) return listedPoints(curve, 'Points');
  const around = (): Vector3[] => {
    const path = pathIn(model, id);
    if (path.window) throw unbounded(curve, 'has no ends');
    return atMost(MAX_MADE_POINTS, aroundCurve(path, toleranceOf(model)));
  };
  if (curve.isA('IfcBSplineCurve')) return orNull(around) ?? listedPoints(curve, 'ControlPointsList');
  if (
    curve.type.name !== 'IfcCompositeCurve' &&
    !curve.isA('IfcCompositeCurveOnSurface') &&
    !curve.isA('Ifc2DCompositeCurve')
  )
    return around();
  // One segment of no length, or of a kind that can only be bounded, need not cost the whole outline.
  return (
    orNull(around) ??
    atMost(
      MAX_MADE_POINTS,
      (function* () {
        for (const segment of membersOf(curve, 'Segments', 'IfcCompositeCurveSegment'))
          yield* curvePoints(model, model.get(segment).reference('ParentCurve'));
      })(),
    )
  );
});

/** The part of a circle or an ellipse that runs forwards from one point to another; all of it if they are one. */
export function arcPoints(model: Model, conicId: number, from: Vector3, to: Vector3): Iterable<Vector3> {
  const tolerance = toleranceOf(model);
  if (from.distanceTo(to) < tolerance / 100) return curvePoints(model, conicId);
  const conic = pathIn(model, conicId);
  const period = domainOf(conic)[1] - domainOf(conic)[0];
  const start = nearestParameter(conic, from);
  const range = (nearestParameter(conic, to) - start + period) % period;
  return aroundCurve(range > 0 ? forwardPart(conic, start, range) : conic, tolerance);
}
