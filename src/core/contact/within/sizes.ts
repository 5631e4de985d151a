import { Matrix4, Vector3, type Box3 } from 'three';
import { diagonalOf } from '../../geometry/boxes.ts';
import { medianOf } from '../../geometry/median.ts';
import { columnOf, product, uniformScale } from '../../geometry/matrices.ts';
import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { bodyOf, shapeOf } from '../../placement/mapping.ts';
import { solidsIn } from '../../placement/solids.ts';
import { boxAroundBodies, isBlock, type Body } from './body.ts';
import type { Filling } from './fillings.ts';
import { isSolid, type Kind } from './kinds.ts';
import { someOf } from './some-of.ts';
import { mappedItemsOf, UNIT_RATIOS } from './slips.ts';

/** In metres: the least and the most for the middle side of a kind's box, and the same for its longest. */
const LIMITS: Partial<Record<Kind, [least: number, most: number, shortest: number, longest: number]>> = {
  door: [0.02, 12, 0.1, 30],
  window: [0.02, 12, 0.05, 60],
  furniture: [0.003, 15, 0.02, 40],
  column: [0.004, 15, 0.02, 150],
  beam: [0.003, 40, 0.01, 300],
  wall: [0.004, 150, 0.03, 1000],
  slab: [0.01, 1000, 0.06, 3000],
  roof: [0.01, 500, 0.06, 1000],
  space: [0.05, 500, 0.1, 1000],
  stair: [0.02, 60, 0.05, 200],
  railing: [0.003, 300, 0.02, 3000],
  covering: [0.002, 300, 0.01, 1000],
  footing: [0.01, 500, 0.05, 1000],
  part: [0.0005, 150, 0.002, 500],
};

/** Which numbers of a shape are in the wrong unit. */
export type SizeLink = 'target' | 'profile' | 'profile and position' | 'depth' | 'shape';

/** A way to give a body a likely size. */
export interface Resizing {
  link: SizeLink;
  /** What the numbers are to be multiplied by. */
  ratio: number;
  /** In metres. */
  motion: Matrix4;
}

export interface Missized {
  bodies: Body[];
  isTooLarge: boolean;
  /** Each for all the bodies, the likeliest first. */
  resizings: Map<number, Resizing>[];
}

/** The one extrusion that a body is, and the frames of its profile and of itself, from their own coordinates. */
export function extrusionOf(
  model: Model,
  { product: element }: Body,
): { id: number; profileId: number; profile: Matrix4; solid: Matrix4 } | null {
  const [body, another] = bodyOf(shapeOf(model, element));
  if (!body || another || body.items.length > 0 || body.solids.length !== 1) return null;
  const [solid, second] = solidsIn(model, body.solids[0]!).filter(({ cuts }) => !cuts);
  if (!solid?.profileId || second || !model.isA(solid.id, 'IfcExtrudedAreaSolid')) return null;
  if (orNull(() => model.get(solid.id).reference('SweptArea')) !== solid.profileId) return null;
  const frameOf = (kind: string): Matrix4 =>
    solid.steps.find((step) => step.kind === kind)?.matrix ?? new Matrix4();
  return {
    id: solid.id,
    profileId: solid.profileId,
    solid: frameOf('solid-position'),
    profile: product(frameOf('solid-position'), frameOf('profile-position')),
  };
}

function* resizingsOf(model: Model, body: Body): Generator<Resizing> {
  const within = (frame: Matrix4, scaling: Matrix4): Matrix4 => {
    const outer = product(body.frame, frame);
    return product(outer, scaling).multiply(outer.invert());
  };
  const [item, another] = mappedItemsOf(model, body);
  const extrusion = extrusionOf(model, body);
  for (const ratio of UNIT_RATIOS) {
    if (item && !another) yield { link: 'target', ratio, motion: within(item.target, uniformScale(ratio)) };
    else yield { link: 'shape', ratio, motion: within(new Matrix4(), uniformScale(ratio)) };
    if (!extrusion) continue;
    const flat = new Matrix4().makeScale(ratio, ratio, 1);
    yield { link: 'profile', ratio, motion: within(extrusion.profile, flat) };
    if (!extrusion.profile.equals(extrusion.solid))
      yield { link: 'profile and position', ratio, motion: within(extrusion.solid, flat) };
    yield { link: 'depth', ratio, motion: within(extrusion.solid, new Matrix4().makeScale(1, 1, ratio)) };
  }
}

