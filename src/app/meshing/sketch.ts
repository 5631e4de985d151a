import { BoxGeometry, Matrix4, Vector3, type Box3 } from 'three';
import { product, translationOf } from '../../core/geometry/matrices.ts';
import type { Triple } from '../../core/geometry/vectors.ts';
import type { Model } from '../../core/ifc/model.ts';
import { productsOf, type Product } from '../../core/ifc/products.ts';
import { metresPerUnit } from '../../core/ifc/units.ts';
import { itemExtentOf, ownExtentOf } from '../../core/placement/extent/extent.ts';
import { isLinework } from '../../core/placement/line-items.ts';
import { lineworkOf, type Line, type LineKind } from '../../core/placement/linework.ts';
import { shapeOf, type Representation } from '../../core/placement/mapping.ts';
import { placementOfProduct, worldOf } from '../../core/placement/resolve.ts';
import { countOf } from '../../core/text/wording.ts';
import { knownWorldOf } from './broken.ts';
import { chunksOf, type Chunk, type Part } from './chunks.ts';
import { gapFinder, type Gap } from './gaps.ts';
import { solidOf, strokeOf } from './solid.ts';

/** `stretch` is a layout or a segment of an alignment, which shows only while it is selected. */
export type SketchKind = LineKind | 'stretch';

/** A name, a grid tag or a lone point. A straight line's may slide towards `to` to stay in sight. */
export interface Tag {
  element: number;
  kind: SketchKind;
  text: string | null;
  at: Triple;
  to: Triple | null;
  isPoint: boolean;
}

/** All that is drawn without web-ifc, and the account of what is not drawn as it should be. */
export interface Sketch {
  lines: { kind: SketchKind; chunks: Chunk[] }[];
  tags: Tag[];
  /** The extents of elements, and of single items, that have no triangles. */
  standIns: Chunk[];
  /** For those with no extent either; and in a file with no solids, for whatever has a place. */
  frames: { id: number; label: string; matrix: number[] }[];
  missing: { id: number; reason: string }[];
  /** Drawn as far as their chains are known. */
  broken: { id: number; reason: string }[];
  /** How many of the shapes are a library's types, which are not elements. */
  types: number;
}

/** An extent has to read the geometry, and after a stop or a crash a whole model may be waiting for one. */
const MAX_STAND_INS = 3000;
const MAX_FRAMES = 5000;
/** Short pieces keep a long track's float32 vertices near an origin, and quick to pick. */
const PIECE_POINTS = 256;
const CUBE = new BoxGeometry();
const UNIT_BOX = solidOf(CUBE.attributes.position!.array, 3, CUBE.index!.array);

const typeNameOf = (model: Model, id: number): string =>
  model.typeOf(id)?.name ?? model.source.typeOf(id) ?? `#${id}`;

/** The type of the first item that should have become triangles. */
function firstSolidType(
  model: Model,
  representation: Representation,
  seen: Set<Representation>,
): string | null {
  if (seen.has(representation)) return null;
  seen.add(representation);
  const solid = representation.solids.find((id) => !isLinework(model, id));
  if (solid !== undefined) return typeNameOf(model, solid);
  for (const { mapped } of representation.items) {
    const type = firstSolidType(model, mapped, seen);
    if (type) return type;
  }
  return null;
}

function solidTypeOf(model: Model, element: Product): string | null {
  const types = shapeOf(model, element).representations.flatMap(
    (one) => firstSolidType(model, one, new Set()) ?? [],
  );
  return types.find((type) => type !== 'IfcBoundingBox') ?? types[0] ?? null;
}

function breakOf(model: Model, element: Product, isMeshed: boolean): string | null {
  const problem =
    element.problem ?? placementOfProduct(model, element)?.problem ?? shapeOf(model, element).problem;
  const isUnplaced = isMeshed && element.placementId === null;
  return (
    problem?.message ??
    (isUnplaced ? 'It has no ObjectPlacement, so its shape is taken to be in project coordinates.' : null)
  );
}

/** Whether an element's lines are wanted even though it has solids. */
const isSetOut = (model: Model, element: Product): boolean =>
  /^Ifc(Grid|Alignment|Annotation)/.test(element.type) ||
  shapeOf(model, element).representations.some(
    ({ identifier, solids }) => identifier === 'Body' && solids.some((id) => isLinework(model, id)),
  );

function piecesOf(element: number, { points }: Line): Part[] {
  const count = Math.max(Math.ceil((points.length / 3 - 1) / PIECE_POINTS), 1);
  return Array.from({ length: count }, (_, piece) => ({
    element,
    solid: strokeOf(points.subarray(piece * PIECE_POINTS * 3, ((piece + 1) * PIECE_POINTS + 1) * 3)),
  }));
}

function tagOf(element: number, kind: SketchKind, { label, points }: Line): Tag {
  const pointAt = (index: number): Triple => new Vector3().fromArray(points, index * 3).toArray();
  const to = points.length === 6 ? pointAt(1) : null;
  return { element, kind, text: label, at: pointAt(0), to, isPoint: points.length === 3 };
}

