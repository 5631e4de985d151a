import { Matrix4, type Vector3 } from 'three';
import { EntityMap } from '../ifc/entities/read-cache.ts';
import { keeperOf, perModel } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import { MAX_PLACEMENT_DEPTH } from '../ifc/limits.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem, problemFrom } from '../ifc/problem.ts';
import type { Product } from '../ifc/products.ts';
import { gridFrame, gridParent, gridPlacementParts } from './grid.ts';
import { cartesianPositionOf, computedLinearFrame } from './linear.ts';
import { Frames } from './resolve-frames.ts';
import { axisPlacementOf, matrixIn, readMatrix } from './transforms.ts';

/** One IfcObjectPlacement. Its readonly fields are getters, which a spread loses; each makes a new matrix. */
export interface ResolvedPlacement {
  id: number;
  /** The entity that holds its numbers, and that an edit changes. */
  valueId: number;
  parent: ResolvedPlacement | null;
  /** Relative to the parent. */
  readonly local: Matrix4 | null;
  /** To project coordinates; null if this or any placement further out is broken. */
  readonly world: Matrix4 | null;
  /** The first break from here outwards. */
  problem: IfcProblem | null;
  /** Whether the break is in this placement itself. */
  readonly broken: boolean;
  /** Why CartesianPosition stands in for the computed frame. */
  fallback: IfcProblem | null;
  depth: number;
  /** Moves a point by `world`, without making that matrix. Only for a placement with no problem. */
  toWorld(point: Vector3): Vector3;
}

const NONE = -1;
const [own, outer] = [new Matrix4(), new Matrix4()];

/** What the placements of one model share, so that each of them can be small. */
interface Store {
  model: Model;
  known: EntityMap<Resolved>;
  frames: Frames;
  locals: Map<number, Matrix4>;
  broken: Set<number>;
}

class Resolved implements ResolvedPlacement {
  valueId: number;
  parent: Resolved | null = null;
  problem: IfcProblem | null = null;
  fallback: IfcProblem | null = null;
  depth = 0;
  /** The local frame, which composing replaces by that to project coordinates unless there is a problem. */
  frame = NONE;

  constructor(
    readonly id: number,
    private readonly store: Store,
  ) {
    this.valueId = id;
  }

  get broken(): boolean {
    return this.problem !== null && this.store.broken.has(this.id);
  }

  get local(): Matrix4 | null {
    const { model, frames, locals } = this.store;
    if (this.frame === NONE) return null;
    return this.problem || !this.parent
      ? frames.matrix(this.frame)
      : (locals.get(this.id) ?? matrixIn(model, this.valueId)).clone();
  }

  get world(): Matrix4 | null {
    return this.problem ? null : this.store.frames.matrix(this.frame);
  }

  toWorld(point: Vector3): Vector3 {
    return point.applyMatrix4(this.store.frames.read(this.frame, outer));
  }

  /** A frame that `valueId` alone does not give has to be kept. */
  setLocal(valueId: number, matrix: Matrix4, isComputed = false): void {
    this.valueId = valueId;
    this.frame = this.store.frames.add(matrix);
    if (isComputed) this.store.locals.set(this.id, matrix);
  }

  breakWith(problem: IfcProblem): void {
    this.problem = problem;
    this.store.broken.add(this.id);
  }

  composeWith(parent: Resolved | null): void {
    const { id, frame } = this;
    const { model, frames } = this.store;
    this.parent = parent;
    this.depth = (parent?.depth ?? 0) + 1;
    this.problem ??= parent?.problem ?? null;
    if (this.problem) return;
    if (this.depth > MAX_PLACEMENT_DEPTH) {
      this.parent = null;
      const message = `${model.label(id)} is more than ${MAX_PLACEMENT_DEPTH} placements deep, which is the limit.`;
      return this.breakWith(new IfcProblem('limit', id, message));
    }
    const world = frames.read(frame, own);
    if (parent) world.premultiply(parent.store.frames.read(parent.frame, outer));
    if (frames.write(frame, world)) return;
    // An infinity may have spread to the bottom row, which later reads take to be untouched.
    own.identity();
    const message = `The coordinates of ${model.label(id)} are too large to compute.`;
    this.breakWith(new IfcProblem('invalid-geometry', id, message));
  }
}

