import { unitVector } from '../vectors.ts';
import { bSplineCurve } from './b-spline.ts';
import { offsetByDistances } from './by-distances.ts';
import { cantedCurve } from './cant.ts';
import { curveSegmentSpans } from './curve-segment.ts';
import { chained, CurveError, curveOf, reversed, type Curve, type Span } from './curve.ts';
import { conicCurve, indexedPolyCurve, lineCurve, polylineCurve, spaceOfCurve } from './elementary.ts';
import { curveDim, type CompositeCurve, type CurveEntity, type OffsetCurve } from './entities.ts';
import { gradientCurve } from './gradient.ts';
import { offsetOf, type Join, type Offset } from './offset.ts';
import { polynomialCurve } from './polynomial.ts';
import { spiralCurve } from './spirals.ts';
import { trimmedCurve } from './trim.ts';

export interface CurveOptions {
  /** The project's plane angle unit, in which conics are trimmed. */
  radiansPerUnit: number;
  /** The parameters over which a curve without ends, such as IfcLine, is drawn. */
  range: readonly [number, number];
  join: Join;
  /** For drawing, which needs no tangent between two points that are one. */
  skipsRepeats?: boolean;
}

export const DEFAULT_CURVE_OPTIONS: CurveOptions = { radiansPerUnit: 1, range: [0, 1], join: 'round' };

/** Each nested offset can double the spans, so they are counted as well as the points. */
const MAX_SPANS = 2_000_000;

function segmentSpans(segments: CompositeCurve['Segments'], options: CurveOptions): Span[] {
  return segments.flatMap((segment) => {
    if (segment.type === 'IfcCurveSegment')
      return curveSegmentSpans(segment, (entity) => buildCurve(entity, options));
    const parent = buildCurve(segment.ParentCurve, options);
    if (parent.window)
      throw new CurveError('ParentCurve of IfcCompositeCurveSegment has no ends. Trim it first.');
    return (segment.SameSense ? parent : reversed(parent)).spans;
  });
}

export function buildOffset(entity: OffsetCurve, basis: Curve, join: Join): Offset {
  const [needed, dim] = [curveDim(entity), curveDim(entity.BasisCurve)];
  if (dim !== needed)
    throw new CurveError(`BasisCurve of ${entity.type} is ${dim}D, and must be ${needed}D.`);
  if (basis.spans.length > MAX_SPANS)
    throw new CurveError('BasisCurve has more than 2,000,000 pieces, which is the limit.');
  if (entity.type === 'IfcOffsetCurve2D') return offsetOf(basis, entity.Distance, join);
  const reference = unitVector(entity.RefDirection);
  if (!reference) throw new CurveError('RefDirection of IfcOffsetCurve3D is a zero direction.');
  return offsetOf(basis, entity.Distance, join, reference);
}

/** Throws CurveError. */
export function buildCurve(entity: CurveEntity, options: CurveOptions = DEFAULT_CURVE_OPTIONS): Curve {
  switch (entity.type) {
    case 'IfcLine':
      return lineCurve(entity, options.range);
    case 'IfcPolyline':
      return polylineCurve(entity, options.skipsRepeats);
    case 'IfcCircle':
    case 'IfcEllipse':
      return conicCurve(entity, options.radiansPerUnit);
    case 'IfcTrimmedCurve':
      return trimmedCurve(entity, buildCurve(entity.BasisCurve, options));
    case 'IfcIndexedPolyCurve':
      return indexedPolyCurve(entity, options.skipsRepeats);
    case 'IfcCompositeCurve': {
      const spans = segmentSpans(entity.Segments, options);
      if (spans.length === 0) throw new CurveError('Segments of IfcCompositeCurve have no length.');
      return curveOf(spaceOfCurve(entity), chained(spans));
    }
    case 'IfcGradientCurve':
      return gradientCurve(buildCurve(entity.BaseCurve, options), segmentSpans(entity.Segments, options));
    case 'IfcSegmentedReferenceCurve':
      return cantedCurve(entity, buildCurve(entity.BaseCurve, options), (parent) =>
        buildCurve(parent, options),
      );
    case 'IfcOffsetCurveByDistances':
      return offsetByDistances(buildCurve(entity.BasisCurve, options), entity.OffsetValues);
    case 'IfcBSplineCurveWithKnots':
    case 'IfcRationalBSplineCurveWithKnots':
      return bSplineCurve(entity);
    case 'IfcClothoid':
    case 'IfcSecondOrderPolynomialSpiral':
    case 'IfcThirdOrderPolynomialSpiral':
    case 'IfcSeventhOrderPolynomialSpiral':
    case 'IfcCosineSpiral':
    case 'IfcSineSpiral':
      return spiralCurve(entity, options.range);
    case 'IfcPolynomialCurve':
      return polynomialCurve(entity, options.range);
    case 'IfcOffsetCurve2D':
    case 'IfcOffsetCurve3D':
      return buildOffset(entity, buildCurve(entity.BasisCurve, options), options.join);
  }
}
