import type { CurveEntity } from '../../geometry/curves/entities.ts';
import type { Coordinates } from '../../geometry/vectors.ts';
import { arcBetween, compositeSegment } from '../entities/curve-examples.ts';

/** A closed curve as a bounded one, cut at two of its points. A profile's outline may not be a bare offset. */
export const inTwoArcs = (curve: CurveEntity, first: Coordinates, second: Coordinates): CurveEntity => ({
  type: 'IfcCompositeCurve',
  Segments: [arcBetween(curve, first, second), arcBetween(curve, second, first)].map((arc) =>
    compositeSegment(arc, 'CONTINUOUS'),
  ),
  SelfIntersect: 'unknown',
});