/** Around the bodies of a usual size. */
function usualBoxOf(solids: readonly Body[]): Box3 {
  const lengths = solids.map(({ length }) => length).sort((a, b) => a - b);
  const usual = Math.max(30, 8 * lengths[Math.floor(lengths.length * 0.6)]!);
  return boxAroundBodies(solids.filter(({ length }) => length <= usual));
}

const isRatioOfUnits = (ratio: number): boolean =>
  UNIT_RATIOS.some((known) => Math.abs(ratio / known - 1) < 1e-3);

/** What judges a size in one model. */
class Measure {
  readonly box: Box3;
  private readonly openings: ReadonlyMap<number, Filling>;

  constructor(
    private readonly model: Model,
    private readonly solids: readonly Body[],
    fillings: readonly Filling[],
  ) {
    this.box = usualBoxOf(solids);
    this.openings = new Map(fillings.map((filling) => [filling.body.id, filling]));
  }

  /** Whether a wall, a beam or a column is a solid block, over a metre thick and longer than all the rest together. */
  private dwarfs(body: Body): boolean {
    const { kind, sides, id } = body;
    if (!['wall', 'beam', 'column'].includes(kind) || sides[0] < 1 || !isBlock(body)) return false;
    return sides[2] > 1.2 * diagonalOf(boxAroundBodies(this.solids.filter((other) => other.id !== id)));
  }

  /** 1 if it is too large, −1 if it is too small, and 0 if it may be right. */
  verdictOn(body: Body): number {
    const { kind, sides, id, box } = body;
    const [least, most, shortest, longest] = LIMITS[kind] ?? [0, Infinity, 0, Infinity];
    if (sides[1] > most || sides[2] > longest) return 1;
    if (sides[1] < least || sides[2] < shortest) return -1;
    const filling = this.openings.get(id);
    const ratio = filling
      ? sides[2] / Math.max(...filling.across.map((axis) => 2 * filling.opening.reach(axis)))
      : 1;
    if (
      filling?.isSole &&
      !(filling.host && filling.host.id !== id && this.dwarfs(filling.host)) &&
      (ratio > 2.5 || ratio < 0.4) &&
      filling.opening.length < 12 &&
      filling.opening.length > 0.2
    )
      return Math.sign(ratio - 1);
    if (this.solids.length < 8) return 0;
    if (this.dwarfs(body)) return 1;
    // A slab or a proxy may be the ground or a road, and far wider than the building.
    const span = diagonalOf(this.box);
    const mayBeGround =
      kind === 'other' || kind === 'slab' || kind === 'covering' || kind === 'space' || kind === 'railing';
    const isWide = sides[2] > (mayBeGround ? Math.max(2000, 20 * span) : 2.5 * span);
    return isWide || box.max.z - box.min.z > Math.max(3 * span, 50) ? 1 : 0;
  }

  /** Whether its MappingTarget scales by a ratio of units, while its map's other uses, or all the others, do not. */
  isOddlyScaled(body: Body, scalesByKind: ReadonlyMap<Kind, number[]>): number {
    const scale = scaleOf(this.model, body);
    const others = scalesByKind.get(body.kind)!;
    const usual = others.length > 2 ? medianOf(others) : 1;
    return scale !== null &&
      Math.abs(Math.log10(scale / usual)) > 0.5 &&
      isRatioOfUnits(scale / usual) &&
      Math.abs(usual - 1) < 1e-6
      ? Math.sign(scale - usual)
      : 0;
  }
}

function scaleOf(model: Model, body: Body): number | null {
  const [item, another] = mappedItemsOf(model, body);
  const scales = item && !another ? [0, 1, 2].map((axis) => columnOf(item.target, axis).length()) : [];
  return scales.length > 0 && scales.every((scale) => Math.abs(scale / scales[0]! - 1) < 1e-6)
    ? scales[0]!
    : null;
}

const distanceOf = (a: Body, b: Body): number =>
  a.sides.reduce((sum, side, at) => sum + Math.abs(Math.log((side + 0.002) / (b.sides[at]! + 0.002))), 0);

