import { Matrix4 } from 'three';
import { IDENTITY, isFiniteMatrix, isMirrored, product } from '../geometry/matrices.ts';
import { gathered, keeperOf, perEntity, perModel } from '../ifc/incremental.ts';
import { formatCount } from '../text/wording.ts';
import { EntityMap } from '../ifc/entities/read-cache.ts';
import { MAX_INSTANCES_PER_ELEMENT, MAX_INSTANCES_PER_FILE, MAX_MAPPING_DEPTH } from '../ifc/limits.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem, problemFrom } from '../ifc/problem.ts';
import { placedProductsOf, type Product } from '../ifc/products.ts';
import { axisPlacementOf, matrixIn } from './transforms.ts';

export interface MappedItem {
  id: number;
  /** The representation that lists it. */
  ownerId: number;
  mapId: number;
  originId: number;
  targetId: number;
  /** MappingOrigin as the model's reading has it. */
  origin: Matrix4;
  target: Matrix4;
  /** MappingTarget · MappingOrigin. */
  matrix: Matrix4;
  mirrors: boolean;
  mapped: Representation;
}

/** The mapped items of a representation, as a graph: shared maps are read once and never expanded. */
export interface Representation {
  id: number;
  identifier: string | null;
  type: string | null;
  items: MappedItem[];
  /** The items that are geometry, and not mapped. */
  solids: number[];
  /** What it would expand to, and how many of those are mirrored. */
  instanceCount: number;
  mirroredCount: number;
  /** Whether it leads to geometry that ends up as it was drawn, and to geometry that ends up mirrored. */
  showsPlain: boolean;
  showsMirrored: boolean;
  depth: number;
  /** The first item, here or further in, that could not be followed. */
  problem: IfcProblem | null;
  /** Those of its own items. */
  problems: IfcProblem[];
}

interface Graph {
  representations: EntityMap<Representation>;
  /** Those being read, from the outermost in. */
  open: number[];
}

/** Shared by the many representations that have nothing of a kind. */
const NONE = [] as never[];
const graphOf = perModel(({ source }): Graph => ({
  representations: new EntityMap(source, false),
  open: [],
}));

const readMap = perEntity((model, id) => {
  const map = model.get(id);
  const originId = axisPlacementOf(map, 'MappingOrigin');
  const origin = matrixIn(model, originId);
  return {
    originId,
    origin: model.readings.mappingOrigin === 'inverted' ? origin.clone().invert() : origin,
    mappedId: map.reference('MappedRepresentation', 'IfcRepresentation'),
  };
});

function readItem(model: Model, id: number, ownerId: number): MappedItem {
  const { open } = graphOf(model);
  const item = model.get(id);
  const mapId = item.reference('MappingSource', 'IfcRepresentationMap');
  const targetId = item.reference('MappingTarget', 'IfcCartesianTransformationOperator');
  const { originId, origin, mappedId } = readMap(model, mapId);
  if (open.includes(mappedId))
    throw new IfcProblem(
      'mapping-cycle',
      id,
      `MappingSource of ${model.label(id)} leads back to representation #${mappedId}, which contains it.`,
    );
  const mapped = open.length > MAX_MAPPING_DEPTH ? null : representationIn(model, mappedId);
  if (!mapped || mapped.depth >= MAX_MAPPING_DEPTH)
    throw new IfcProblem(
      'limit',
      id,
      `${model.label(id)} is in maps nested more than ${MAX_MAPPING_DEPTH} deep, which is the limit.`,
    );
  const target = matrixIn(model, targetId);
  const matrix = origin.equals(IDENTITY) ? target : product(target, origin);
  if (!isFiniteMatrix(matrix))
    throw new IfcProblem(
      'invalid-geometry',
      id,
      `The coordinates of ${model.label(id)} are too large to compute.`,
    );
  return {
    id,
    ownerId,
    mapId,
    originId,
    targetId,
    origin,
    target,
    matrix,
    mirrors: isMirrored(matrix),
    mapped,
  };
}

function addItem(result: Representation, item: MappedItem): void {
  const { instanceCount, mirroredCount, showsPlain, showsMirrored, depth, problem } = item.mapped;
  if (result.items === NONE) result.items = [item];
  else result.items.push(item);
  result.instanceCount += 1 + instanceCount;
  result.mirroredCount += item.mirrors ? 1 + instanceCount - mirroredCount : mirroredCount;
  result.showsPlain ||= item.mirrors ? showsMirrored : showsPlain;
  result.showsMirrored ||= item.mirrors ? showsPlain : showsMirrored;
  result.depth = Math.max(result.depth, depth + 1);
  result.problem ??= problem;
}

