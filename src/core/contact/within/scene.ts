import { Vector3, type Box3 } from 'three';
import { groupBy } from '../../ifc/group-by.ts';
import { ancestorsOf } from '../../ifc/spatial.ts';
import { medianOf } from '../../geometry/median.ts';
import type { Model } from '../../ifc/model.ts';
import { boxAroundBodies, type Body } from './body.ts';
import { Envelope } from './envelope.ts';
import { Fabric } from './fabric.ts';
import { bulkOf, islandsOf } from './islands.ts';
import { someOf } from './some-of.ts';
import { LEAST_STOREY, riseOf, storeysOf } from './storeys.ts';
import { isBuilt, isSolid, isStanding, type Kind } from './kinds.ts';
import type { Motions } from './piece.ts';
import { PlacementTree } from './suspects.ts';

/** The search stops after this many facets have been looked at, which takes a few seconds. */
export const MOST_WORK = 6e7;

/** Decks, piers and tracks are swept along curves, and their boxes say little of what they touch. */
const INFRASTRUCTURE = ['IfcBridge', 'IfcRoad', 'IfcRailway', 'IfcMarineFacility'];

const hasAny = (bodies: readonly Body[], ...kinds: Kind[]): boolean =>
  bodies.some(({ kind }) => kinds.includes(kind));

/** Whether some bodies could be a building by themselves: something to stand on or under, and something that carries it. */
export function isBuilding(bodies: readonly Body[]): boolean {
  const carrying = bodies.filter(({ kind }) => kind === 'wall' || kind === 'column');
  return (
    bodies.length >= 5 &&
    carrying.some(({ length }) => length > 1.8) &&
    hasAny(bodies, 'slab', 'roof', 'space')
  );
}

/** A model's bodies, as they are or as some mending would leave them, with all that is asked about them together. */
export class Scene {
  readonly solids: Body[];
  readonly byId: ReadonlyMap<number, Body>;
  readonly tree: PlacementTree;
  readonly fabric: Fabric;
  /** The largest first. */
  readonly islands: Body[][];
  readonly islandOf = new Map<number, Body[]>();
  readonly envelope: Envelope;
  /** Around the largest island. */
  readonly box: Box3;
  /** The height at which most of the lowest storey stands. */
  readonly ground: number;
  private isKnit?: boolean;
  private buildings?: Map<number | undefined, Body[]>;

  constructor(
    readonly model: Model,
    readonly bodies: readonly Body[],
    readonly work = { done: 0 },
  ) {
    this.solids = bodies.filter(isSolid);
    this.byId = new Map(bodies.map((body) => [body.id, body]));
    this.tree = new PlacementTree(model, bodies);
    this.fabric = new Fabric(
      bodies.filter(({ kind }) => kind !== 'terrain'),
      work,
    );
    this.islands = islandsOf(this.solids);
    for (const island of this.islands) for (const { id } of island) this.islandOf.set(id, island);
    // An origin marker or a tree says nothing of how far the building goes.
    const built = this.solids.filter(isBuilt);
    const [heading = new Vector3(1, 0, 0)] = this.fabric.headingsBut(new Set());
    this.envelope = new Envelope(built.length >= this.solids.length / 10 ? built : this.solids, heading);
    const [main = []] = this.islands;
    this.box = boxAroundBodies(main);
    const feet = main.filter(({ kind }) => kind === 'wall' || kind === 'column').map(({ box }) => box.min.z);
    const lowest = feet.reduce((a, b) => Math.min(a, b), Infinity);
    this.ground = feet.length > 0 ? medianOf(feet.filter((foot) => foot < lowest + 2)) : this.box.min.z;
  }

  /**
   * Whether, but for some bodies, the model hangs together as whole buildings do. One trade's model does not, and in
   * that it means little that something stands free.
   */
  isKnitBut(own: ReadonlySet<number>): boolean {
    // So few make no difference, and thousands of them may ask.
    if (own.size > 0 && own.size < this.solids.length / 200)
      return (this.isKnit ??= this.isKnitBut(new Set()));
    const rest = this.solids.filter(({ id }) => !own.has(id));
    const isMostOfIt = !isBuilding(rest) && bulkOf(rest) < bulkOf(this.solids) / 4;
    const isInfrastructure = INFRASTRUCTURE.some((type) => this.model.idsOf(type).length > 0);
    if (!isBuilding(this.solids) || isMostOfIt || isInfrastructure) return false;
    const rests = this.islands.map((island) => island.filter((body) => !own.has(body.id) && isBuilt(body)));
    const bulks = rests.map(bulkOf);
    const largest = bulks.reduce((best, bulk, at) => (bulk > bulks[best]! ? at : best), 0);
    const loose = bulks.reduce(
      (sum, bulk, at) => sum + (at === largest || isBuilding(rests[at]!) ? 0 : bulk),
      0,
    );
    return loose <= 0.15 * bulkOf(this.solids.filter(isBuilt));
  }

  /** How far all but some bodies are above their storeys, in metres. */
  riseBut(own: ReadonlySet<number>): number {
    return (
      riseOf(
        this.model,
        someOf(this.solids, 200).filter(({ id }) => !own.has(id)),
      ) ?? 0
    );
  }

  /** How far above their storeys' levels the feet of all but some bodies are, in metres. */
  footingBut(own: ReadonlySet<number>): number {
    const others = someOf(
      this.solids.filter((body) => isStanding(body) && !own.has(body.id)),
      100,
    );
    const rise = riseOf(this.model, others) ?? 0;
    return Math.abs(rise) < 0.5 ? rise : 0;
  }

  /** A roofer's model does not, and so lacks what its parts rest on. */
  get reachesLowestStorey(): boolean {
    const levels = Array.from(storeysOf(this.model).values(), ({ level }) => level);
    return (
      boxAroundBodies(this.solids.filter(isBuilt)).min.z < Math.max(0, Math.min(...levels)) + LEAST_STOREY
    );
  }

  /** Whether some bodies are whole buildings of a site that has several, each on its own ground. */
  isOneOfSeveral(bodies: readonly Body[]): boolean {
    const { model } = this;
    const buildingOf = ({ id }: Body): number | undefined =>
      ancestorsOf(model, id).find((other) => model.isA(other, 'IfcBuilding'));
    this.buildings ??= groupBy(this.solids, buildingOf);
    const { buildings } = this;
    return (
      buildings.size > 2 &&
      [...groupBy(bodies.filter(isSolid), buildingOf)].every(
        ([id, own]) => own.length > buildings.get(id)!.length / 2,
      )
    );
  }

  after(ids: ReadonlySet<number>, motions: Motions): Scene {
    return new Scene(
      this.model,
      this.bodies.map((body) => (ids.has(body.id) ? body.moved(motions(body)) : body)),
      this.work,
    );
  }
}
