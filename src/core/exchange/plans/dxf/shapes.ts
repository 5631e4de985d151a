import { Matrix4, Vector3 } from 'three';
import { bSplineCurve } from '../../../geometry/curves/b-spline.ts';
import { CurveError } from '../../../geometry/curves/curve.ts';
import { quickPolylineOf } from '../../../geometry/curves/sample.ts';
import type { Triple } from '../../../geometry/vectors.ts';
import { MAX_PLAN_VERTICES, STROKE_FIELDS, TooManyVertices } from '../plan.ts';
import { numberOf, plainText, unformatted, type Groups } from './records.ts';

/** In the coordinates of the drawing, or of the block that it is in. */
export interface Shape {
  stroke: number[];
  label?: string;
}

export interface Entity {
  groups: Groups;
  /** The VERTEX records of a POLYLINE. */
  followers: Groups[];
  /** How far a chord may stand off its curve. */
  tolerance: number;
}

const TURN = 2 * Math.PI;
const [MIN_SIDES, MAX_SIDES] = [12, 8192];

export const pointAt = (groups: Groups, code: number, otherwise = 0): Triple => [
  groups.number(code, otherwise),
  groups.number(code + 10, otherwise),
  groups.number(code + 20),
];

const normalOf = (groups: Groups): Vector3 =>
  new Vector3(groups.number(210), groups.number(220), groups.number(230, 1));

/** From an entity's object coordinate system, by the DXF reference's arbitrary axis algorithm. Null if it does nothing. */
export function objectFrameOf(groups: Groups): Matrix4 | null {
  const z = normalOf(groups).normalize();
  if (z.x === 0 && z.y === 0 && z.z >= 0) return null;
  const isNearZ = Math.abs(z.x) < 1 / 64 && Math.abs(z.y) < 1 / 64;
  const x = (isNearZ ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1)).cross(z).normalize();
  return new Matrix4().makeBasis(x, z.clone().cross(x), z);
}

export function movedStroke(stroke: number[], matrix: Matrix4 | null): number[] {
  if (!matrix) return stroke;
  const [moved, point] = [stroke.slice(), new Vector3()];
  for (let at = 0; at < moved.length; at += STROKE_FIELDS)
    point.fromArray(moved, at).applyMatrix4(matrix).toArray(moved, at);
  return moved;
}

const inObjectFrame = (groups: Groups, stroke: number[]): Shape => ({
  stroke: movedStroke(stroke, objectFrameOf(groups)),
});

const stepsFor = (sweep: number, radius: number, tolerance: number): number =>
  Math.ceil(
    (Math.abs(sweep) / TURN) *
      Math.min(MAX_SIDES, Math.max(MIN_SIDES, TURN / Math.sqrt((8 * tolerance) / Math.abs(radius)))),
  ) || 1;

/** Anticlockwise from one angle to another. Equal angles are a whole turn. */
const sweepBetween = (from: number, to: number): number => {
  const sweep = (((to - from) % TURN) + TURN) % TURN;
  return sweep < 1e-9 || sweep > TURN - 1e-9 ? TURN : sweep;
};

function ellipse(
  centre: Triple,
  major: Triple,
  minor: Triple,
  from: number,
  sweep: number,
  tolerance: number,
): number[] {
  const steps = stepsFor(sweep, Math.hypot(...major), tolerance);
  const stroke: number[] = [];
  for (let step = 0; step <= steps; step++) {
    const [cos, sin] = [Math.cos(from + (sweep * step) / steps), Math.sin(from + (sweep * step) / steps)];
    for (let axis = 0; axis < 3; axis++) stroke.push(centre[axis]! + major[axis]! * cos + minor[axis]! * sin);
    stroke.push(Number(sweep < TURN && step % steps === 0));
  }
  return stroke;
}

function arc({ groups, tolerance }: Entity): Shape {
  const [radius, from, to] = [
    groups.number(40, NaN),
    (groups.number(50) * TURN) / 360,
    (groups.number(51) * TURN) / 360,
  ];
  return inObjectFrame(
    groups,
    ellipse(
      pointAt(groups, 10, NaN),
      [radius, 0, 0],
      [0, radius, 0],
      from,
      sweepBetween(from, to),
      tolerance,
    ),
  );
}

type Bulged = [x: number, y: number, z: number, bulge: number];

/** A bulge is the tangent of a quarter of the angle that the next stretch turns through, anticlockwise. */
function polyline(vertices: Bulged[], isClosed: boolean, tolerance: number): number[] {
  const path = isClosed && vertices.length > 1 ? [...vertices, vertices[0]!] : vertices;
  const stroke: number[] = [];
  path.forEach(([x, y, z, bulge], index) => {
    stroke.push(x, y, Number.isNaN(bulge) ? Infinity : z, 1);
    const next = path[index + 1];
    if (!next || !(Math.abs(bulge) > 1e-9)) return;
    const [dx, dy, sweep] = [next[0] - x, next[1] - y, 4 * Math.atan(bulge)];
    const steps = stepsFor(sweep, Math.hypot(dx, dy) / 2 / Math.sin(sweep / 2), tolerance);
    // Each point is reached by its own chord from the start, since a flat arc's centre is too far off to be exact.
    for (let step = 1; step < steps; step++) {
      const part = (sweep * step) / steps;
      const [reach, turn] = [Math.sin(part / 2) / Math.sin(sweep / 2), (part - sweep) / 2];
      const [cos, sin] = [reach * Math.cos(turn), reach * Math.sin(turn)];
      stroke.push(x + dx * cos - dy * sin, y + dx * sin + dy * cos, z, 0);
    }
    if (stroke.length > STROKE_FIELDS * MAX_PLAN_VERTICES) throw new TooManyVertices();
  });
  return stroke;
}

