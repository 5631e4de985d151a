import { placementOf } from '../geometry/transform.ts';
import { CanonicalWriter } from '../step/canonical.ts';
import { collectReachable } from '../step/references.ts';
import type { StepSource } from '../step/source.ts';
import { Reference } from '../step/values.ts';
import { envelope } from '../step/write.ts';
import { Editor } from '../operations/editor.ts';
import { describe } from '../ifc/entities/registry.ts';
import type { Model } from '../ifc/model.ts';
import { normalise } from '../operations/normalise.ts';
import type { IfcFile } from '../ifc/open.ts';
import { mappingGraphOf, shapeOf } from '../placement/mapping.ts';
import { worldOf } from '../placement/resolve.ts';
import { orNull } from '../ifc/problem.ts';
import { placedProductsOf, productsOf, type Product } from '../ifc/products.ts';
import { relationsOf } from '../ifc/spatial.ts';

/** A file for web-ifc to tessellate: normalised, in the plainest spelling, and with small ids. */
export interface MeshFeed {
  bytes: Uint8Array;
  /** The products to draw, and their ids in the feed. */
  ids: Float64Array;
  feedIds: Uint32Array;
}

const UNNEEDED =
  /^IFC(PROPERTY|QUANTITY|ELEMENTQUANTITY|COMPLEXPROPERTY|REL(?!VOIDSELEMENT|AGGREGATES|ASSOCIATESMATERIAL)|PRESENTATIONLAYER|CONNECTION)/;

/** A broken chain has no position to draw at, and a cycle would hang web-ifc. */
const isDrawable = (model: Model, element: Product): boolean =>
  element.shapeId !== null && worldOf(model, element) !== null && !shapeOf(model, element).problem;

/** Patches that serve the drawing alone, on top of the normalised model. */
function drawingEditor(model: Model): Editor {
  const editor = new Editor(model.withPatches(normalise(model).patches));
  if (model.readings.mappingOrigin === 'inverted') {
    const items = mappingGraphOf(model).representations.flatMap((representation) => representation.items);
    for (const [mapId, origin] of new Map(items.map((item) => [item.mapId, item.origin])))
      editor.set(mapId, { MappingOrigin: editor.write(placementOf(origin)) });
  }
  return editor;
}

function undrawableVoids(model: Model): Set<number> {
  const products = productsOf(model);
  const isUsable = (id: number): boolean => products.has(id) && isDrawable(model, products.get(id)!);
  return new Set(
    relationsOf(model, 'IfcRelVoidsElement')
      .filter(({ parts }) => !parts.every(isUsable))
      .map(({ id }) => id),
  );
}

function write(
  { step }: IfcFile,
  model: Model,
  source: StepSource,
  entities: Iterable<number>,
  drawn: readonly number[],
  capacity: number,
): MeshFeed {
  const { table } = step;
  const missing = table.count + (source.maxId - step.maxId) + 1;
  const renumber = (id: number): number =>
    table.rowOf(id) + 1 ||
    (id > step.maxId && id <= source.maxId ? table.count + (id - step.maxId) : missing);
  const writer = new CanonicalWriter(capacity, renumber);
  const [head, tail] = envelope(model.schema.name);
  writer.text(head);
  for (const id of entities) if (!step.isDamaged(id)) writer.statement(source.statement(id));
  writer.text(tail);
  return {
    bytes: writer.finish(),
    ids: Float64Array.from(drawn),
    feedIds: Uint32Array.from(drawn, renumber),
  };
}

/** The whole model. Throws IfcProblem if its maps expand past the limit. */
export function wholeFeed(file: IfcFile, model: Model): MeshFeed {
  const { overflow } = mappingGraphOf(model);
  if (overflow) throw overflow;
  const { step } = file;
  const source = drawingEditor(model).result().source;
  const unneeded = step.typeNames().map((type) => UNNEEDED.test(type) || !model.typeNamed(type));
  const dropped = undrawableVoids(model);
  const { ids, types, count } = step.table;
  const entities: number[] = [];
  for (let row = 0; row < count; row++) {
    const id = ids[row]!;
    if (!unneeded[types[row]!] && step.table.rowOf(id) === row && !(dropped.size > 0 && dropped.has(id)))
      entities.push(id);
  }
  for (let id = step.maxId + 1; id <= source.maxId; id++) if (source.typeOf(id)) entities.push(id);
  const drawn = placedProductsOf(model).filter((element) => isDrawable(model, element));
  return write(
    file,
    model,
    source,
    entities,
    drawn.map(({ id }) => id),
    step.bytes.length + 4096,
  );
}

/** Adds what colours the entities in `included`. */
function includeStyles(model: Model, source: StepSource, included: Set<number>): void {
  const styles = model.once(includeStyles, () =>
    [...model.all('IfcStyledItem')].map(({ id, values: [item] }) => ({
      id,
      item: item instanceof Reference ? item.id : 0,
    })),
  );
  const materials = [...model.all('IfcRelAssociatesMaterial')].filter((relation) =>
    orNull(() => relation.references('RelatedObjects').some((id) => included.has(id))),
  );
  const roots = [...styles.filter(({ item }) => included.has(item)), ...materials].map(({ id }) => id);
  collectReachable(
    source,
    [...roots, ...model.idsOf('IfcMaterialDefinitionRepresentation')],
    included,
    (id) => !model.isA(id, 'IfcObjectDefinition'),
  );
}

/** Just these products, with their openings. */
export function partFeed(file: IfcFile, model: Model, ids: readonly number[]): MeshFeed {
  const source = drawingEditor(model).result().source;
  const products = productsOf(model);
  const drawn = new Set(ids.filter((id) => products.has(id) && isDrawable(model, products.get(id)!)));
  const dropped = undrawableVoids(model);
  const voids = relationsOf(model, 'IfcRelVoidsElement').filter(
    ({ id, whole }) => drawn.has(whole) && !dropped.has(id),
  );
  const included = collectReachable(source, [
    ...model.idsOf('IfcProject'),
    ...drawn,
    ...voids.map(({ id }) => id),
  ]);
  includeStyles(model, source, included);
  return write(file, model, source, included, [...drawn], 1 << 16);
}

/** Representations alone, unplaced: an element's or a map's own geometry. */
export function ownGeometryFeed(file: IfcFile, model: Model, representationIds: readonly number[]): MeshFeed {
  const editor = drawingEditor(model);
  const shape = editor.add('IfcProductDefinitionShape', [
    null,
    null,
    representationIds.map((id) => new Reference(id)),
  ]);
  const placement = editor.add('IfcLocalPlacement', [
    null,
    editor.write(describe('IfcAxis2Placement3D').example),
  ]);
  const proxy = editor.add('IfcBuildingElementProxy', [
    '0',
    null,
    null,
    null,
    null,
    placement,
    shape,
    null,
    null,
  ]);
  const source = editor.result().source;
  return write(
    file,
    model,
    source,
    collectReachable(source, [...model.idsOf('IfcProject'), proxy.id]),
    [proxy.id],
    1 << 16,
  );
}
