import { Matrix4, Vector3 } from 'three';
import { decompose, inverseOf, product, translationOf, uniformScale } from '../geometry/matrices.ts';
import type { Triple } from '../geometry/vectors.ts';
import { describeMotion } from '../geometry/describe-motion.ts';
import { countOf, formatMetres } from '../text/wording.ts';
import { anchorOf } from '../placement/anchors.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { BOTH, type Pair } from './pair.ts';

/** How the second model as a whole lies relative to the first. */
export interface Gap {
  /** In the common frame: takes a point of the first model to the same point of the second. */
  matrix: Matrix4;
  /** The point of the first model at which the shift is stated. */
  pivot: Vector3;
  basis: string;
}

const CANDIDATES = 12;
const AGREEMENT = 0.9;

function gapBetween(first: Matrix4, second: Matrix4, basis: string): Gap | null {
  const inverse = inverseOf(first);
  return inverse && { matrix: product(second, inverse), pivot: translationOf(first), basis };
}

/** The one motion that nearly all shared elements made, the building among them; null if there is none. */
function gapOfMatches(pair: Pair): Gap | null {
  const poses = pair.matches.flatMap((elements) => {
    const [a, b] = BOTH.map((which) => pair.poseOf(which, elements[which]));
    return a && b ? [{ a, b, element: elements[0] }] : [];
  });
  const solid = poses.filter(({ element }) => element.shapeId !== null);
  const voters = solid.length > 0 ? solid : poses;
  const reference =
    poses.find(({ element }) => element.type === 'IfcBuilding') ??
    poses.find(({ element }) => element.type === 'IfcSite');
  const samples = reference
    ? [reference]
    : voters.filter((_, index) => index % Math.ceil(voters.length / CANDIDATES) === 0);
  // If the second file's numbers are the first's but its unit is not, the true motion includes the units' ratio.
  const mislabelled = metresPerUnit(pair.sides[1].model) / metresPerUnit(pair.sides[0].model);
  for (const ratio of new Set([1, mislabelled])) {
    for (const { a, b } of samples) {
      const scaled = (pose: Matrix4): Matrix4 => product(pose, uniformScale(ratio));
      const gap = gapBetween(
        a,
        scaled(b),
        `judging by the ${countOf(poses.length, 'element')} that both files have`,
      );
      const agreeing = gap
        ? voters.filter((pose) => pair.agree(product(gap.matrix, pose.a), scaled(pose.b))).length
        : 0;
      if (agreeing >= voters.length * AGREEMENT) return gap;
    }
  }
  return null;
}

function gapOfFrames(pair: Pair): Gap | null {
  for (const [type, noun] of [
    ['IfcBuilding', 'building'],
    ['IfcSite', 'site'],
  ] as const) {
    const [a, b] = BOTH.map((which) => pair.poseOf(which, pair.firstOf(which, type)));
    if (a && b) return gapBetween(a, b, `assuming that both were drawn from the same ${noun} origin`);
  }
  return gapBetween(
    pair.pose(0, new Matrix4()),
    pair.pose(1, new Matrix4()),
    'assuming that both were drawn from the same project origin',
  );
}

const isNoGap = (pair: Pair, { matrix, pivot }: Gap): boolean => {
  const at = new Matrix4().setPosition(pivot);
  return pair.agree(product(matrix, at), at);
};

/** An export from another base point can move every placement and leave every shape where it was. */
function shapesCoincide(pair: Pair): boolean {
  const anchors = pair.matches
    .filter(([element]) => element.shapeId !== null)
    .map((elements) =>
      BOTH.map((which) =>
        anchorOf(pair.sides[which].model, elements[which])?.applyMatrix4(pair.frame.matrices[which]),
      ),
    );
  const together = anchors.filter(([a, b]) => a && b && a.distanceTo(b) <= pair.tolerance);
  return (
    anchors.length > 0 &&
    together.length === anchors.length &&
    pair.matches.every((elements) => {
      const [a, b] = BOTH.map((which) => pair.poseOf(which, elements[which])?.setPosition(0, 0, 0));
      return !a || !b || pair.agree(a, b);
    })
  );
}

/** Null if the models line up as far as the files tell. */
export function gapOf(pair: Pair): Gap | null {
  const gap = gapOfMatches(pair) ?? gapOfFrames(pair);
  return gap && !isNoGap(pair, gap) && !shapesCoincide(pair) ? gap : null;
}

/** From two points of the first model and their matches in the second: a turn about Z and a shift. */
export function gapFromPoints([a1, b1, a2, b2]: readonly [Triple, Triple, Triple, Triple]): Gap {
  const [first, second] = [
    new Vector3(...a2).sub(new Vector3(...a1)),
    new Vector3(...b2).sub(new Vector3(...b1)),
  ];
  if (Math.min(Math.hypot(first.x, first.y), Math.hypot(second.x, second.y)) < 0.01) {
    throw new RangeError('The two points of a model must be apart in plan, or they give no direction.');
  }
  const turn = new Matrix4().makeRotationZ(Math.atan2(second.y, second.x) - Math.atan2(first.y, first.x));
  const misfit =
    Math.abs(second.length() / first.length() - 1) > 0.01
      ? `, although they are ${formatMetres(first.length())} apart in one and ${formatMetres(second.length())} in the other`
      : '';
  return {
    matrix: turn.setPosition(...b1).multiply(new Matrix4().setPosition(...a1).invert()),
    pivot: new Vector3(...a1),
    basis: `judging by the points you picked${misfit}`,
  };
}

export interface GapSummary {
  /** In metres, at the pivot. */
  shift: number[];
  distance: number;
  /** In degrees, anticlockwise. */
  turn: number;
  scale: number;
  sentence: string;
}

export function summariseGap({ matrix, pivot, basis }: Gap, onMap: boolean): GapSummary {
  const shift = pivot.clone().applyMatrix4(matrix).sub(pivot);
  const { angle, scales } = decompose(matrix);
  const rounded = shift.clone().multiplyScalar(1e4).round().divideScalar(1e4);
  const motion = describeMotion(matrix.clone().setPosition(rounded), {
    length: formatMetres,
    compass: onMap,
  });
  const apart =
    rounded.length() > 0
      ? `The second model is ${formatMetres(shift.length())} from the first`
      : 'The models share an origin but do not line up';
  return {
    shift: shift.toArray(),
    distance: shift.length(),
    turn: (angle * 180) / Math.PI,
    scale: scales[0],
    sentence: `${apart}, ${basis}. From the first to the second, the model ${motion}.`,
  };
}