function standInFor(element: number, extent: Box3, world: Matrix4): Part {
  const matrix = new Matrix4().makeScale(...extent.getSize(new Vector3()).toArray());
  return {
    element,
    solid: UNIT_BOX,
    matrix: matrix.setPosition(extent.getCenter(new Vector3())).premultiply(world),
  };
}

function reasonFor(model: Model, gaps: readonly Gap[]): string {
  const [first, ...others] = new Set(gaps.map(({ item }) => item));
  const more = others.length > 0 ? ` and ${countOf(others.length, 'more item')}` : '';
  return `web-ifc made no triangles of its ${typeNameOf(model, first!)} #${first}${more}. The rest is drawn.`;
}

/**
 * `meshed` are the elements that web-ifc gave triangles, and `hasTriangles` tells the same of items.
 * Their axes and footprints are left out unless `everyLine`.
 */
export function sketchOf(
  model: Model,
  meshed: ReadonlySet<number>,
  everyLine: boolean,
  hasTriangles: (item: number) => boolean = () => true,
): Sketch {
  const gapsOf = gapFinder(model, hasTriangles);
  const products = productsOf(model);
  const types = [...meshed].filter((id) => !products.has(id)).length;
  const sketch: Sketch = { lines: [], tags: [], standIns: [], frames: [], missing: [], broken: [], types };
  const [strokes, standIns] = [new Map<SketchKind, Part[]>(), [] as Part[]];
  const [unshaped, framed]: [Product[], Product[]] = [[], []];
  for (const element of products.values()) {
    const { id } = element;
    const broken = breakOf(model, element, meshed.has(id));
    if (broken) sketch.broken.push({ id, reason: broken });
    const gaps = meshed.has(id) ? gapsOf(element) : [];
    if (gaps.length > 0) sketch.missing.push({ id, reason: reasonFor(model, gaps) });
    for (const { item, matrix } of gaps) {
      const extent = standIns.length < MAX_STAND_INS && itemExtentOf(model, item);
      if (extent) standIns.push(standInFor(id, extent, product(knownWorldOf(model, element), matrix)));
    }
    if (meshed.has(id) && !everyLine && !isSetOut(model, element)) continue;

    const { lines, problems, within } = lineworkOf(model, element, knownWorldOf(model, element));
    for (const line of lines.filter(({ points }) => points.length > 0)) {
      const kind = within === null ? line.kind : 'stretch';
      if (!strokes.has(kind)) strokes.set(kind, []);
      strokes.get(kind)!.push(...piecesOf(id, line));
      if (line.label || line.points.length === 3) sketch.tags.push(tagOf(id, kind, line));
    }
    if (meshed.has(id) || within !== null) continue;

    const type = solidTypeOf(model, element);
    const isEmpty = element.shapeId !== null && lines.length === 0 && !broken;
    const reason = type
      ? `web-ifc made no triangles of its ${type}.`
      : (problems[0]?.message ?? (isEmpty && 'Its shape has no item that could be read.'));
    if (reason) sketch.missing.push({ id, reason });
    const extent = type && standIns.length < MAX_STAND_INS ? ownExtentOf(model, element) : null;
    if (extent) standIns.push(standInFor(id, extent, knownWorldOf(model, element)));
    else if (type || (lines.length === 0 && (reason || broken))) framed.push(element);
    else if (lines.length === 0 && worldOf(model, element)) unshaped.push(element);
  }

  const unit = metresPerUnit(model);
  sketch.lines = [...strokes].map(([kind, parts]) => ({ kind, chunks: chunksOf(parts, unit) }));
  sketch.standIns = chunksOf(standIns, unit);
  // Beside a track, the site's origin may be a whole map away, and says nothing.
  const hasOthers = strokes.size + standIns.length + framed.length > 0;
  const isTelling = ({ id }: Product): boolean =>
    !hasOthers || !(model.isA(id, 'IfcSpatialStructureElement') || model.isA(id, 'IfcSpatialElement'));
  const placed = [...framed, ...(meshed.size === 0 ? unshaped.filter(isTelling) : [])];
  // An even sample, so that a long alignment still shows from end to end.
  const every = Math.ceil(placed.length / MAX_FRAMES);
  sketch.frames = placed
    .filter((_, index) => index % every === 0)
    .map((element) => ({
      id: element.id,
      label: (element.name || element.type) + (breakOf(model, element, false) ? ' (broken chain)' : ''),
      matrix: knownWorldOf(model, element).toArray(),
    }));
  // As points too, so that they are picked, snapped to and fitted like all else.
  const origins = sketch.frames.map(({ id, matrix }) => ({
    element: id,
    solid: strokeOf(translationOf(new Matrix4().fromArray(matrix)).toArray()),
  }));
  sketch.standIns.push(...chunksOf(origins, unit));
  return sketch;
}
