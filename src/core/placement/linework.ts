import { Matrix4, Vector3 } from 'three';
import { domainOf } from '../geometry/curves/curve.ts';
import { byStation } from '../geometry/curves/stations.ts';
import { forwardPart } from '../geometry/curves/trim.ts';
import { product as multiply } from '../geometry/matrices.ts';
import { perEntity } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import type { Product } from '../ifc/products.ts';
import { containersOf } from '../ifc/spatial.ts';
import { alignmentAround, trackOf } from './curve-alignments.ts';
import { designOf, originOf, partsOf } from './curve-layouts.ts';
import { axesOfGrid, axisTag } from './grid.ts';
import { drawnPoints, isLinework, strokesOf } from './line-items.ts';
import { shapeOf, type Representation } from './mapping.ts';
import { worldOf } from './resolve.ts';

export const LINE_KINDS = [
  'alignment',
  'grid',
  'axis',
  'footprint',
  'annotation',
  'offset',
  'curve',
] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export interface Line {
  kind: LineKind;
  itemId: number;
  /** A grid axis's tag, an alignment's name, or a text. */
  label: string | null;
  /** x, y and z of each point, in project coordinates. A single point is a survey point, or where a text stands. */
  points: Float64Array;
}

export interface Linework {
  lines: Line[];
  /** What could not be evaluated, and is missing from `lines`. */
  problems: IfcProblem[];
  /** For a layout or a segment: the alignment whose line already covers it. */
  within: number | null;
}

function lineOf(
  kind: LineKind,
  itemId: number,
  label: string | null,
  local: Vector3[],
  frame: Matrix4,
): Line {
  const points = new Float64Array(local.length * 3);
  const moved = new Vector3();
  local.forEach((point, index) =>
    moved
      .copy(point)
      .applyMatrix4(frame)
      .toArray(points, index * 3),
  );
  return { kind, itemId, label, points };
}

function kindOf(model: Model, product: Product, identifier: string | null, itemId: number): LineKind {
  if (model.typeOf(itemId)?.name.startsWith('IfcOffsetCurve')) return 'offset';
  if (product.type === 'IfcGrid') return 'grid';
  if (product.type === 'IfcAlignment' || model.isA(product.id, 'IfcLinearElement')) return 'alignment';
  const name = identifier?.toLowerCase();
  if (product.type === 'IfcAnnotation' || name === 'annotation') return 'annotation';
  if (name === 'footprint' || name === 'plan') return 'footprint';
  return name === 'axis' || name === 'reference' ? 'axis' : 'curve';
}

const withLines = new WeakMap<Representation, boolean>();

/** Lets the many mapped items that hold only solids be passed over unexpanded. */
function hasLines(model: Model, representation: Representation): boolean {
  const { solids, items } = representation;
  const has =
    withLines.get(representation) ??
    (solids.some((id) => isLinework(model, id)) || items.some(({ mapped }) => hasLines(model, mapped)));
  withLines.set(representation, has);
  return has;
}

function addShape(
  model: Model,
  product: Product,
  world: Matrix4,
  into: Linework,
  skip: readonly number[],
): void {
  const add = (representation: Representation, identifier: string | null, frame: Matrix4): void => {
    for (const id of representation.solids) {
      if (skip.includes(id) || !isLinework(model, id)) continue;
      const { strokes, problems } = strokesOf(model, id);
      for (const { itemId, label, points } of strokes)
        into.lines.push(lineOf(kindOf(model, product, identifier, itemId), itemId, label, points, frame));
      for (const problem of problems) if (!into.problems.includes(problem)) into.problems.push(problem);
    }
    for (const { mapped, matrix } of representation.items)
      if (hasLines(model, mapped)) add(mapped, identifier, multiply(frame, matrix));
  };
  for (const representation of shapeOf(model, product).representations)
    add(representation, representation.identifier, world);
}

function addGrid(model: Model, grid: Product, world: Matrix4, into: Linework): void {
  for (const axis of orNull(() => axesOfGrid(model.get(grid.id))) ?? []) {
    const drawn = attempt(axis, () => strokesOf(model, model.get(axis).reference('AxisCurve', 'IfcCurve')));
    if (drawn instanceof IfcProblem) into.problems.push(drawn);
    else {
      into.problems.push(...drawn.problems);
      into.lines.push(
        ...drawn.strokes.map(({ points }) => lineOf('grid', axis, axisTag(model, axis), points, world)),
      );
    }
  }
}

const trackPoints = perEntity((model, id) => {
  const { curve } = trackOf(model, id);
  return curve && drawnPoints(model, curve);
});

/** The stretch of its alignment that a design segment describes. */
function segmentPoints(model: Model, segmentId: number, alignmentId: number): Vector3[] | null {
  const curve = byStation(trackOf(model, alignmentId).curve!);
  const design = designOf(model, segmentId);
  let [from, length] = [0, 0];
  if (design.isA('IfcAlignmentHorizontalSegment')) {
    for (const id of partsOf(model, containersOf(model).get(segmentId)!, 'IfcAlignmentSegment')) {
      [from, length] = [from + length, designOf(model, id).number('SegmentLength')];
      if (id === segmentId) break;
    }
  } else {
    const layout = design.isA('IfcAlignmentCantSegment') ? 'IfcAlignmentCant' : 'IfcAlignmentVertical';
    from = design.number('StartDistAlong') - originOf(model, alignmentId, layout, curve);
    length = design.number('HorizontalLength');
  }
  const [start, end] = domainOf(curve);
  const [low, high] = [Math.max(start, from), Math.min(end, from + length)];
  return high - low > (end - start) * 1e-9 ? drawnPoints(model, forwardPart(curve, low, high - low)) : null;
}

function addTrack(model: Model, product: Product, alignmentId: number, world: Matrix4, into: Linework): void {
  const { holder, itemId, problems } = trackOf(model, alignmentId);
  const isWhole = product.id === alignmentId;
  if (isWhole) into.problems.push(...problems);
  const points = attempt(itemId, () =>
    product.type === 'IfcAlignmentSegment'
      ? segmentPoints(model, product.id, alignmentId)
      : trackPoints(model, alignmentId),
  );
  const frame = holder === product ? world : (worldOf(model, holder) ?? world);
  if (points instanceof IfcProblem) into.problems.push(points);
  else if (points) into.lines.push(lineOf('alignment', itemId, isWhole ? product.name : null, points, frame));
}

/** All that a product draws as lines and points, rather than as surfaces. Never throws. */
export function lineworkOf(
  model: Model,
  product: Product,
  world: Matrix4 = worldOf(model, product) ?? new Matrix4(),
): Linework {
  const linework: Linework = { lines: [], problems: [], within: null };
  const around = alignmentAround(model, product.id);
  if (around !== null && trackOf(model, around).curve) {
    linework.within = around;
    addTrack(model, product, around, world, linework);
  } else if (product.type === 'IfcAlignment') {
    addTrack(model, product, product.id, world, linework);
    addShape(model, product, world, linework, trackOf(model, product.id).curveIds);
  } else {
    if (product.type === 'IfcGrid') addGrid(model, product, world, linework);
    // A grid's own shape repeats its axes, without their tags.
    if (linework.lines.length === 0) addShape(model, product, world, linework, []);
  }
  return linework;
}
