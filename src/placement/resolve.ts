import type { Matrix4 } from 'three';
import { isFiniteMatrix, product } from '../geometry/matrices.ts';
import type { Instance } from '../ifc/instance.ts';
import { MAX_PLACEMENT_DEPTH } from '../ifc/limits.ts';
import { perModel, type Model } from '../ifc/model.ts';
import { attempt, IfcProblem } from '../ifc/problem.ts';
import type { Product } from '../ifc/products.ts';
import { gridFrame, gridParent, gridPlacementParts } from './grid.ts';
import { cartesianPositionOf, computedLinearFrame } from './linear.ts';
import { axisPlacementOf, matrixIn } from './transforms.ts';

/** One IfcObjectPlacement. */
export interface ResolvedPlacement {
  id: number;
  /** The entity that holds its numbers, and that an edit changes. */
  valueId: number;
  parent: ResolvedPlacement | null;
  /** Relative to the parent. */
  local: Matrix4 | null;
  /** To project coordinates; null if this or any placement further out is broken. */
  world: Matrix4 | null;
  /** The first break from here outwards. */
  problem: IfcProblem | null;
  /** Whether the break is in this placement itself. */
  broken: boolean;
  /** Why CartesianPosition stands in for the computed frame. */
  fallback: IfcProblem | null;
  depth: number;
}

function readLinear(placement: Instance<Model>, resolved: ResolvedPlacement): void {
  const frame = attempt(placement.id, () => computedLinearFrame(placement));
  if (!(frame instanceof IfcProblem)) {
    [resolved.local, resolved.valueId] = [frame, placement.reference('RelativePlacement')];
    return;
  }
  const stated = cartesianPositionOf(placement);
  if (!stated) throw frame;
  [resolved.local, resolved.valueId, resolved.fallback] = [stated.matrix, stated.id, frame];
}

/** Fills in the placement's own frame, and returns the id of its parent. */
function readOwn(model: Model, resolved: ResolvedPlacement): number | null {
  const placement = model.get(resolved.id);
  if (placement.isA('IfcGridPlacement')) {
    resolved.valueId = gridPlacementParts(placement).intersectionId;
    resolved.local = gridFrame(placement);
    return gridParent(placement);
  }
  if (placement.isA('IfcLinearPlacement')) readLinear(placement, resolved);
  else {
    resolved.valueId = axisPlacementOf(placement, 'RelativePlacement');
    resolved.local = matrixIn(model, resolved.valueId);
  }
  const isDraft =
    placement.isA('IfcLinearPlacement') && !(placement.values.length === 3 || placement.values.length === 5);
  return isDraft ? null : placement.optionalReference('PlacementRelTo', 'IfcObjectPlacement');
}

function breakAt(resolved: ResolvedPlacement, problem: IfcProblem): void {
  [resolved.problem, resolved.broken, resolved.world] = [problem, true, null];
}

function compose(model: Model, resolved: ResolvedPlacement, parent: ResolvedPlacement | null): void {
  const { id, local } = resolved;
  resolved.parent = parent;
  resolved.depth = (parent?.depth ?? 0) + 1;
  resolved.problem ??= parent?.problem ?? null;
  if (resolved.problem || !local) return;
  resolved.world = parent?.world ? product(parent.world, local) : local;
  if (resolved.depth > MAX_PLACEMENT_DEPTH) {
    resolved.parent = null;
    breakAt(
      resolved,
      new IfcProblem(
        'limit',
        id,
        `${model.label(id)} is more than ${MAX_PLACEMENT_DEPTH} placements deep, which is the limit.`,
      ),
    );
  } else if (!isFiniteMatrix(resolved.world))
    breakAt(
      resolved,
      new IfcProblem(
        'invalid-geometry',
        id,
        `The coordinates of ${model.label(id)} are too large to compute.`,
      ),
    );
}

const resolvedByModel = perModel(() => new Map<number, ResolvedPlacement>());

/** Never throws: a broken placement comes back with its problem. */
export function resolvePlacement(model: Model, id: number): ResolvedPlacement {
  const known = resolvedByModel(model);
  const pending: ResolvedPlacement[] = [];
  let parent: ResolvedPlacement | null = null;
  for (let next: number | null = id; next !== null;) {
    parent = known.get(next) ?? null;
    if (parent) break;
    const resolved: ResolvedPlacement = {
      id: next,
      valueId: next,
      parent: null,
      local: null,
      world: null,
      problem: null,
      broken: false,
      fallback: null,
      depth: 0,
    };
    known.set(next, resolved);
    pending.push(resolved);
    const parentId: number | null | IfcProblem = attempt(next, () => readOwn(model, resolved));
    if (parentId instanceof IfcProblem) breakAt(resolved, parentId);
    next = parentId instanceof IfcProblem ? null : parentId;
  }
  if (parent?.depth === 0) {
    const last = pending.at(-1)!;
    const loop = [...pending.slice(pending.indexOf(parent)).slice(0, 8), parent]
      .map((link) => `#${link.id}`)
      .join(' → ');
    breakAt(
      last,
      new IfcProblem(
        'placement-cycle',
        last.id,
        `PlacementRelTo of ${model.label(last.id)} leads in a circle (${loop}).`,
      ),
    );
    parent = null;
  }
  for (const resolved of pending.reverse()) {
    compose(model, resolved, parent);
    parent = resolved;
  }
  return parent!;
}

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
