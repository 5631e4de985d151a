import { Vector3 } from 'three';
import { columnOf } from '../../geometry/matrices.ts';
import { isBlock, type Body } from './body.ts';
import { bulkOf } from './islands.ts';
import { isBuilt, isSolid, isStanding } from './kinds.ts';
import type { Motions } from './piece.ts';
import { someOf } from './some-of.ts';
import type { Scene } from './scene.ts';
import { riseOf } from './storeys.ts';
import type { Suspect } from './suspects.ts';
import { hostsOf, tiesOf } from './ties.ts';

// Nearly anything would touch more somewhere else, so contact alone accuses no one. These are the signs by which a
// person sees that something is wrong where it stands. A better place counts only if it takes them away.

export interface Signs {
  /** How far it is above its storey, or below, in metres. */
  rise: number;
  /** The share of it that lies on its side or on its head. */
  toppled: number;
  /** How far it sticks out beyond the rest in plan, in metres: at the most, and on average. */
  overhang: number;
  meanOverhang: number;
  /** Of those that the file says it touches, the share that it does not. */
  untied: number;
  /** How many of them are not its own openings and doors, which may as well have left it as it them. */
  joins: number;
}

/** In metres. A room's bounds lie a floor's finish or a ceiling's void away from it. */
const TIED_WITHIN = 0.3;

/** Null where its shape does not tell. */
export function isToppled({ kind, axes, sides, frame }: Body): boolean | null {
  const [thin, , long] = axes.map(({ z }) => Math.abs(z)) as [number, number, number];
  const isInverted = columnOf(frame, 2).normalize().z < -0.99;
  const isSheet = sides[0] < sides[1] / 3;
  if (kind === 'wall') return isSheet ? thin > 0.9 || isInverted : null;
  if (kind === 'slab') return isSheet ? thin < 0.1 : null;
  if (kind === 'door') return long < 0.1 && isSheet ? thin > 0.9 || sides[1] < 1.6 : isInverted;
  if (kind === 'column') return sides[2] > 3 * sides[1] ? long < 0.1 : null;
  return isStanding({ kind }) ? columnOf(frame, 2).normalize().z < 0.1 : null;
}

export function tiesAround(
  scene: Scene,
  members: readonly Body[],
  own: ReadonlySet<number>,
): Pick<Signs, 'joins' | 'untied'> & { ties: number } {
  let [ties, joins, untied] = [0, 0, 0];
  // Some programs give a room's furniture, and that of the room below, as its bounds.
  const canBeTied = (body: Body | undefined): body is Body =>
    !!body && body.kind !== 'furniture' && body.kind !== 'other';
  for (const body of members.filter(canBeTied))
    for (const id of tiesOf(scene.model).get(body.id) ?? []) {
      const other = own.has(id) || !canBeTied(scene.byId.get(id)) ? undefined : scene.byId.get(id);
      if (!other) continue;
      ties++;
      if (hostsOf(scene.model).get(id) !== body.id) joins++;
      if (body.gapTo(other) > TIED_WITHIN) untied++;
    }
  return { ties, joins, untied: untied / (ties || 1) };
}

const SAMPLED = 80;

export function signsOf(
  scene: Scene,
  { members }: Suspect,
  own: ReadonlySet<number>,
  motions?: Motions,
): Signs {
  const some = someOf(members.filter(isSolid), SAMPLED).map((body) =>
    motions ? body.moved(motions(body)) : body,
  );
  const overhangs = scene.envelope.overhangs(some, own);
  const told = some.map(isToppled).filter((toppled) => toppled !== null);
  const { joins, untied } = tiesAround(scene, some, own);
  return {
    rise: riseOf(scene.model, some) ?? 0,
    toppled: told.filter(Boolean).length / (told.length || 1),
    overhang: Math.max(0, ...overhangs),
    meanOverhang: overhangs.reduce((sum, each) => sum + each, 0) / (overhangs.length || 1),
    untied,
    joins,
  };
}

/** The share of a suspect that is on islands with next to nothing else. */
export function freeShareOf(scene: Scene, { members }: Suspect, own: ReadonlySet<number>): number {
  const solids = members.filter(isSolid);
  const verdicts = new Map<Body[], boolean>();
  const isOwn = (island: Body[]): boolean =>
    verdicts.get(island) ??
    verdicts
      .set(
        island,
        island.length <= 1.1 * own.size &&
          bulkOf(island.filter(({ id }) => !own.has(id))) <= bulkOf(island) / 50,
      )
      .get(island)!;
  return bulkOf(solids.filter(({ id }) => isOwn(scene.islandOf.get(id)!))) / bulkOf(solids);
}

const POINTS = [
  [0, 0],
  [0.6, 0.5],
  [-0.6, 0.5],
  [0.6, -0.5],
  [-0.6, -0.5],
] as const;
const isBarrier = ({ kind }: Body): boolean => kind === 'wall' || kind === 'slab' || kind === 'space';

function holds({ centre, arms }: Body, point: Vector3): boolean {
  const from = point.clone().sub(centre);
  return arms.every((arm) => Math.abs(from.dot(arm)) < arm.length() * (arm.length() - 0.01));
}

/** The share of some bodies that is inside others: walls through rooms, and anything in another of its kind. */
export function clashOf(
  scene: Scene,
  members: readonly Body[],
  own: ReadonlySet<number>,
  motions?: Motions,
): number {
  const some = someOf(members.filter(isBuilt), 16).map((body) =>
    motions ? body.moved(motions(body)) : body,
  );
  scene.work.done += (some.length * scene.solids.length) / 4;
  const inside = some.map((body) => {
    const near = scene.solids.filter(
      (other) =>
        other.box.intersectsBox(body.box) &&
        !own.has(other.id) &&
        (other.kind === body.kind || (isBarrier(body) && other.kind === 'space')) &&
        isBlock(other),
    );
    const [, middle, long] = body.arms.toSorted((a, b) => a.lengthSq() - b.lengthSq());
    const points = POINTS.map(([along, across]) =>
      new Vector3().copy(body.centre).addScaledVector(long!, along).addScaledVector(middle!, across),
    );
    return points.filter((point) => near.some((other) => holds(other, point))).length / points.length;
  });
  return inside.reduce((sum, share) => sum + share, 0) / (inside.length || 1);
}
