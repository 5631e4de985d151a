import { buildCurve, DEFAULT_CURVE_OPTIONS, type CurveOptions } from '../geometry/curves/build.ts';
import type { Curve } from '../geometry/curves/curve.ts';
import type { CurveEntity } from '../geometry/curves/entities.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { perEntity, type Model } from '../ifc/model.ts';
import { attempt, IfcProblem } from '../ifc/problem.ts';
import { unitsOf } from '../ifc/units.ts';

export const curveOptionsOf = (model: Model): CurveOptions => ({
  ...DEFAULT_CURVE_OPTIONS,
  radiansPerUnit: unitsOf(model).angle.size,
});

/** Throws IfcProblem. */
export const curveIn = perEntity((model, id): Curve => {
  const curve = attempt(id, () => buildCurve(readEntity<CurveEntity>(model, id), curveOptionsOf(model)));
  if (curve instanceof IfcProblem) throw curve;
  return curve;
});

export const offsetCurveIds = (model: Model): number[] => [
  ...model.idsOf('IfcOffsetCurve2D'),
  ...model.idsOf('IfcOffsetCurve3D'),
];
