import { Matrix4 } from 'three';
import { isFiniteMatrix, isMirrored, product } from '../geometry/matrices.ts';
import { formatCount } from '../text/wording.ts';
import { MAX_INSTANCES_PER_ELEMENT, MAX_INSTANCES_PER_FILE, MAX_MAPPING_DEPTH } from '../ifc/limits.ts';
import { perEntity, perModel, type Model } from '../ifc/model.ts';
import { attempt, IfcProblem } from '../ifc/problem.ts';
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
}

interface Graph {
  representations: Map<number, Representation>;
  open: Set<number>;
  problems: IfcProblem[];
}

const IDENTITY = new Matrix4();
const graphOf = perModel((): Graph => ({ representations: new Map(), open: new Set(), problems: [] }));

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
  if (open.has(mappedId))
    throw new IfcProblem(
      'mapping-cycle',
      id,
      `MappingSource of ${item.label} leads back to representation #${mappedId}, which contains it.`,
    );
  const mapped = open.size > MAX_MAPPING_DEPTH ? null : representationIn(model, mappedId);
  if (!mapped || mapped.depth >= MAX_MAPPING_DEPTH)
    throw new IfcProblem(
      'limit',
      id,
      `${item.label} is in maps nested more than ${MAX_MAPPING_DEPTH} deep, which is the limit.`,
    );
  const target = matrixIn(model, targetId);
  const matrix = origin.equals(IDENTITY) ? target : product(target, origin);
  if (!isFiniteMatrix(matrix))
    throw new IfcProblem(
      'invalid-geometry',
      id,
      `The coordinates of ${item.label} are too large to compute.`,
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

export function representationIn(model: Model, id: number): Representation {
  const { representations, open, problems } = graphOf(model);
  const known = representations.get(id);
  if (known) return known;
  const result: Representation = {
    id,
    identifier: null,
    type: null,
    items: [],
    solids: [],
    instanceCount: 0,
    mirroredCount: 0,
    showsPlain: false,
    showsMirrored: false,
    depth: 0,
    problem: null,
  };
  const note = (problem: IfcProblem | void): void => {
    if (!problem) return;
    problems.push(problem);
    result.problem ??= problem;
  };
  const add = (item: MappedItem): void => {
    const { instanceCount, mirroredCount, showsPlain, showsMirrored, depth, problem } = item.mapped;
    result.items.push(item);
    result.instanceCount += 1 + instanceCount;
    result.mirroredCount += item.mirrors ? 1 + instanceCount - mirroredCount : mirroredCount;
    result.showsPlain ||= item.mirrors ? showsMirrored : showsPlain;
    result.showsMirrored ||= item.mirrors ? showsPlain : showsMirrored;
    result.depth = Math.max(result.depth, depth + 1);
    result.problem ??= problem;
  };
  open.add(id);
  note(
    attempt(id, () => {
      const representation = model.get(id);
      [result.identifier, result.type] = [
        representation.text('RepresentationIdentifier'),
        representation.text('RepresentationType'),
      ];
      for (const item of representation.references('Items')) {
        if (model.source.typeOf(item) === 'IFCMAPPEDITEM')
          note(attempt(item, () => add(readItem(model, item, id))));
        else result.showsPlain = result.solids.push(item) > 0;
      }
    }),
  );
  open.delete(id);
  representations.set(id, result);
  return result;
}

export interface Shape {
  representations: Representation[];
  instanceCount: number;
  mirroredCount: number;
  problem: IfcProblem | null;
}

const NO_SHAPE: Shape = { representations: [], instanceCount: 0, mirroredCount: 0, problem: null };

const shapeIn = perEntity((model, id): Shape => {
  const ids = attempt(id, () => model.get(id).references('Representations'));
  if (ids instanceof IfcProblem) {
    graphOf(model).problems.push(ids);
    return { ...NO_SHAPE, problem: ids };
  }
  const shape: Shape = {
    ...NO_SHAPE,
    representations: ids
      .filter((item) => model.isA(item, 'IfcRepresentation'))
      .map((item) => representationIn(model, item)),
  };
  for (const { instanceCount, mirroredCount, problem } of shape.representations) {
    shape.instanceCount += instanceCount;
    shape.mirroredCount += mirroredCount;
    shape.problem ??= problem;
  }
  if (shape.instanceCount <= MAX_INSTANCES_PER_ELEMENT) return shape;
  const problem = new IfcProblem(
    'limit',
    id,
    `The nested maps of ${model.label(id)} expand to more than ${formatCount(MAX_INSTANCES_PER_ELEMENT)} instances, which is the limit for one element.`,
  );
  graphOf(model).problems.push(problem);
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

/** Everything that the products' shapes reach. */
export const mappingGraphOf = perModel((model) => {
  const instanceCount = placedProductsOf(model).reduce(
    (sum, item) => sum + shapeOf(model, item).instanceCount,
    0,
  );
  const { representations, problems } = graphOf(model);
  const message = `The file's mapped items expand to ${formatCount(instanceCount)} instances, and the limit is ${formatCount(MAX_INSTANCES_PER_FILE)}.`;
  const overflow =
    instanceCount > MAX_INSTANCES_PER_FILE
      ? new IfcProblem('limit', model.idsOf('IfcMappedItem')[0] ?? 0, message)
      : null;
  return { representations: [...representations.values()], problems, overflow };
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
