import { placementOf } from '../../core/geometry/transform.ts';
import { perModel } from '../../core/ifc/incremental.ts';
import { CanonicalWriter } from '../../core/step/canonical.ts';
import { collectReachable } from '../../core/step/references.ts';
import type { StepSource } from '../../core/step/source.ts';
import { Reference } from '../../core/step/values.ts';
import { envelope } from '../../core/step/write.ts';
import { Editor } from '../../core/operations/editor.ts';
import type { Model } from '../../core/ifc/model.ts';
import { normalisedModelOf } from '../../core/operations/normalise.ts';
import type { IfcFile } from '../../core/ifc/open.ts';
import { mappingGraphOf, representationIn, shapeOf } from '../../core/placement/mapping.ts';
import { profileMirrorsOf } from '../../core/placement/mirrors.ts';
import { placementOfProduct } from '../../core/placement/resolve.ts';
import { orNull } from '../../core/ifc/problem.ts';
import { productsOf, type Product } from '../../core/ifc/products.ts';
import { relationsOf } from '../../core/ifc/spatial.ts';
import { addPlacement, bridgeBreaks } from './broken.ts';
import { plainColourOf } from './plain-colours.ts';

/** A file for web-ifc to tessellate: normalised, in the plainest spelling, and with small ids. */
export interface MeshFeed {
  bytes: Uint8Array;
  /** The products to draw, and their ids in the feed. */
  ids: Float64Array;
  feedIds: Uint32Array;
  /** For each, its colour among PLAIN_COLOURS, should the file give it none. */
  plain: Uint8Array;
  /** Mirrors in profiles, which no matrix shows: items by their ids in the feed, and whole elements. */
  mirrors: { items: number[]; elements: number[] };
}

const UNNEEDED =
  /^IFC(PROPERTY|QUANTITY|ELEMENTQUANTITY|COMPLEXPROPERTY|REL(?!VOIDSELEMENT|AGGREGATES|ASSOCIATESMATERIAL)|PRESENTATIONLAYER|CONNECTION)/;

/** We draw no textures, and web-ifc cannot read a file that has a binary one. */
const TEXTURE = /^IFC\w*TEXTURE/;

const isDrawable = (model: Model, element: Product): boolean =>
  shapeOf(model, element).representations.length > 0;

/** Patches that serve the drawing alone, on top of the normalised model. */
function drawingEditor(model: Model, drawn: readonly Product[] = []): Editor {
  const editor = new Editor(normalisedModelOf(model));
  if (model.readings.mappingOrigin === 'inverted') {
    const items = mappingGraphOf(model).representations.flatMap((representation) => representation.items);
    for (const [mapId, origin] of new Map(items.map((item) => [item.mapId, item.origin])))
      editor.set(mapId, { MappingOrigin: editor.write(placementOf(origin)) });
  }
  bridgeBreaks(editor, model, drawn);
  return editor;
}

/** An element that shows representations in their own coordinates. */
function addProxy(editor: Editor, representationIds: readonly number[]): number {
  const representations = representationIds.map((id) => new Reference(id));
  const shape = editor.add('IfcProductDefinitionShape', [null, null, representations]);
  const values = ['0', null, null, null, null, addPlacement(editor), shape, null, null];
  return editor.add('IfcBuildingElementProxy', values).id;
}

/** For a library, which has types and no elements: a proxy for each type's shape, with the type's id. */
function addTypeProxies(editor: Editor, model: Model): Map<number, number> {
  const proxies = new Map<number, number>();
  for (const type of model.all('IfcTypeProduct')) {
    const ids = orNull(() =>
      type
        .references('RepresentationMaps')
        .map((id) => model.get(id).reference('MappedRepresentation', 'IfcRepresentation'))
        .filter((id) => !representationIn(model, id).problem),
    );
    if (ids?.length) proxies.set(addProxy(editor, ids), type.id);
  }
  return proxies;
}

/** Those whose opening has no shape, or no known place in its host. */
function undrawableVoids(model: Model): Set<number> {
  const products = productsOf(model);
  const isUsable = (id: number): boolean => {
    const opening = products.get(id);
    return Boolean(
      opening &&
      isDrawable(model, opening) &&
      !shapeOf(model, opening).problem &&
      placementOfProduct(model, opening),
    );
  };
  const breakOf = (id: number): unknown =>
    products.has(id) && placementOfProduct(model, products.get(id)!)?.problem;
  return new Set(
    relationsOf(model, 'IfcRelVoidsElement')
      .filter(({ whole, parts }) => !parts.every((id) => isUsable(id) && breakOf(id) === breakOf(whole)))
      .map(({ id }) => id),
  );
}

