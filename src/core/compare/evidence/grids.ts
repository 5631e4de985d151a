import { Line3, Matrix4, Vector3 } from 'three';
import { domainOf, pointAt } from '../../geometry/curves/curve.ts';
import { firstMeeting } from '../../geometry/curves/intersect.ts';
import { product } from '../../geometry/matrices.ts';
import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf } from '../../ifc/products.ts';
import { axesOfGrid, axisCurve } from '../../placement/grid.ts';
import { worldOf } from '../../placement/resolve.ts';
import { countOf } from '../../text/wording.ts';
import { BOTH, type Pair, type Which } from '../pair.ts';
import { DRAWN_TWICE_METRES, evenSample, type Evidence } from './evidence.ts';

const MAX_TAGS = 24;
/** Axes that meet at less than this sine give no sharp point. */
const LEAST_CROSSING = 0.2;

interface Axis {
  id: number;
  tag: string;
  grid: number;
  /** From the grid's own frame to the common one. */
  matrix: Matrix4;
}

function axesOf(pair: Pair, which: Which): Axis[] {
  const { model } = pair.sides[which];
  return [...model.all('IfcGrid')].flatMap((grid) => {
    const world = worldOf(model, productsOf(model).get(grid.id)!);
    if (!world) return [];
    const matrix = product(pair.frame.matrices[which], world);
    return axesOfGrid(grid).flatMap((id) => {
      const tag = orNull(() => model.get(id).text('AxisTag'))
        ?.trim()
        .toUpperCase();
      return tag ? [{ id, tag, grid: grid.id, matrix }] : [];
    });
  });
}

function straightLineOf(model: Model, id: number): Line3 | null {
  const whole = axisCurve(model, id);
  const curve = whole.window?.(0, 1) ?? whole;
  const [from, to] = domainOf(curve);
  const [start, middle, end] = [0, 0.37, 1].map(
    (share) => pointAt(curve, from + share * (to - from)).point,
  ) as [Vector3, Vector3, Vector3];
  const line = new Line3(start, end);
  return line.closestPointToPoint(middle, false, new Vector3()).distanceTo(middle) < 1e-6 * line.distance()
    ? line
    : null;
}

/** Straight axes meet where they would if they went on, since each discipline draws them to its own length. */
function crossingOf(model: Model, first: Axis, second: Axis): Vector3 | null {
  const [a, b] = [first, second].map(({ id }) => straightLineOf(model, id));
  if (!a || !b) return firstMeeting(axisCurve(model, first.id), axisCurve(model, second.id))?.point ?? null;
  const [u, v] = [a, b].map((line) => line.delta(new Vector3()).normalize()) as [Vector3, Vector3];
  const sine = u.clone().cross(v).z;
  return Math.abs(sine) < LEAST_CROSSING
    ? null
    : a.start.clone().addScaledVector(u, b.start.clone().sub(a.start).cross(v).z / sine);
}

/** By pair of tags: where they cross, in plan. A model may repeat its grid on each storey, or for each building. */
function crossingsOf(
  model: Model,
  axes: Axis[],
): Map<string | undefined, { tags: string[]; point: Vector3 }[]> {
  const crossings = [...groupBy(axes, ({ grid }) => grid).values()].flatMap((own) =>
    own.flatMap((a) =>
      own.flatMap((b) => {
        const point = a.tag < b.tag && orNull(() => crossingOf(model, a, b));
        return point ? [{ tags: [a.tag, b.tag], point: point.clone().applyMatrix4(a.matrix).setZ(0) }] : [];
      }),
    ),
  );
  return groupBy(crossings, ({ tags }) => tags.join('\n'));
}

/** The turn about the vertical and the shift that take the first points nearest to the second. */
function bestFit(points: readonly (readonly [Vector3, Vector3])[]): { matrix: Matrix4; pivot: Vector3 } {
  const [from, to] = BOTH.map((which) =>
    points.reduce((sum, twin) => sum.add(twin[which]), new Vector3()).divideScalar(points.length),
  ) as [Vector3, Vector3];
  let [cosine, sine] = [0, 0];
  for (const [a, b] of points) {
    const [u, v] = [a.clone().sub(from), b.clone().sub(to)];
    cosine += u.dot(v);
    sine += u.cross(v).z;
  }
  const turn = new Matrix4().makeRotationZ(Math.atan2(sine, cosine)).setPosition(to);
  return { matrix: turn.multiply(new Matrix4().setPosition(from).invert()), pivot: from };
}

/** Where grid axes with the same tags cross. It says nothing of height. */
export function byGrids(pair: Pair): Evidence | null {
  const axes = BOTH.map((which) => axesOf(pair, which));
  const [ours, theirs] = axes.map((own) => new Set(own.map(({ tag }) => tag)));
  const shared = [...ours!].filter((tag) => theirs!.has(tag));
  const tried = new Set(evenSample(shared, MAX_TAGS));
  const [first, second] = BOTH.map((which) =>
    crossingsOf(
      pair.sides[which].model,
      axes[which]!.filter(({ tag }) => tried.has(tag)),
    ),
  );
  const twins = [...first!].flatMap(([key, a]) =>
    second!.has(key) ? [[a, second!.get(key)!] as const] : [],
  );
  if (twins.length < 2) return null;
  const subject = `the ${countOf(shared.length, 'grid axis', 'grid axes')} that both have`;
  const tolerance = Math.max(pair.tolerance, DRAWN_TWICE_METRES);
  const carried = (motion: Matrix4): typeof twins =>
    twins.filter(([a, b]) =>
      a.some((p) => b.some((q) => p.point.clone().applyMatrix4(motion).distanceTo(q.point) <= tolerance)),
    );
  const isEnough = (agreeing: typeof twins): boolean => agreeing.length >= Math.max(2, twins.length * 0.6);
  if (isEnough(carried(new Matrix4()))) return { kind: 'grids', subject, gap: null };

  // One axis that was moved must not spoil the fit, so pairs of crossings propose it. Any two buildings have an A
  // and a 1: grids that no turn and shift bring together are different grids.
  const fitOf = (some: typeof twins): ReturnType<typeof bestFit> =>
    bestFit(some.map(([a, b]) => [a[0]!.point, b[0]!.point]));
  const seeds = evenSample(twins, 8);
  const agreeing = seeds
    .flatMap((a, index) => seeds.slice(index + 1).map((b) => carried(fitOf([a, b]).matrix)))
    .find(isEnough);
  return agreeing
    ? { kind: 'grids', subject, gap: { ...fitOf(agreeing), basis: `judging by ${subject}` } }
    : null;
}
