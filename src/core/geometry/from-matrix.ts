import { SingularValueDecomposition } from 'ml-matrix';
import { Matrix4, Vector3 } from 'three';
import { formatDegrees, formatNumber, formatVector, listOf } from '../text/wording.ts';
import { columnOf, decompose, product } from './matrices.ts';
import { evaluateTransform, type Operator3D, type TransformEntity } from './transform.ts';

/** The matrix is one that no IFC entities can express. The message says why. */
export class MatrixError extends RangeError {}

export interface MatrixAnswer {
  /** Innermost first. */
  entities: TransformEntity[];
  /** What they come to, which is the matrix itself unless it was snapped. */
  matrix: Matrix4;
  /** The most that snapping has changed any number by. */
  largestChange: number;
  /** Why each plainer entity will not do. */
  reasons: string[];
}

const AXES = [0, 1, 2] as const;
/** Relative sizes below which a difference is the noise of float64 arithmetic, or of float32. */
const [FLOAT64_NOISE, FLOAT32_NOISE] = [1e-12, 4e-7];
/** However few decimals were printed, snapping changes no axis by more than this share. */
const MOST_SNAPPED = 0.01;

type Basis = Vector3[];

const basisOf = (matrix: Matrix4): Basis => AXES.map((axis) => columnOf(matrix, axis));
const volumeOf = ([x, y, z]: Basis): number => x!.clone().cross(y!).dot(z!);
const decimalsOf = (value: number): number => {
  const [digits = '', exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
};

/** The basis as U·Σ·Vᵀ, with U and V by their columns. */
function singularValuesOf(basis: Basis): { u: Basis; sizes: number[]; v: Basis } {
  const svd = new SingularValueDecomposition(AXES.map((row) => basis.map((axis) => axis.getComponent(row))));
  const [u, v] = [svd.leftSingularVectors, svd.rightSingularVectors].map((matrix) =>
    AXES.map((axis) => new Vector3(...matrix.getColumn(axis))),
  );
  return { u: u!, sizes: svd.diagonal, v: v! };
}

/** The perpendicular unit axes that are nearest to these directions: U·Vᵀ. */
function squared(basis: Basis): Basis {
  const { u, v } = singularValuesOf(basis.map((axis) => axis.clone().normalize()));
  return AXES.map((axis) =>
    AXES.reduce((sum, term) => sum.addScaledVector(u[term]!, v[term]!.getComponent(axis)), new Vector3()),
  );
}

/** Makes a test of whether another basis could have been printed as this one. */
function roundingOf(basis: Basis): (other: Basis) => boolean {
  const numbers = basis.flatMap((axis) => axis.toArray());
  const decimals = Math.max(...numbers.map(decimalsOf));
  const isShort = (value: number): boolean => Number(value.toPrecision(9)) === value;
  const isSingle = numbers.every((value) => isShort(value) || Math.fround(value) === value);
  // Nobody rounds their way to perpendicular axes of round lengths, so such numbers are meant.
  const isMeant = basis.every(
    (axis, index) =>
      Math.abs(axis.dot(basis[(index + 1) % 3]!)) <= FLOAT64_NOISE * axis.lengthSq() &&
      decimalsOf(Number(axis.length().toPrecision(13))) <= Math.min(decimals, 6),
  );
  const lastPlace = decimals < 2 || isMeant ? 0 : 10 ** -decimals;
  const noise = isSingle && !isMeant ? FLOAT32_NOISE : FLOAT64_NOISE;
  // The nearest axes are not quite the ones that were rounded, so a number may be out by more than half a place.
  const allowed = (value: number, length: number): number =>
    Math.min(lastPlace * (value === 0 ? 0.49 : 1), MOST_SNAPPED * length) + noise * length;
  return (other) =>
    basis.every((axis, index) =>
      axis.toArray().every((value, row) => {
        return Math.abs(other[index]!.getComponent(row) - value) <= allowed(value, axis.length());
      }),
    );
}

const written = (direction: Vector3): number[] =>
  direction.toArray().map((value) => Number(value.toFixed(14)) + 0);

function operatorOf([x, y, z]: Basis, scales: readonly number[], LocalOrigin: number[]): Operator3D {
  const [Scale = 1, Scale2 = 1, Scale3 = 1] = scales.map((scale) => Number(scale.toPrecision(14)));
  const common = { Axis1: written(x!), Axis2: written(y!), LocalOrigin, Scale, Axis3: written(z!) };
  return Scale === Scale2 && Scale === Scale3
    ? { type: 'IfcCartesianTransformationOperator3D', ...common }
    : { type: 'IfcCartesianTransformationOperator3DnonUniform', ...common, Scale2, Scale3 };
}

const ORDERS = ['012', '021', '102', '120', '201', '210'].map((order) => Array.from(order, Number));

/** A turn, then a stretch. Of the 24 ways to name the stretch's axes, this takes the one with the least turn. */
function shearOf(basis: Basis, origin: number[]): Operator3D[] {
  const { u, sizes, v } = singularValuesOf(basis);
  const ways = ORDERS.flatMap((order) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
      const named = (axes: Basis): Basis =>
        order.map((from, axis) => axes[from]!.clone().multiplyScalar(bits & (1 << axis) ? -1 : 1));
      return { u: named(u), v: named(v), sizes: order.map((from) => sizes[from]!) };
    }),
  ).filter((way) => volumeOf(way.v) > 0);
  const traceOf = ({ v: [x, y, z] }: (typeof ways)[number]): number => x!.x + y!.y + z!.z;
  const best = ways.reduce((most, way) => (traceOf(way) > traceOf(most) + 1e-9 ? way : most));
  const turn = AXES.map((axis) => new Vector3(...best.v.map((column) => column.getComponent(axis))));
  return [operatorOf(turn, [1, 1, 1], [0, 0, 0]), operatorOf(best.u, best.sizes, origin)];
}

