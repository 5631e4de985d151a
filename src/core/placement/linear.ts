import { Quaternion, type Matrix4, type Vector3 } from 'three';
import { offsetsOf } from '../geometry/curves/by-distances.ts';
import type { Curve, CurvePoint } from '../geometry/curves/curve.ts';
import type { PointByDistance } from '../geometry/curves/entities.ts';
import { frameAt } from '../geometry/curves/stations.ts';
import { isIdentity, translationOf } from '../geometry/matrices.ts';
import { evaluateTransform } from '../geometry/transform.ts';
import { perEntity } from '../ifc/incremental.ts';
import { frameAlong, OVERRUN_METRES, pointAlong } from '../geometry/positioning.ts';
import { curveIn } from './curves.ts';
import type { LinearAxisPlacement } from '../ifc/entities/positioning.ts';
import { readEntity } from '../ifc/entities/read.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem, orNull } from '../ifc/problem.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { matrixIn } from './transforms.ts';

/** Two frames turned less than this from each other are one, as far as rounding in files goes. */
const SAME_ANGLE = (0.01 * Math.PI) / 180;
/** Exporters approximate their curves, so their own answer agrees with ours if it is this close. */
export const AGREED_ANGLE = (0.1 * Math.PI) / 180;

export interface Station {
  curveId: number;
  placement: LinearAxisPlacement;
  /** On the curve itself, before the offsets. */
  onCurve: CurvePoint;
}

function pointOn(
  curve: Curve,
  location: Instance<Model>,
  { DistanceAlong: distance }: PointByDistance,
): CurvePoint {
  if (curve.window) {
    const basis = location.get('BasisCurve');
    if (basis.isA('IfcSineSpiral') || basis.isA('IfcCosineSpiral'))
      throw new IfcProblem(
        'unsupported',
        basis.id,
        `${basis.label} has no shape until a segment gives it a length, and it is in none.`,
      );
  }
  const point = pointAlong(curve, distance, metresPerUnit(location.model));
  if (typeof point !== 'string') return point;
  throw new IfcProblem('invalid-geometry', location.id, `DistanceAlong of ${location.label} ${point}`);
}

/** Where an IfcPointByDistanceExpression is, in its curve's coordinates. Throws IfcProblem. */
export function pointByDistanceIn(model: Model, id: number): Vector3 {
  const [location, point] = [model.get(id), readEntity<PointByDistance>(model, id)];
  const onCurve = pointOn(curveIn(model, location.reference('BasisCurve', 'IfcCurve')), location, point);
  return offsetsOf(point).applyMatrix4(frameAt(onCurve));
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
  return { curveId, placement, onCurve: pointOn(curveIn(model, curveId), location, placement.Location) };
}

/** The exporter's own answer. It is the last attribute in the drafts of the schema too. */
export function cartesianPositionOf(linear: Instance<Model>): { id: number; matrix: Matrix4 } | null {
  const value = linear.values.length > 2 ? (linear.values.at(-1) ?? null) : null;
  const id = value && linear.follow('CartesianPosition', value, 'IfcAxis2Placement3D');
  return typeof id === 'number' ? { id, matrix: matrixIn(linear.model, id) } : null;
}

/** The frame that Axis and RefDirection are given in: the curve's, as the standard says, or PlacementRelTo's. */
export type AxesReading = 'curve' | 'parent';

export interface LinearAxes {
  /** Relative to PlacementRelTo, under each reading. They share their origin. */
  frames: Record<AxesReading, Matrix4>;
  /** The turn from one to the other, in radians; zero if the reading makes no difference. */
  apart: number;
  /** The reading that CartesianPosition bears out, where they differ. */
  stated: AxesReading | null;
  /** The one in force. */
  used: AxesReading;
}

export const turnBetween = (first: Matrix4, second: Matrix4): number =>
  new Quaternion()
    .setFromRotationMatrix(first)
    .normalize()
    .angleTo(new Quaternion().setFromRotationMatrix(second).normalize());

function framesOf({ placement, onCurve }: Station): LinearAxes['frames'] {
  const { Axis, RefDirection } = placement;
  const axes = (reference: typeof RefDirection): Matrix4 =>
    evaluateTransform({ type: 'IfcAxis2Placement3D', Location: [0, 0, 0], Axis, RefDirection: reference })
      .matrix;
  const curve = frameAlong(onCurve, placement);
  if (!Axis && !RefDirection) return { curve, parent: curve };
  // An omitted RefDirection is the tangent under either reading.
  return { curve, parent: axes(RefDirection ?? onCurve.tangent.toArray()).copyPosition(curve) };
}

/** Of an IfcLinearPlacement. Throws IfcProblem and CurveError. */
export const linearAxesOf = perEntity((model, id): LinearAxes => {
  const linear = model.get(id);
  const frames = framesOf(stationOf(linear));
  const turn = turnBetween(frames.curve, frames.parent);
  if (turn <= SAME_ANGLE) return { frames, apart: 0, stated: null, used: 'curve' };
  const claim = orNull(() => cartesianPositionOf(linear))?.matrix;
  let stated: AxesReading | null = null;
  // A CartesianPosition left at the origin, unturned, is a blank and no evidence.
  if (
    claim &&
    !(isIdentity(claim) && translationOf(frames.curve).length() * metresPerUnit(model) > OVERRUN_METRES)
  ) {
    const nearer = turnBetween(claim, frames.parent) < turnBetween(claim, frames.curve) ? 'parent' : 'curve';
    if (turnBetween(claim, frames[nearer]) <= AGREED_ANGLE) stated = nearer;
  }
  const chosen = model.readings.linearAxes;
  return { frames, apart: turn, stated, used: chosen === 'stated' ? (stated ?? 'curve') : chosen };
});

/**
 * The frame that the curve gives, relative to PlacementRelTo. It is shared, and must not be changed. An edit names
 * the reading that held before it, as CartesianPosition is then out of date. Throws IfcProblem.
 */
export function computedLinearFrame({ model, id }: Instance<Model>, reading?: AxesReading): Matrix4 {
  const { frames, used } = linearAxesOf(model, id);
  return frames[reading ?? used];
}
