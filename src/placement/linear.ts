import type { Matrix4 } from 'three';
import { frameAt, isParameter, parameterAtLength } from '../geometry/curves/curve-segment.ts';
import { domainOf, pointAt, type CurvePoint } from '../geometry/curves/curve.ts';
import { lengthOf, pointAlong } from '../geometry/curves/measure.ts';
import { evaluateTransform } from '../geometry/transform.ts';
import { formatNumber } from '../text/wording.ts';
import { curveIn } from './curves.ts';
import type { LinearAxisPlacement } from '../ifc/entities/positioning.ts';
import { readEntity } from '../ifc/entities/read.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem } from '../ifc/problem.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { matrixIn } from './transforms.ts';

/** Stations are often rounded, so one may lie this far past an end of its curve. */
const OVERRUN_METRES = 0.01;

export interface Station {
  curveId: number;
  placement: LinearAxisPlacement;
  /** On the curve itself, before the offsets. */
  onCurve: CurvePoint;
}

export function stationOf(linear: Instance<Model>): Station {
  const { model } = linear;
  if (linear.values.length > 3)
    throw new IfcProblem(
      'unsupported',
      linear.id,
      `${linear.label} has the attributes of a draft schema, which cannot be evaluated here.`,
    );
  const axes = linear.get('RelativePlacement', 'IfcAxis2PlacementLinear');
  const placement = readEntity<LinearAxisPlacement>(model, axes.id);
  const location = axes.get('Location');
  const curveId = location.reference('BasisCurve', 'IfcCurve');
  const curve = curveIn(model, curveId);
  const distance = placement.Location.DistanceAlong;
  const at = (onCurve: CurvePoint): Station => ({ curveId, placement, onCurve });

  if (curve.window) {
    const parameter = isParameter(distance) ? distance.value : parameterAtLength(curve, distance.value);
    return at(curve.window(parameter, parameter + 1).spans[0]!.at(0));
  }
  // A gradient curve's parameter is the horizontal distance.
  const byParameter = isParameter(distance) || model.isA(curveId, 'IfcGradientCurve');
  const [start, end] = byParameter ? domainOf(curve) : [0, lengthOf(curve)];
  const value =
    curve.closed && (distance.value < start || distance.value > end)
      ? distance.value - Math.floor((distance.value - start) / (end - start)) * (end - start)
      : distance.value;
  if (Math.max(start - value, value - end) > OVERRUN_METRES / metresPerUnit(model)) {
    throw new IfcProblem(
      'invalid-geometry',
      location.id,
      `DistanceAlong of ${location.label} is ${formatNumber(value)}, but its curve runs from ${formatNumber(start)} to ${formatNumber(end)}.`,
    );
  }
  return at(byParameter ? pointAt(curve, value) : pointAlong(curve, value));
}

/** The frame that the curve gives, relative to PlacementRelTo. Throws IfcProblem. */
export function computedLinearFrame(linear: Instance<Model>): Matrix4 {
  const { placement, onCurve } = stationOf(linear);
  const { OffsetLongitudinal, OffsetLateral, OffsetVertical } = placement.Location;
  const Location = [OffsetLongitudinal ?? 0, OffsetLateral ?? 0, OffsetVertical ?? 0];
  return frameAt(onCurve).multiply(
    evaluateTransform({ ...placement, type: 'IfcAxis2Placement3D', Location }).matrix,
  );
}

/** The exporter's own answer. It is the last attribute in the drafts of the schema too. */
export function cartesianPositionOf(linear: Instance<Model>): { id: number; matrix: Matrix4 } | null {
  const value = linear.values.length > 2 ? (linear.values.at(-1) ?? null) : null;
  const id = value && linear.follow('CartesianPosition', value, 'IfcAxis2Placement3D');
  return typeof id === 'number' ? { id, matrix: matrixIn(linear.model, id) } : null;
}
