import { Vector3 } from 'three';
import { columnOf } from '../../geometry/matrices.ts';
import { medianOf } from '../../geometry/median.ts';
import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf } from '../../ifc/products.ts';
import { worldOf } from '../../placement/resolve.ts';
import { UP } from '../layout.ts';
import type { Body } from './body.ts';
import type { Kind } from './kinds.ts';
import { someOf } from './some-of.ts';
import { storeyOf, storeysOf } from './storeys.ts';
import { hostsOf } from './ties.ts';

/** Which way is up for a model that does not stand as it should. */
export interface Tilt {
  up: Vector3;
  /** The kinds whose shapes show it. None if only the placements do. */
  witnesses: Kind[];
  /** Whether anything tells that way from its opposite. */
  isSigned: boolean;
}

const ALONG = 0.995;
const isSheet = ({ sides }: Body): boolean => sides[0] < sides[1] / 3;

/** For each kind: which of its bodies can tell, and whether one stands as it should if this way is up. */
const WITNESSES: Partial<
  Record<Kind, [tells: (body: Body) => boolean, agrees: (axes: Vector3[], up: Vector3) => boolean]>
> = {
  wall: [
    isSheet,
    (axes, up) => Math.abs(axes[0]!.dot(up)) < 0.05 && axes.some((axis) => Math.abs(axis.dot(up)) > ALONG),
  ],
  slab: [isSheet, (axes, up) => Math.abs(axes[0]!.dot(up)) > 0.45],
  door: [({ sides }) => sides[2] > 1.3 * sides[1], (axes, up) => Math.abs(axes[2]!.dot(up)) > ALONG],
  column: [({ sides }) => sides[2] > 3 * sides[1], (axes, up) => Math.abs(axes[2]!.dot(up)) > 0.9],
};

const zAxisOf = ({ frame }: Body): Vector3 => columnOf(frame, 2).normalize();

/** The direction that most of some share, if there is one. */
function commonOf(directions: readonly Vector3[], share: number): Vector3 | null {
  const some = someOf(directions, 40);
  return (
    some.find((one) => some.filter((other) => other.dot(one) > 0.9999).length >= share * some.length) ?? null
  );
}

/** Positive if doors stand at the foot of their walls and the storeys come in order, and negative if it is the reverse. */
function sensesOf(model: Model, bodies: readonly Body[], up: Vector3): number[] {
  const byId = new Map(bodies.map((body) => [body.id, body]));
  const doors = bodies.flatMap((door) => {
    const wall = door.kind === 'door' && byId.get(hostsOf(model).get(door.id) ?? 0);
    const lean = wall ? wall.centre.dot(up) - door.centre.dot(up) : 0;
    return Math.abs(lean) > 0.05 * door.length ? Math.sign(lean) : [];
  });
  const storeys = [...groupBy(someOf(bodies, 2000), ({ id }) => storeyOf(model, id)?.product.id)].flatMap(
    ([id, contents]) => {
      const elevation = id === undefined ? null : orNull(() => model.get(id).number('Elevation'));
      return elevation === null || contents.length < 3
        ? []
        : { elevation, height: medianOf(contents.map(({ centre }) => centre.dot(up))) };
    },
  );
  const rising = storeys.sort((a, b) => a.elevation - b.elevation);
  const steps = rising
    .slice(1)
    .flatMap((storey, at) =>
      storey.elevation > rising[at]!.elevation ? Math.sign(storey.height - rising[at]!.height) : [],
    );
  const verdictOf = (votes: number[], least: number): number[] => {
    const mean = votes.reduce((sum, vote) => sum + vote, 0) / votes.length;
    return votes.length >= least && Math.abs(mean) > 0.6 ? [Math.sign(mean)] : [];
  };
  return [...verdictOf(doors, 2), ...verdictOf(steps, 1)];
}

/** If some placements have tipped this way and others have not, it is a part that lies on its side. */
function isPartlyTipped(bodies: readonly Body[], axis: Vector3): boolean {
  const ups = bodies.filter(({ kind }) => ['wall', 'slab', 'space'].includes(kind)).map(zAxisOf);
  return [UP, axis].every((way) => ups.filter((up) => Math.abs(up.dot(way)) > ALONG).length > ups.length / 5);
}