function noteProblem(result: Representation, problem: IfcProblem): void {
  if (result.problems === NONE) result.problems = [problem];
  else result.problems.push(problem);
  result.problem ??= problem;
}

// What follows runs for every element. A closure anywhere in a function costs an allocation on each call, so there is none.

/** Sets the identifier and the type, and returns the items. */
function readHead(model: Model, result: Representation): number[] {
  const representation = model.get(result.id);
  result.identifier = representation.text('RepresentationIdentifier');
  result.type = representation.text('RepresentationType');
  return representation.references('Items');
}

function readItems(model: Model, result: Representation): void {
  const ids = readHead(model, result);
  let solidCount = 0;
  for (const id of ids) {
    if (model.source.typeOf(id) !== 'IFCMAPPEDITEM') {
      ids[solidCount++] = id;
      continue;
    }
    try {
      addItem(result, readItem(model, id, result.id));
    } catch (error) {
      noteProblem(result, problemFrom(error, id));
    }
  }
  if (solidCount === 0) return;
  // A copy has no spare room, and these are kept for every element.
  result.solids = ids.length === 1 ? ids : ids.slice(0, solidCount);
  result.showsPlain = true;
}

export function representationIn(edited: Model, id: number): Representation {
  const model = keeperOf(edited, id);
  const { representations, open } = graphOf(model);
  const known = representations.get(id);
  if (known) return known;
  const result: Representation = {
    id,
    identifier: null,
    type: null,
    items: NONE,
    solids: NONE,
    instanceCount: 0,
    mirroredCount: 0,
    showsPlain: false,
    showsMirrored: false,
    depth: 0,
    problem: null,
    problems: NONE,
  };
  open.push(id);
  try {
    readItems(model, result);
  } catch (error) {
    noteProblem(result, problemFrom(error, id));
  }
  open.pop();
  representations.set(id, result);
  return result;
}

export interface Shape {
  representations: Representation[];
  instanceCount: number;
  mirroredCount: number;
  problem: IfcProblem | null;
}

const NO_SHAPE: Shape = { instanceCount: 0, mirroredCount: 0, problem: null, representations: [] };

const shapeIn = perEntity((model, id): Shape => {
  let ids: number[];
  try {
    ids = model.get(id).references('Representations');
  } catch (error) {
    return { ...NO_SHAPE, problem: problemFrom(error, id) };
  }
  const representations = Array<Representation>(ids.length);
  const shape: Shape = { instanceCount: 0, mirroredCount: 0, problem: null, representations };
  let count = 0;
  for (const item of ids) {
    if (!model.isA(item, 'IfcRepresentation')) continue;
    const { instanceCount, mirroredCount, problem } = (representations[count++] = representationIn(
      model,
      item,
    ));
    shape.instanceCount += instanceCount;
    shape.mirroredCount += mirroredCount;
    shape.problem ??= problem;
  }
  if (count < ids.length) representations.length = count;
  if (shape.instanceCount <= MAX_INSTANCES_PER_ELEMENT) return shape;
  const problem = new IfcProblem(
    'limit',
    id,
    `The nested maps of ${model.label(id)} expand to more than ${formatCount(MAX_INSTANCES_PER_ELEMENT)} instances, which is the limit for one element.`,
  );
  return { ...NO_SHAPE, problem };
});

export const shapeOf = (model: Model, { shapeId }: Product): Shape =>
  shapeId === null ? NO_SHAPE : shapeIn(model, shapeId);

const isBody = ({ identifier }: Representation): boolean => identifier?.toLowerCase() === 'body';

/** The Body, or else all the other representations. */
export function bodyOf({ representations }: Shape): Representation[] {
  const bodies = representations.filter(
    (each) => isBody(each) && (each.solids.length + each.items.length > 0 || each.problem),
  );
  return bodies.length > 0 ? bodies : representations;
}

/** Two mirrors, one inside the other, leave nothing mirrored to see. */
export const showsMirrored = (model: Model, element: Product): boolean =>
  shapeOf(model, element).representations.some((representation) => representation.showsMirrored);

/** The placed products whose shape has a mapped item or a problem. */
export const mappedProductsOf = gathered(placedProductsOf, (model, element) => {
  const shape = shapeOf(model, element);
  return (shape.instanceCount > 0 || shape.problem) && element;
});

