import type { Context } from '../../core/checks/rule.ts';
import { columnOf, inverseOf } from '../../core/geometry/matrices.ts';
import { toTriple, type Triple } from '../../core/geometry/vectors.ts';
import { groupBy } from '../../core/ifc/group-by.ts';
import type { Model } from '../../core/ifc/model.ts';
import { claimsOf } from '../../core/map/claims.ts';
import { middleOfModel } from '../../core/placement/anchors.ts';
import { shapeOf } from '../../core/placement/mapping.ts';
import { mirroredCountOf } from '../../core/placement/mirrors.ts';
import { placementOfProduct } from '../../core/placement/resolve.ts';
import { productsOf, type Product } from '../../core/ifc/products.ts';
import { containersOf } from '../../core/ifc/spatial.ts';
import { unitsOf, type Unit } from '../../core/ifc/units.ts';

/** The spatial tree in columns, each node before what it contains. Columns cross to the page far faster than objects. */
export interface Tree {
  ids: Float64Array;
  depths: Uint16Array;
  /** The row after a node's last descendant. */
  ends: Uint32Array;
  types: string[];
  names: string[];
  globalIds: string[];
  /** How many of its mapped items and profiles are mirrored; zero if that leaves nothing mirrored to see. */
  mirrored: Uint32Array;
  /** 1 where the chain is broken. */
  broken: Uint8Array;
}

export interface Overview {
  schema: string;
  length: Unit;
  angle: Unit;
  centre: Triple;
  /** The way north in plan, as a unit vector: the map's, or else the file's TrueNorth. Null if the file gives neither. */
  north: { direction: [number, number]; by: 'map' | 'TrueNorth' } | null;
  /** Whether it has a map conversion. */
  isOnMap: boolean;
  zipped: boolean;
  tree: Tree;
}

function treeOf(model: Model): Tree {
  const products = productsOf(model);
  const containers = containersOf(model);
  const children = groupBy(products.values(), ({ id }) =>
    products.has(containers.get(id) ?? -1) ? containers.get(id) : undefined,
  );
  const rows: { element: Product; depth: number; end: number }[] = [];
  const listed = new Set<Product>();
  const spatialFirst = (elements: readonly Product[]): Product[] =>
    elements.toSorted(
      (a, b) =>
        Number(model.isA(b.id, 'IfcSpatialStructureElement')) -
        Number(model.isA(a.id, 'IfcSpatialStructureElement')),
    );
  const visit = (element: Product, depth: number): void => {
    if (listed.has(element) || depth > 100) return;
    listed.add(element);
    const row = { element, depth, end: 0 };
    rows.push(row);
    for (const child of spatialFirst(children.get(element.id) ?? [])) visit(child, depth + 1);
    row.end = rows.length;
  };
  // The second list catches what contains itself.
  for (const element of [...spatialFirst(children.get(undefined) ?? []), ...products.values()])
    visit(element, 0);
  return {
    ids: Float64Array.from(rows, ({ element }) => element.id),
    depths: Uint16Array.from(rows, ({ depth }) => depth),
    ends: Uint32Array.from(rows, ({ end }) => end),
    types: rows.map(({ element }) => element.type),
    names: rows.map(({ element }) => element.name ?? ''),
    globalIds: rows.map(({ element }) => element.globalId),
    mirrored: Uint32Array.from(rows, ({ element }) => mirroredCountOf(model, element)),
    broken: Uint8Array.from(rows, ({ element }) =>
      (element.problem ?? placementOfProduct(model, element)?.problem ?? shapeOf(model, element).problem)
        ? 1
        : 0,
    ),
  };
}

function northOf({ model, georeference }: Context): Overview['north'] {
  const fromMap = georeference && !georeference.frame.angular ? inverseOf(georeference.matrix) : null;
  const [x = 0, y = 0] = fromMap
    ? columnOf(fromMap, 1).multiplyScalar(georeference!.frame.signs[1])
    : (claimsOf(model).trueNorth?.direction ?? []);
  const length = Math.hypot(x, y);
  return length > 0 ? { direction: [x / length, y / length], by: fromMap ? 'map' : 'TrueNorth' } : null;
}

export function overviewOf(context: Context): Overview {
  const {
    model,
    file: { schemaIdentifier, packaging },
  } = context;
  const { length, angle } = unitsOf(model);
  return {
    schema: schemaIdentifier || model.schema.name,
    length,
    angle,
    centre: toTriple(middleOfModel(model)),
    north: northOf(context),
    isOnMap: context.georeference !== null,
    zipped: packaging.zipped,
    tree: treeOf(model),
  };
}
