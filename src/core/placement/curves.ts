import { buildCurve, DEFAULT_CURVE_OPTIONS, type CurveOptions } from '../geometry/curves/build.ts';
import { offsetByDistances } from '../geometry/curves/by-distances.ts';
import { curveOf, type Curve } from '../geometry/curves/curve.ts';
import type { CurveEntity, CurveSegment } from '../geometry/curves/entities.ts';
import { curveSegmentSpans } from '../geometry/curves/curve-segment.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { perEntity } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem } from '../ifc/problem.ts';
import { unitsOf } from '../ifc/units.ts';
import { Reference } from '../step/values.ts';
import { draftAlignmentCurve, draftDistances, isDraft } from './curve-drafts.ts';

export const curveOptionsOf = (model: Model): CurveOptions => ({
  ...DEFAULT_CURVE_OPTIONS,
  radiansPerUnit: unitsOf(model).angle.size,
});

function draftCurve(model: Model, id: number): Curve | null {
  if (isDraft(model, new Reference(id), 'IfcAlignmentCurve')) return draftAlignmentCurve(model, id);
  if (!model.isA(id, 'IfcOffsetCurveByDistances')) return null;
  const offset = model.get(id);
  if (!isDraft(model, offset.list('OffsetValues')[0], 'IfcDistanceExpression')) return null;
  const basisId = offset.reference('BasisCurve');
  const basis = isDraft(model, offset.value('BasisCurve'), 'IfcAlignmentCurve')
    ? curveIn(model, basisId)
    : buildCurve(readEntity<CurveEntity>(model, basisId), curveOptionsOf(model));
  return offsetByDistances(basis, draftDistances(offset, 'OffsetValues'));
}

/** A curve of any schema, or a lone IfcCurveSegment. Throws IfcProblem and CurveError. */
export function readCurve(model: Model, id: number, options: CurveOptions): Curve {
  const draft = draftCurve(model, id);
  if (draft) return draft;
  const entity = readEntity<CurveEntity | CurveSegment>(model, id);
  if (entity.type !== 'IfcCurveSegment') return buildCurve(entity, options);
  return curveOf(
    entity.Placement.Location.length === 3 ? 3 : 2,
    curveSegmentSpans(entity, (parent) => buildCurve(parent, options)),
  );
}

/** Throws IfcProblem. */
export const curveIn: (model: Model, id: number) => Curve = perEntity((model, id): Curve => {
  const curve = attempt(id, () => readCurve(model, id, curveOptionsOf(model)));
  if (curve instanceof IfcProblem) throw curve;
  return curve;
});

export const offsetCurveIds = (model: Model): number[] => [
  ...model.idsOf('IfcOffsetCurve2D'),
  ...model.idsOf('IfcOffsetCurve3D'),
];
