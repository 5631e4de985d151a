import { Vector3 } from 'three';
import {
  orthogonalComplement,
  toTriple,
  unitVector,
  VANISHING_LENGTH,
  type Coordinates,
  type Triple,
} from './vectors.ts';

export type AxisIndex = 0 | 1 | 2;

/** How one axis of U was found. */
export interface AxisStep {
  axis: AxisIndex;
  /** The attribute that this step reads, or null if the axis follows from the others. */
  attribute: string | null;
  method: 'normalise' | 'project' | 'complement' | 'side' | 'cross';
  /** Where `seed` came from. With `fallback`, the schema gives no answer. */
  source: 'given' | 'default' | 'derived' | 'fallback';
  /** The unit vector that the step starts from. */
  seed: Triple;
  /** Dot products of the seed with earlier axes: the parts removed or, for `side`, the side chosen. */
  parts: { axis: AxisIndex; amount: number }[];
  remainder: Triple;
  result: Triple;
}

export interface Axes {
  u: [Vector3, Vector3, Vector3];
  steps: AxisStep[];
  /** Why the schema gives no answer, one sentence a cause; empty if it gives one. */
  indeterminacies: string[];
}

const unitX = (): Vector3 => new Vector3(1, 0, 0);
const unitY = (): Vector3 => new Vector3(0, 1, 0);
const unitZ = (): Vector3 => new Vector3(0, 0, 1);

/** Collects the steps and the indeterminacies while axes are worked out. */
class Derivation {
  readonly steps: AxisStep[] = [];
  readonly indeterminacies: string[] = [];

  /** The given direction at unit length. A zero direction is treated as omitted. */
  given(attribute: string, direction: Coordinates | null): Vector3 | null {
    const unit = direction && unitVector(direction);
    if (direction && !unit) this.indeterminacies.push(`${attribute} is a zero direction.`);
    return unit;
  }

  record(
    axis: AxisIndex,
    attribute: string | null,
    method: AxisStep['method'],
    source: AxisStep['source'],
    result: Vector3,
  ): Vector3 {
    const triple = toTriple(result);
    this.steps.push({
      axis,
      attribute,
      method,
      source,
      seed: triple,
      parts: [],
      remainder: triple,
      result: triple,
    });
    return result;
  }

  /** The seed less its parts along earlier axes, normalised; null if nothing is left. */
  project(
    axis: AxisIndex,
    attribute: string,
    source: AxisStep['source'],
    seed: Vector3,
    earlier: [AxisIndex, Vector3][],
  ): Vector3 | null {
    const remainder = seed.clone();
    const parts = earlier.map(([index, along]) => {
      const amount = seed.dot(along);
      remainder.addScaledVector(along, -amount);
      return { axis: index, amount };
    });
    if (remainder.length() < VANISHING_LENGTH) return null;
    // A second pass removes the rounding error that a nearly parallel seed leaves behind.
    const result = remainder.clone().normalize();
    for (const [, along] of earlier) result.addScaledVector(along, -result.dot(along));
    result.normalize();
    this.steps.push({
      axis,
      attribute,
      method: 'project',
      source,
      seed: toTriple(seed),
      parts,
      remainder: toTriple(remainder),
      result: toTriple(result),
    });
    return result;
  }

  exactAxis(axis: AxisIndex, attribute: string, direction: Coordinates | null, byDefault: Vector3): Vector3 {
    const unit = this.given(attribute, direction);
    return this.record(
      axis,
      attribute,
      'normalise',
      unit ? 'given' : direction ? 'fallback' : 'default',
      unit ?? byDefault,
    );
  }

  /** IfcFirstProjAxis. */
  firstProjAxis(z: Vector3, attribute: string, direction: Coordinates | null, zAttribute: string): Vector3 {
    const given = this.given(attribute, direction);
    const fromGiven = given && this.project(0, attribute, 'given', given, [[2, z]]);
    if (fromGiven) return fromGiven;
    if (given)
      this.indeterminacies.push(
        `${attribute} lies along ${zAttribute}, so nothing of it is left for the X axis.`,
      );
    const source = direction ? 'fallback' : 'default';
    const fromX = this.project(0, attribute, source, unitX(), [[2, z]]);
    if (fromX) return fromX;
    // The schema switches its default for +X alone, and overlooks −X.
    const overlooked = !direction && z.x < 0;
    if (overlooked)
      this.indeterminacies.push(
        `${zAttribute} is (−1, 0, 0), which lies along the default ${attribute} (1, 0, 0).`,
      );
    return this.project(0, attribute, overlooked ? 'fallback' : source, unitY(), [[2, z]]) ?? unitY();
  }