function readLinear(placement: Instance<Model>, resolved: Resolved): void {
  const frame = attempt(placement.id, () => computedLinearFrame(placement));
  if (!(frame instanceof IfcProblem))
    return resolved.setLocal(placement.reference('RelativePlacement'), frame, true);
  const stated = cartesianPositionOf(placement);
  if (!stated) throw frame;
  resolved.setLocal(stated.id, stated.matrix);
  resolved.fallback = frame;
}

function readLocal(placement: Instance<Model>, resolved: Resolved): void {
  resolved.valueId = axisPlacementOf(placement, 'RelativePlacement');
  resolved.setLocal(resolved.valueId, readMatrix(placement.model, resolved.valueId, own));
}

/** Fills in the placement's own frame, and returns the id of its parent. */
function readOwn(model: Model, resolved: Resolved): number | null {
  try {
    const placement = model.get(resolved.id);
    if (placement.type.name === 'IfcGridPlacement') {
      resolved.valueId = gridPlacementParts(placement).intersectionId;
      resolved.setLocal(resolved.valueId, gridFrame(placement), true);
      return gridParent(placement);
    }
    const isLinear = placement.type.name === 'IfcLinearPlacement';
    (isLinear ? readLinear : readLocal)(placement, resolved);
    const isDraft = isLinear && !(placement.values.length === 3 || placement.values.length === 5);
    return isDraft ? null : placement.optionalReference('PlacementRelTo', 'IfcObjectPlacement');
  } catch (error) {
    resolved.breakWith(problemFrom(error, resolved.id));
    return null;
  }
}

function cycleThrough(model: Model, loop: readonly Resolved[]): IfcProblem {
  const { id } = loop.at(-1)!;
  const route = [...loop.slice(0, 8), loop[0]!].map((link) => `#${link.id}`).join(' → ');
  return new IfcProblem(
    'placement-cycle',
    id,
    `PlacementRelTo of ${model.label(id)} leads in a circle (${route}).`,
  );
}

const storeOf = perModel((model): Store => ({
  model,
  known: new EntityMap(model.source, false),
  frames: new Frames(),
  locals: new Map(),
  broken: new Set(),
}));

function resolve(model: Model, id: number): Resolved {
  const store = storeOf(keeperOf(model, id));
  const { known } = store;
  let parent = known.get(id) ?? null;
  if (parent) return parent;
  const pending = [new Resolved(id, store)];
  for (let resolved = pending[0]!; ;) {
    known.set(resolved.id, resolved);
    const next = readOwn(store.model, resolved);
    if (next === null) break;
    const keeper = keeperOf(store.model, next);
    parent = keeper === store.model ? (known.get(next) ?? null) : resolve(keeper, next);
    if (parent) break;
    pending.push((resolved = new Resolved(next, store)));
  }
  if (parent?.depth === 0) {
    pending.at(-1)!.breakWith(cycleThrough(model, pending.slice(pending.indexOf(parent))));
    parent = null;
  }
  for (let index = pending.length - 1; index >= 0; index--) {
    pending[index]!.composeWith(parent);
    parent = pending[index]!;
  }
  return parent!;
}

/** Never throws: a broken placement comes back with its problem. */
export const resolvePlacement: (model: Model, id: number) => ResolvedPlacement = resolve;

export const placementOfProduct = (model: Model, { placementId }: Product): ResolvedPlacement | null =>
  placementId === null ? null : resolvePlacement(model, placementId);

/** Object to project coordinates; null if it has no placement or a broken one. */
export const worldOf = (model: Model, product: Product): Matrix4 | null =>
  placementOfProduct(model, product)?.world ?? null;

/** The placement and each one that it is relative to, outwards. */
export function lineageOf(placement: ResolvedPlacement | null): ResolvedPlacement[] {
  const lineage: ResolvedPlacement[] = [];
  for (let link = placement; link && lineage.length <= MAX_PLACEMENT_DEPTH; link = link.parent)
    lineage.push(link);
  return lineage;
}
