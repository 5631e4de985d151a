import type { CurveEntity, OffsetCurve } from '../../../core/geometry/curves/entities.ts';
import type { Coordinates } from '../../../core/geometry/vectors.ts';
import { compositeSegment } from '../../../core/ifc/entities/curve-examples.ts';
import {
  isEntity,
  optionFor,
  sameValue,
  type Entity,
  type Value,
  type ValueType,
} from '../../../core/ifc/entities/description.ts';
import { describe } from '../../../core/ifc/entities/registry.ts';

/** A spiral's parameter is its length, and the examples take this long to ease from straight to bent. */
export const SPIRAL_RANGE = [0, 6] as const;

/** The value with `replace` applied to every point in it, however deep. */
function mapPoints(type: ValueType, value: Value, replace: (point: Coordinates) => Coordinates): Value {
  if (value === null) return null;
  if (type.kind === 'point' || type.kind === 'tuple') return replace(value as Coordinates);
  if (type.kind === 'list') return (value as Value[]).map((item) => mapPoints(type.of, item, replace));
  if (type.kind === 'select') return mapPoints(optionFor(type.options, value), value, replace);
  return type.kind === 'entity' && isEntity(value) ? mapEntityPoints(value, replace) : value;
}

function mapEntityPoints<T extends Entity>(entity: T, replace: (point: Coordinates) => Coordinates): T {
  const changes = describe(entity.type).attributes.map(({ name, type }) => [
    name,
    mapPoints(type, entity[name] ?? null, replace),
  ]);
  return { ...entity, ...Object.fromEntries(changes) } as T;
}

/** Each place once: where segments meet or a polyline closes, one handle moves them together. */
export function pointsOf(entity: OffsetCurve): Coordinates[] {
  const points = new Map<string, Coordinates>();
  mapEntityPoints(entity, (point) => (points.set(point.join(), point), point));
  return [...points.values()];
}

export const withPointMoved = (entity: OffsetCurve, from: Coordinates, to: Coordinates): OffsetCurve =>
  mapEntityPoints(entity, (point) => (sameValue(point, from) ? to : point));

const parameter = (value: number): { type: string; value: number }[] => [
  { type: 'IfcParameterValue', value },
];

/** The same curve run the other way, written as IFC would have it. `domain` is its range of parameters. */
export function reversedEntity(curve: CurveEntity, [start, end]: readonly [number, number]): CurveEntity {
  switch (curve.type) {
    case 'IfcPolyline':
      return { ...curve, Points: curve.Points.toReversed() };
    case 'IfcTrimmedCurve':
      return { ...curve, Trim1: curve.Trim2, Trim2: curve.Trim1, SenseAgreement: !curve.SenseAgreement };
    case 'IfcIndexedPolyCurve':
      if (!curve.Segments)
        return { ...curve, Points: { ...curve.Points, CoordList: curve.Points.CoordList.toReversed() } };
      return {
        ...curve,
        Segments: curve.Segments.map((segment) => ({
          ...segment,
          value: segment.value.toReversed(),
        })).reverse(),
      };
    case 'IfcBSplineCurveWithKnots':
    case 'IfcRationalBSplineCurveWithKnots': {
      const sum = curve.Knots[0]! + curve.Knots.at(-1)!;
      const weights = 'WeightsData' in curve ? { WeightsData: curve.WeightsData.toReversed() } : {};
      return {
        ...curve,
        ...weights,
        ControlPointsList: curve.ControlPointsList.toReversed(),
        Knots: curve.Knots.map((knot) => sum - knot).reverse(),
        KnotMultiplicities: curve.KnotMultiplicities.toReversed(),
      };
    }
    case 'IfcOffsetCurve2D':
    case 'IfcOffsetCurve3D':
      return {
        ...curve,
        BasisCurve: reversedEntity(curve.BasisCurve, [start, end]),
        Distance: 0 - curve.Distance,
      };
    case 'IfcCompositeCurve':
    case 'IfcGradientCurve': {
      const { Segments } = curve;
      const plain = Segments.flatMap((segment) =>
        segment.type === 'IfcCompositeCurveSegment' ? [segment] : [],
      );
      if (plain.length < Segments.length)
        return {
          type: 'IfcCompositeCurve',
          Segments: [compositeSegment(curve, 'DISCONTINUOUS', false)],
          SelfIntersect: curve.SelfIntersect,
        };
      // A Transition describes the end of its segment, so each moves back by one.
      const turned = plain.map((segment, index) => ({
        ...segment,
        SameSense: !segment.SameSense,
        Transition: plain.at(index - 1)!.Transition,
      }));
      return { type: 'IfcCompositeCurve', Segments: turned.reverse(), SelfIntersect: curve.SelfIntersect };
    }
    default:
      return {
        type: 'IfcTrimmedCurve',
        BasisCurve: curve,
        Trim1: parameter(end),
        Trim2: parameter(start),
        SenseAgreement: false,
        MasterRepresentation: 'PARAMETER',
      };
  }
}