/** The way that the storeys' placements call up, or else the buildings' or the sites'. */
function statedUpOf(model: Model): Vector3 | null {
  const ids =
    ['IfcBuildingStorey', 'IfcBuilding', 'IfcSite']
      .map((type) => model.idsOf(type))
      .find(({ length }) => length > 0) ?? [];
  const worlds = ids.flatMap((id) => worldOf(model, productsOf(model).get(id)!) ?? []);
  return commonOf(
    worlds.map((world) => columnOf(world, 2)),
    0.99,
  );
}

export const witnessesIn = (bodies: readonly Body[]): [Kind, Body[]][] =>
  [
    ...groupBy(
      bodies.filter((body) => WITNESSES[body.kind]?.[0](body)),
      ({ kind }) => kind,
    ),
  ].map(([kind, all]) => [kind, [...someOf(all, 200)]]);

/** Null if the model stands upright, or nothing tells. */
export function tiltOf(model: Model, bodies: readonly Body[]): Tilt | null {
  const witnesses = witnessesIn(bodies).map(([kind, some]) => ({ kind, axes: some.map(({ axes }) => axes) }));
  const count = witnesses.reduce((sum, { axes }) => sum + axes.length, 0);
  const sharesFor = (up: Vector3): number[] =>
    witnesses.map(
      ({ kind, axes }) => axes.filter((each) => WITNESSES[kind]![1](each, up)).length / axes.length,
    );
  const scoreOf = (up: Vector3): number => {
    const weights = witnesses.map(({ axes }) => Math.min(4, axes.length));
    return (
      sharesFor(up).reduce((sum, share, at) => sum + share * weights[at]!, 0) /
      (weights.reduce((a, b) => a + b, 0) || 1)
    );
  };
  const stated = statedUpOf(model);
  const placed = commonOf(bodies.filter(({ kind }) => kind === 'wall' || kind === 'space').map(zAxisOf), 0.9);
  const now = scoreOf(UP);

  if (stated && stated.z < ALONG) {
    const senses = sensesOf(model, bodies, stated);
    const isBorneOut =
      stated.z < -ALONG
        ? senses.some((sense) => sense > 0) || (!senses.length && (placed?.z ?? -1) < 0)
        : scoreOf(stated) > now + 0.1;
    if (isBorneOut) return { up: stated, witnesses: witnesses.map(({ kind }) => kind), isSigned: true };
    if (count === 0 && bodies.length > 2 && (commonOf(bodies.map(zAxisOf), 0.6)?.dot(stated) ?? 0) > ALONG)
      return { up: stated, witnesses: [], isSigned: true };
  }
  // Where storeys are placed with different ways up, it is one of them that has tipped, and not the model.
  if (count < 4 || (!stated && storeysOf(model).size > 1)) return null;
  const flat = commonOf(
    witnesses
      .find(({ kind }) => kind === 'slab')
      ?.axes.flatMap(([thin]) => [thin!, thin!.clone().negate()]) ?? [],
    0.3,
  );
  const candidates = [placed, new Vector3(0, 1, 0), new Vector3(1, 0, 0), flat].filter(
    (each) => each !== null,
  );
  const best = candidates.reduce((a, b) => (scoreOf(b) > scoreOf(a) + 0.02 ? b : a));
  const isOnSide = Math.abs(best.z) < ALONG && scoreOf(best) > 0.8 && now < scoreOf(best) - 0.3;
  const axis = isOnSide ? best : UP;
  if (isOnSide && isPartlyTipped(bodies, axis)) return null;
  const senses = sensesOf(model, bodies, axis);
  if (placed && Math.abs(placed.dot(axis)) > ALONG && (isOnSide || placed.z < 0))
    senses.push(Math.sign(placed.dot(axis)));
  const sense = senses.reduce((sum, each) => sum + each, 0);
  if (!isOnSide && !(senses.length > 1 && sense === -senses.length)) return null;
  const shown = witnesses
    .filter((_, at) => !isOnSide || sharesFor(UP)[at]! < sharesFor(axis)[at]!)
    .map(({ kind }) => kind);
  // A precast plant's panels and columns lie flat, so one kind alone does not tell, unless it is walls both ways.
  if (isOnSide && witnesses.length < 2 && witnesses[0]!.kind !== 'wall') return null;
  return { up: axis.clone().multiplyScalar(sense < 0 ? -1 : 1), witnesses: shown, isSigned: sense !== 0 };
}