  /** IfcSecondProjAxis. Its default is (0, 1, 0), not Z × X, which is how a mirror can arise unasked. */
  secondProjAxis(z: Vector3, x: Vector3, direction: Coordinates | null): Vector3 {
    const seed = direction ? this.given('Axis2', direction) : unitY();
    const y =
      seed &&
      this.project(1, 'Axis2', direction ? 'given' : 'default', seed, [
        [2, z],
        [0, x],
      ]);
    if (y) return y;
    const subject = direction ? 'Axis2' : 'The default Axis2 (0, 1, 0)';
    if (seed)
      this.indeterminacies.push(`${subject} lies in the plane of U1 and U3, so it picks neither side.`);
    return this.record(1, 'Axis2', 'cross', 'fallback', z.clone().cross(x));
  }

  finish(x: Vector3, y: Vector3, z: Vector3): Axes {
    return { u: [x, y, z], steps: this.steps, indeterminacies: this.indeterminacies };
  }
}

const inPlane = (direction: Coordinates | null): Coordinates | null => direction && direction.slice(0, 2);

/** IfcBaseAxis in three dimensions. */
export function baseAxis3D(
  axis1: Coordinates | null,
  axis2: Coordinates | null,
  axis3: Coordinates | null,
): Axes {
  const derivation = new Derivation();
  const z = derivation.exactAxis(2, 'Axis3', axis3, unitZ());
  const x = derivation.firstProjAxis(z, 'Axis1', axis1, 'Axis3');
  return derivation.finish(x, derivation.secondProjAxis(z, x, axis2), z);
}

/** IfcBaseAxis in two dimensions. */
export function baseAxis2D(axis1: Coordinates | null, axis2: Coordinates | null): Axes {
  const derivation = new Derivation();
  const first = derivation.given('Axis1', inPlane(axis1));
  const second = derivation.given('Axis2', inPlane(axis2));
  if (second && !first) {
    const y = derivation.record(1, 'Axis2', 'normalise', 'given', second);
    const x = derivation.record(
      0,
      'Axis1',
      'complement',
      axis1 ? 'fallback' : 'derived',
      orthogonalComplement(y).negate(),
    );
    return derivation.finish(x, y, unitZ());
  }
  const x = derivation.record(
    0,
    'Axis1',
    'normalise',
    first ? 'given' : axis1 ? 'fallback' : 'default',
    first ?? unitX(),
  );
  const y = orthogonalComplement(x);
  if (second) {
    const dot = second.dot(y);
    // Parallel directions of different lengths must not mirror by rounding.
    const amount = Math.abs(dot) < 1e-15 ? 0 : dot;
    const remainder = toTriple(y);
    if (amount < 0) y.negate();
    derivation.steps.push({
      axis: 1,
      attribute: 'Axis2',
      method: 'side',
      source: 'given',
      seed: toTriple(second),
      parts: [{ axis: 0, amount }],
      remainder,
      result: toTriple(y),
    });
  } else derivation.record(1, 'Axis2', 'complement', axis2 ? 'fallback' : 'derived', y);
  return derivation.finish(x, y, unitZ());
}

/** IfcBuildAxes, for IfcAxis2Placement3D. */
export function buildAxes(axis: Coordinates | null, refDirection: Coordinates | null): Axes {
  const derivation = new Derivation();
  const z = derivation.exactAxis(2, 'Axis', axis, unitZ());
  const x = derivation.firstProjAxis(z, 'RefDirection', refDirection, 'Axis');
  return derivation.finish(x, derivation.record(1, null, 'cross', 'derived', z.clone().cross(x)), z);
}

/** IfcBuild2Axes, for IfcAxis2Placement2D. */
export function build2Axes(refDirection: Coordinates | null): Axes {
  const derivation = new Derivation();
  const x = derivation.exactAxis(0, 'RefDirection', inPlane(refDirection), unitX());
  return derivation.finish(
    x,
    derivation.record(1, null, 'complement', 'derived', orthogonalComplement(x)),
    unitZ(),
  );
}