/** The points that start at each `code`, with whatever bulge follows them. */
function listed({ codes, values }: Groups, code: number, z = 0): Bulged[] {
  const [points, fields]: [Bulged[], number[]] = [[], [code, code + 10, code + 20, 42]];
  codes.forEach((each, index) => {
    if (each === code) points.push([NaN, NaN, z, 0]);
    const [field, point] = [fields.indexOf(each), points.at(-1)];
    if (point && field >= 0) point[field] = numberOf(values[index]!);
  });
  return points;
}

const hasFlag = (groups: Groups, flag: number): boolean => (groups.number(70) & flag) !== 0;

function heavyPolyline({ groups, followers, tolerance }: Entity): Shape | string {
  if (hasFlag(groups, 16 | 64)) return 'POLYLINE mesh';
  const isSpatial = hasFlag(groups, 8);
  const vertices = followers
    // These are a spline's frame, and not on the line.
    .filter((vertex) => !hasFlag(vertex, 16))
    .map((vertex): Bulged => {
      const [x, y, z] = pointAt(vertex, 10, NaN);
      return isSpatial
        ? [x, y, z, 0]
        : [x, y, groups.number(30) || groups.number(38) || z, vertex.number(42)];
    });
  const stroke = polyline(vertices, hasFlag(groups, 1), tolerance);
  return isSpatial ? { stroke } : inObjectFrame(groups, stroke);
}

function spline({ groups, tolerance }: Entity): Shape | string {
  const controls = listed(groups, 10).map(([x, y, z]) => [x, y, z]);
  if (controls.length === 0) return 'SPLINE without control points';
  const [knots, weights] = [groups.all(40).map(numberOf), groups.all(41).map(numberOf)];
  if (![...controls.flat(), ...knots].every(Number.isFinite)) return 'with unreadable coordinates';
  const firsts = knots.flatMap((knot, index) => (knot === knots[index - 1] ? [] : [index]));
  try {
    const curve = bSplineCurve({
      type: 'IfcRationalBSplineCurveWithKnots',
      CurveForm: 'UNSPECIFIED',
      KnotSpec: 'UNSPECIFIED',
      ClosedCurve: false,
      SelfIntersect: false,
      Degree: groups.number(71, 3),
      ControlPointsList: controls,
      Knots: firsts.map((index) => knots[index]!),
      KnotMultiplicities: firsts.map((index, at) => (firsts[at + 1] ?? knots.length) - index),
      WeightsData: weights.length > 0 ? weights : controls.map(() => 1),
    });
    const points = quickPolylineOf(curve, tolerance);
    return {
      stroke: points.flatMap(({ x, y, z }, index) => [x, y, z, Number(index % (points.length - 1) === 0)]),
    };
  } catch (error) {
    if (error instanceof CurveError) return 'SPLINE that cannot be evaluated';
    throw error;
  }
}

function text({ groups }: Entity, verticalCode: number): Shape {
  // Text that is not set from its left stands at its second point, but for the two kinds that are stretched between both.
  const across = groups.number(72);
  const isAtSecond =
    (across !== 0 || groups.number(verticalCode) !== 0) &&
    across !== 3 &&
    across !== 5 &&
    groups.codes.includes(11);
  return {
    ...inObjectFrame(groups, [...pointAt(groups, isAtSecond ? 11 : 10, NaN), 0]),
    label: plainText(groups.text(1)),
  };
}

const through = (groups: Groups, codes: number[]): number[] =>
  codes
    .filter((code) => code < 13 || groups.codes.includes(code))
    .flatMap((code) => [...pointAt(groups, code, NaN), 1]);

const solid = ({ groups }: Entity): Shape => inObjectFrame(groups, through(groups, [10, 11, 13, 12, 10]));

/** By entity type: its shape, or the name under which it is left out. */
export const SHAPES = new Map<string, (entity: Entity) => Shape | string>(
  Object.entries({
    LINE: ({ groups }) => ({ stroke: through(groups, [10, 11]) }),
    POINT: ({ groups }) => ({ stroke: through(groups, [10]) }),
    ARC: arc,
    CIRCLE: arc,
    ELLIPSE({ groups, tolerance }) {
      const [major, from] = [new Vector3(...pointAt(groups, 11)), groups.number(41)];
      const minor = normalOf(groups)
        .cross(major)
        .setLength(major.length() * groups.number(40, 1));
      return {
        stroke: ellipse(
          pointAt(groups, 10, NaN),
          major.toArray(),
          minor.toArray(),
          from,
          sweepBetween(from, groups.number(42)),
          tolerance,
        ),
      };
    },
    LWPOLYLINE: ({ groups, tolerance }) =>
      inObjectFrame(groups, polyline(listed(groups, 10, groups.number(38)), hasFlag(groups, 1), tolerance)),
    POLYLINE: heavyPolyline,
    SPLINE: spline,
    SOLID: solid,
    TRACE: solid,
    '3DFACE': ({ groups }) => ({ stroke: through(groups, [10, 11, 12, 13, 10]) }),
    TEXT: (entity) => text(entity, 73),
    ATTRIB: (entity) => text(entity, 74),
    ATTDEF: (entity) => text(entity, 74),
    MTEXT: ({ groups }) => ({
      stroke: [...pointAt(groups, 10, NaN), 0],
      label: unformatted(
        [...groups.all(3), ...groups.all(1)].map((part) => part.replace(/\r$/, '')).join(''),
      ),
    }),
  } satisfies Record<string, (entity: Entity) => Shape | string>),
);