/** Makes a function that gives the representations in those products' shapes that pass a test, inner ones first. */
export function representationsWhere(
  passes: (model: Model, representation: Representation) => boolean,
): (model: Model) => Representation[] {
  const among = (model: Model, representation: Representation, found: Representation[]): Representation[] => {
    let all = found;
    for (const { mapped } of representation.items) {
      const inner = inMap(model, mapped.id);
      for (const each of inner) (all = all === NONE ? [] : all).push(each);
    }
    if (passes(model, representation)) (all = all === NONE ? [] : all).push(representation);
    return all;
  };
  const inMap: (model: Model, id: number) => Representation[] = perEntity((model, id) => {
    const found = among(model, representationIn(model, id), NONE);
    return found.length > 1 ? [...new Set(found)] : found;
  });
  const byProduct = gathered(mappedProductsOf, (model, element) => {
    let found: Representation[] = NONE;
    for (const representation of shapeOf(model, element).representations)
      found = among(model, representation, found);
    return found.length > 0 && found;
  });
  return perModel((model) => [...new Set(byProduct(model).flat())]);
}

const brokenRepresentationsOf = representationsWhere((_, { problems }) => problems.length > 0);
const unreadShapesOf = gathered(mappedProductsOf, (model, element) => {
  const { representations, problem } = shapeOf(model, element);
  return representations.length === 0 && problem;
});
const instanceCountsOf = gathered(
  mappedProductsOf,
  (model, element) => shapeOf(model, element).instanceCount,
);

const reachedBy = perModel((model): Representation[] => {
  const reached = new Set<Representation>();
  const visit = (representation: Representation): void => {
    if (reached.has(representation)) return;
    for (const { mapped } of representation.items) visit(mapped);
    reached.add(representation);
  };
  for (const element of placedProductsOf(model)) shapeOf(model, element).representations.forEach(visit);
  return [...reached];
});

/** Everything that the products' shapes reach. Rules use `representationsWhere`, which an edit need not redo. */
export const mappingGraphOf = perModel((model) => {
  const instanceCount = instanceCountsOf(model).reduce((sum, count) => sum + count, 0);
  const message = `The file's mapped items expand to ${formatCount(instanceCount)} instances, and the limit is ${formatCount(MAX_INSTANCES_PER_FILE)}.`;
  return {
    get representations(): Representation[] {
      return reachedBy(model);
    },
    get items(): MappedItem[] {
      return reachedBy(model).flatMap(({ items }) => items);
    },
    problems: [
      ...new Set(unreadShapesOf(model)),
      ...brokenRepresentationsOf(model).flatMap(({ problems }) => problems),
    ],
    overflow:
      instanceCount > MAX_INSTANCES_PER_FILE
        ? new IfcProblem('limit', model.idsOf('IfcMappedItem')[0] ?? 0, message)
        : null,
  };
});

export interface MappedInstance {
  /** From the outermost item to the innermost. */
  path: MappedItem[];
  /** Mapped geometry → whatever `outer` leads to. */
  matrix: Matrix4;
  mirrored: boolean;
}

/** Each mapped item of each representation, nested ones after the item that holds them. */
export function instancesOf(shape: Shape, outer: Matrix4 = new Matrix4()): MappedInstance[] {
  const instances: MappedInstance[] = [];
  const expand = (representation: Representation, around: MappedInstance): void => {
    for (const item of representation.items) {
      const instance = {
        path: [...around.path, item],
        matrix: product(around.matrix, item.matrix),
        mirrored: around.mirrored !== item.mirrors,
      };
      instances.push(instance);
      expand(item.mapped, instance);
    }
  };
  for (const representation of shape.representations)
    expand(representation, { path: [], matrix: outer, mirrored: false });
  return instances;
}

/** The instance whose chain is shown first: the body's, a mirrored one if there is one, and then the innermost. */
export function mainInstanceOf(model: Model, shape: Shape): MappedInstance | null {
  const rank = ({ path, mirrored }: MappedInstance): number =>
    (isBody(representationIn(model, path[0]!.ownerId)) ? 4 : 0) +
    (path.at(-1)!.mapped.items.length === 0 ? 2 : 0) +
    (mirrored ? 1 : 0);
  const best = instancesOf(shape).reduce<MappedInstance | null>(
    (found, instance) => (!found || rank(instance) > rank(found) ? instance : found),
    null,
  );
  return best && (rank(best) >= 4 || !shape.representations.some(isBody)) ? best : null;
}