/** The id that an entity has in every feed of its file. */
export const feedIdOf = ({ table, maxId }: IfcFile['step'], id: number): number =>
  table.rowOf(id) + 1 || (id > maxId ? table.count + (id - maxId) : 0);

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
  const renumber = (id: number): number => (id <= source.maxId && feedIdOf(step, id)) || missing;
  const mirrors = profileMirrorsOf(model);
  const writer = new CanonicalWriter(capacity, renumber);
  const [head, tail] = envelope(model.schema.name);
  writer.text(head);
  for (const id of entities) {
    const statement = source.statement(id);
    if (statement.length === 0) continue;
    if (!step.isDamaged(id) || statement.buffer !== step.bytes.buffer) writer.statement(statement);
  }
  writer.text(tail);
  return {
    bytes: writer.finish(),
    ids: Float64Array.from(drawn),
    feedIds: Uint32Array.from(drawn, renumber),
    mirrors: { items: mirrors.items.map(renumber), elements: mirrors.elements },
    plain: Uint8Array.from(drawn, (id) => plainColourOf(productsOf(model).get(id)?.type ?? '')),
  };
}

/** The whole model. Throws IfcProblem if its maps expand past the limit. */
export function wholeFeed(file: IfcFile, model: Model): MeshFeed {
  const { overflow } = mappingGraphOf(model);
  if (overflow) throw overflow;
  const { step } = file;
  const drawn = [...productsOf(model).values()].filter((element) => isDrawable(model, element));
  const editor = drawingEditor(model, drawn);
  const types = drawn.length > 0 ? new Map<number, number>() : addTypeProxies(editor, model);
  const { source } = editor.result();
  const unneeded = step
    .typeNames()
    .map((type) => UNNEEDED.test(type) || TEXTURE.test(type) || !model.typeNamed(type));
  const dropped = undrawableVoids(model);
  const { ids, types: typeRows, count } = step.table;
  const entities: number[] = [];
  for (let row = 0; row < count; row++) {
    const id = ids[row]!;
    if (!unneeded[typeRows[row]!] && step.table.rowOf(id) === row && !(dropped.size > 0 && dropped.has(id)))
      entities.push(id);
  }
  for (let id = step.maxId + 1; id <= source.maxId; id++) if (source.typeOf(id)) entities.push(id);
  const drawnIds = [...drawn.map(({ id }) => id), ...types.keys()];
  const feed = write(file, model, source, entities, drawnIds, step.bytes.length + 4096);
  return { ...feed, ids: feed.ids.map((id) => types.get(id) ?? id) };
}

const stylesOf = perModel((model) =>
  [...model.all('IfcStyledItem')].map(({ id, values: [item] }) => ({
    id,
    item: item instanceof Reference ? item.id : 0,
  })),
);

/** Adds what colours the entities in `included`. */
function includeStyles(model: Model, source: StepSource, included: Set<number>): void {
  const styles = stylesOf(model);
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
  const products = productsOf(model);
  const drawn = new Set(ids.filter((id) => products.has(id) && isDrawable(model, products.get(id)!)));
  const dropped = undrawableVoids(model);
  const voids = relationsOf(model, 'IfcRelVoidsElement').filter(
    ({ id, whole }) => drawn.has(whole) && !dropped.has(id),
  );
  const shaped = [...drawn, ...voids.flatMap(({ parts }) => parts)].map((id) => products.get(id)!);
  const { source } = drawingEditor(model, shaped).result();
  const included = collectReachable(source, [
    ...model.idsOf('IfcProject'),
    ...drawn,
    ...voids.map(({ id }) => id),
  ]);
  includeStyles(model, source, included);
  const entities = [...included].filter((id) => !TEXTURE.test(source.typeOf(id) ?? ''));
  return write(file, model, source, entities, [...drawn], 1 << 16);
}

/** Representations alone, unplaced: an element's or a map's own geometry. */
export function ownGeometryFeed(file: IfcFile, model: Model, representationIds: readonly number[]): MeshFeed {
  const editor = drawingEditor(model);
  const proxy = addProxy(editor, representationIds);
  const { source } = editor.result();
  const entities = collectReachable(source, [...model.idsOf('IfcProject'), proxy]);
  return { ...write(file, model, source, entities, [proxy], 1 << 16), mirrors: { items: [], elements: [] } };
}
