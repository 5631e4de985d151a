import type { Vector3 } from 'three';
import { curveDim } from '../geometry/curves/entities.ts';
import { evaluateOffset } from '../geometry/curves/evaluate-offset.ts';
import { evaluateMapConversion } from '../geometry/map-conversion.ts';
import { isFiniteMatrix } from '../geometry/matrices.ts';
import { evaluateTransform } from '../geometry/transform.ts';
import { toTriple } from '../geometry/vectors.ts';
import { curveOptionsOf } from './curves.ts';
import {
  asConversion,
  conversionFaults,
  isCoordinateOperation,
} from '../ifc/entities/coordinate-operations.ts';
import { isOffsetCurve } from '../ifc/entities/curves.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { isTransform } from '../ifc/entities/transforms.ts';
import { verdictsWithin } from '../ifc/entities/where-rules.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem } from '../ifc/problem.ts';

/** One item of `ifc-lab eval`. What could not be computed is null, and `error` says why. */
export interface EvaluatedItem {
  id: number;
  type: string;
  matrix?: number[] | null;
  mirrored?: boolean | null;
  indeterminate?: boolean | null;
  points?: number[][] | null;
  selfIntersects?: boolean | null;
  cusps?: number[][];
  crossings?: number[][];
  corners?: number[][];
  violations: string[];
  messages: string[];
  error?: string;
}

const EVALUATED = [
  'IfcCartesianTransformationOperator',
  'IfcAxis2Placement2D',
  'IfcAxis2Placement3D',
  'IfcCoordinateOperation',
  'IfcOffsetCurve2D',
  'IfcOffsetCurve3D',
];

export const evaluableIds = (model: Model): number[] =>
  EVALUATED.flatMap((type) => model.idsOf(type)).sort((a, b) => a - b);

function fill(model: Model, item: EvaluatedItem, tolerance?: number): void {
  const entity = readEntity(model, item.id);
  for (const { name, fault } of verdictsWithin(entity)) {
    if (fault === null) continue;
    item.violations.push(name);
    item.messages.push(fault);
  }
  if (isOffsetCurve(entity)) {
    const { points, selfIntersects, crossings, offset } = evaluateOffset(
      entity,
      tolerance,
      curveOptionsOf(model),
    );
    const plain = (vectors: Vector3[]): number[][] =>
      vectors.map((vector) => toTriple(vector).slice(0, curveDim(entity)));
    Object.assign(item, {
      points: plain(points),
      selfIntersects,
      cusps: plain(offset.cusps),
      crossings: plain(crossings),
      corners: plain(offset.corners),
    });
    if (offset.window) item.messages.push('BasisCurve has no ends, so it is drawn from parameter 0 to 1.');
    if (offset.gaps.length > 0)
      item.messages.push('BasisCurve has gaps between its segments. They are bridged.');
    if (offset.corners.length > 0)
      item.messages.push(
        'BasisCurve has corners or cusps, where the standard defines no offset. They are joined round, and the loops that this makes do not count as crossings.',
      );
    return;
  }
  const transform = isTransform(entity) ? evaluateTransform(entity) : null;
  const operation = isCoordinateOperation(entity) ? entity : null;
  const { matrix, mirrored, indeterminate } = transform ?? evaluateMapConversion(asConversion(operation!));
  if (!isFiniteMatrix(matrix))
    throw new IfcProblem('invalid-geometry', item.id, 'Its numbers are too large to compute with.');
  Object.assign(item, { matrix: matrix.toArray(), mirrored, indeterminate });
  item.messages.push(
    ...(transform?.indeterminacies ?? conversionFaults(operation!).map(({ message }) => message)),
  );
}

export function evaluateItem(model: Model, id: number, tolerance?: number): EvaluatedItem {
  const type = model.typeOf(id)?.name ?? '';
  const blank = type.startsWith('IfcOffsetCurve')
    ? { points: null, selfIntersects: null }
    : { matrix: null, mirrored: null, indeterminate: null };
  const item: EvaluatedItem = { id, type, ...blank, violations: [], messages: [] };
  const problem = attempt(id, () => fill(model, item, tolerance));
  if (!problem) return item;
  const [, rule] = problem.code.split('.');
  return { ...item, violations: rule ? [rule] : item.violations, error: problem.message };
}