/** Whether these four numbers are (0, 0, 0, 1), but for the noise that inverting a matrix leaves. */
export const isAffineRow = (row: readonly number[]): boolean =>
  row.every((value, index) => Math.abs(value - (index === 3 ? 1 : 0)) <= (index === 3 ? 1e-6 : 1e-12));

function refuseUnfit(matrix: Matrix4): void {
  const { elements } = matrix;
  if (!elements.every((value) => Math.abs(value) <= 1e30))
    throw new MatrixError('Each number of the matrix must be finite, and at most 1e30.');
  const lastRow = [3, 7, 11, 15].map((index) => elements[index]!);
  if (!isAffineRow(lastRow)) {
    const isTransposed = isAffineRow(elements.slice(12));
    throw new MatrixError(
      `The last row is ${formatVector(lastRow, 6)}, not (0, 0, 0, 1). That makes the matrix projective, as a camera’s is, and IFC has no such transform.${isTransposed ? ' Its last column is (0, 0, 0, 1), so rows and columns are probably swapped.' : ''}`,
    );
  }
  const directions = basisOf(matrix).map((axis) =>
    axis.length() > 1e-30 ? axis.normalize() : axis.set(0, 0, 0),
  );
  if (Math.abs(volumeOf(directions)) < 1e-10)
    throw new MatrixError(
      'The matrix is singular: its determinant is 0, so it flattens every shape. IFC’s scales must be greater than zero.',
    );
}

function plainest(matrix: Matrix4): Pick<MatrixAnswer, 'entities' | 'reasons'> {
  const basis = basisOf(matrix);
  const origin = columnOf(matrix, 3)
    .toArray()
    .map((value) => value + 0);
  const [axes, lengths] = [squared(basis), basis.map((axis) => axis.length())];
  const couldBe = roundingOf(basis);
  const fits = (scales: readonly number[]): boolean =>
    couldBe(axes.map((axis, index) => axis.clone().multiplyScalar(scales[index]!)));
  /** The shortest numbers that will do, so that a rounded 2 is written as 2. */
  const shortest = (scales: readonly number[]): number[] | undefined =>
    Array.from({ length: 15 }, (_, digits) =>
      scales.map((scale) => Number(scale.toPrecision(digits + 1))),
    ).find(fits);

  const mirrors = volumeOf(basis) < 0;
  const isRigid = fits([1, 1, 1]);
  if (isRigid && !mirrors) {
    const [RefDirection, Axis] = [written(axes[0]!), written(axes[2]!)];
    return { entities: [{ type: 'IfcAxis2Placement3D', Location: origin, Axis, RefDirection }], reasons: [] };
  }
  const mean = (lengths[0]! + lengths[1]! + lengths[2]!) / 3;
  const uniform = isRigid ? [1, 1, 1] : shortest([mean, mean, mean]);
  const scales = uniform ?? shortest(lengths);
  const deeds = [
    ...(mirrors ? ['mirrors'] : []),
    ...(isRigid
      ? []
      : uniform
        ? [`scales by ${formatNumber(uniform[0]!, 6)}`]
        : [scales ? 'stretches' : 'shears']),
  ];
  const reasons = [
    `An IfcAxis2Placement3D only turns and moves, and this matrix ${listOf(deeds)}.${mirrors ? ' Scales must be positive, so Axis2 carries the mirror.' : ''}`,
  ];
  if (scales && !uniform)
    reasons.push(
      `An IfcCartesianTransformationOperator3D has one Scale, and these axes are ${listOf(scales.map(String))} long.`,
    );
  if (scales) return { entities: [operatorOf(axes, scales, origin)], reasons };
  const { shear } = decompose(matrix);
  reasons.push(
    `One operator always has perpendicular axes, and these are ${shear < 1e-4 ? 'slightly' : formatDegrees(shear)} out of square. So it takes two, in nested mapped items: a turn inside a stretch.`,
  );
  return { entities: shearOf(basis, origin), reasons };
}

/** The plainest entities that make a matrix. Numbers that were rounded for printing are snapped. Throws MatrixError. */
export function entitiesFor(given: Matrix4): MatrixAnswer {
  refuseUnfit(given);
  const { entities, reasons } = plainest(given);
  const matrix = entities.reduce(
    (inner, entity) => product(evaluateTransform(entity).matrix, inner),
    new Matrix4(),
  );
  const size = Math.max(...basisOf(given).map((axis) => axis.length()));
  const change = Math.max(...given.elements.map((value, index) => Math.abs(value - matrix.elements[index]!)));
  return { entities, matrix, largestChange: change > 10 * FLOAT64_NOISE * size ? change : 0, reasons };
}

/** Null if nothing was snapped. */
export const describeSnapping = ({ largestChange }: MatrixAnswer): string | null =>
  largestChange === 0
    ? null
    : `The numbers look rounded, so they were snapped to exact axes. The largest change is ${Number(largestChange.toPrecision(2))}.`;