/** In metres: the sides of a kind's box, where a model has no other of that kind to go by. */
const USUAL: Partial<Record<Kind, [number, number, number]>> = {
  door: [0.15, 1, 2.1],
  window: [0.15, 1.1, 1.4],
  furniture: [0.6, 0.8, 1.2],
  column: [0.3, 0.3, 3],
  beam: [0.2, 0.3, 5],
  wall: [0.2, 2.8, 5],
  slab: [0.2, 7, 10],
  space: [2.7, 3.5, 5],
};

/**
 * The bodies that are too large or too small by a ratio of units, by kind. `touching` says how well a body would sit
 * among the sound ones, from 0 to 1.
 */
export function missizedIn(
  model: Model,
  bodies: readonly Body[],
  fillings: readonly Filling[],
  touchingAmong: (sound: Body[]) => (body: Body) => number,
): Missized[] {
  const solids = bodies.filter(isSolid);
  if (solids.length === 0) return [];
  const measure = new Measure(model, solids, fillings);
  const scales = new Map(
    [...groupBy(solids, ({ kind }) => kind)].map(([kind, all]) => [
      kind,
      someOf(all, 99).map((body) => scaleOf(model, body) ?? 1),
    ]),
  );
  const verdicts = new Map(
    solids.map((body) => [body, measure.verdictOn(body) || measure.isOddlyScaled(body, scales)]),
  );
  const wrong = solids.filter((body) => verdicts.get(body) !== 0);
  if (wrong.length === 0) return [];
  const sound = bodies.filter((body) => !verdicts.get(body));
  const touching = touchingAmong(sound);
  const reach = measure.box.clone().expandByVector(new Vector3().setScalar(diagonalOf(measure.box)));
  return [...groupBy(wrong, (body) => `${body.kind} ${verdicts.get(body)}`).values()].flatMap((same) => {
    const peers = someOf(
      sound.filter(({ kind }) => kind === same[0]!.kind),
      300,
    );
    const oddnessOf = (body: Body, { link, ratio, motion }: Resizing): number => {
      const resized = body.moved(motion);
      if (measure.verdictOn(resized) !== 0 || Math.sign(1 - ratio) !== verdicts.get(body)) return Infinity;
      const usual = USUAL[body.kind] ?? [0.3, 1, 2];
      const fromUsual = resized.sides.reduce(
        (sum, side, at) => sum + Math.abs(Math.log((side + 0.002) / usual[at]!)),
        0,
      );
      const likeness = Math.min(1 + fromUsual / 2, ...peers.map((peer) => distanceOf(resized, peer)));
      const undoesScale = link === 'target' && Math.abs(scaleOf(model, body)! * ratio - 1) < 1e-3;
      const isCommon = Math.abs(Math.log10(ratio)) === 3;
      return (
        likeness -
        4 * touching(resized) -
        (undoesScale ? 8 : 0) -
        (isCommon ? 0.3 : 0) +
        (reach.containsPoint(resized.centre) ? 0 : 5)
      );
    };
    const keyOf = ({ link, ratio }: Resizing): string => `${link === 'target' ? 'shape' : link} ${ratio}`;
    const sampled = someOf(same, 8);
    const weighed = sampled.flatMap((body) =>
      Array.from(resizingsOf(model, body), (resizing) => ({
        key: keyOf(resizing),
        oddness: oddnessOf(body, resizing),
      })),
    );
    const ranked = [...groupBy(weighed, ({ key }) => key)]
      .filter(([, all]) => all.length === sampled.length)
      .map(([key, all]) => ({ key, oddness: medianOf(all.map(({ oddness }) => oddness)) }))
      .filter(({ oddness }) => oddness < 6)
      .sort((a, b) => a.oddness - b.oddness);
    const resizings = ranked
      .filter(({ oddness }, at) => at < 3 && oddness < ranked[0]!.oddness + 1)
      .map(
        ({ key }) =>
          new Map(
            same.flatMap((body) =>
              [...resizingsOf(model, body)]
                .filter((each) => keyOf(each) === key)
                .map((each) => [body.id, each] as const),
            ),
          ),
      )
      .filter(({ size }) => size === same.length);
    return resizings.length > 0 ? { bodies: same, isTooLarge: verdicts.get(same[0]!)! > 0, resizings } : [];
  });
}
