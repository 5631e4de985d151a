import { Box3, Vector3 } from 'three';
import type { Finding } from '../../../core/checks/check.ts';
import type { Context } from '../../../core/checks/rule.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { openIfc } from '../../../core/ifc/open.ts';
import { productsOf, type Product } from '../../../core/ifc/products.ts';
import { metresPerUnit } from '../../../core/ifc/units.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import { newFindings } from '../../../core/changes/worse.ts';
import { georeferencing } from '../../../core/operations/georeference/georeference.ts';
import { mapPositionOf, type MapPosition } from '../../../core/operations/georeference/map-position.ts';
import { belongingOf } from '../../../core/operations/move/belonging.ts';
import type { Move } from '../../../core/operations/move/motion.ts';
import { moving } from '../../../core/operations/move/move.ts';
import { Refusal, type Operation } from '../../../core/operations/operation.ts';
import {
  geodesyForRebase,
  newOriginOf,
  rebaseNeedsCrs,
  rebasing,
  type RebaseOptions,
} from '../../../core/operations/rebase/rebase.ts';
import { anchorsOf, middleOfModel, middleInMetres } from '../../../core/placement/anchors.ts';
import { extentOf } from '../../../core/placement/extent/extent.ts';
import type { Document, Revision } from '../document.ts';
import { footprintOf, whereaboutsOf, type Whereabouts } from '../whereabouts.ts';
import { verdictOf, type Verdict } from '../whereabouts-verdict.ts';

export const whereabouts = ({ context }: Document): Whereabouts => whereaboutsOf(context);

export const placeVerdict = (document: Document): Verdict =>
  verdictOf(document.context, document.checkQuickly());

/** What the flow starts from. Lengths are in metres, in project coordinates. */
export interface PlacingStart {
  middle: Triple;
  outline: [number, number][];
  /** Where a far model's origin should be; null if it is near. */
  home: Triple | null;
  needsCrs: boolean;
  mapPosition: MapPosition | null;
}

export async function placingStart({ context: { model } }: Document): Promise<PlacingStart> {
  const unit = metresPerUnit(model);
  const home = newOriginOf(model).clone().multiplyScalar(unit);
  const geodesy = await loadGeodesy();
  let mapPosition: MapPosition | null = null;
  try {
    mapPosition = mapPositionOf(model, geodesy);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return {
    middle: middleInMetres(model),
    outline: footprintOf(model).map(([x, y]) => [x * unit, y * unit]),
    home: home.length() > 0 ? toTriple(home) : null,
    needsCrs: rebaseNeedsCrs(model),
    mapPosition,
  };
}

/** The map position of another file: an open one by its serial, or one that is only read for this. */
export async function mapPositionLike(document: Document, other: number | File): Promise<MapPosition> {
  if (typeof other !== 'number')
    return mapPositionOf(
      openIfc(new Uint8Array(await other.arrayBuffer())).model,
      await loadGeodesy(),
      other.name,
    );
  const { context, name } = document.other(other);
  return mapPositionOf(context.model, await loadGeodesy(), name);
}

/** The CRSs whose area holds a place, or in whose area coordinates in metres land; best, those that do both. */
export async function crsSuggestions(
  _: Document,
  near: LonLat | null,
  coordinates: readonly number[] | null,
): Promise<{ code: number; name: string; lonLat?: LonLat }[]> {
  const { crssAt, crssHolding } = await loadGeodesy();
  const [east = 0, north = 0] = coordinates ?? [];
  return coordinates ? crssHolding(east, north, near ?? undefined) : near ? crssAt(near) : [];
}

/** What would move with a part, or with the whole model, and the box around it in project units. */
export function movingPart(
  { context: { model } }: Document,
  part: number | null,
): { ids: number[]; box: [Triple, Triple] | null } {
  const members =
    part === null
      ? []
      : [...productsOf(model).values()].filter(({ id }) => belongingOf(model, id).includes(part));
  const box = new Box3();
  for (const member of members) box.union(extentOf(model, member) ?? new Box3());
  if (part === null) {
    for (const { point } of anchorsOf(model)) box.expandByPoint(point);
    for (const [x, y] of footprintOf(model)) box.expandByPoint(new Vector3(x, y, middleOfModel(model).z));
  }
  return {
    ids: members.map(({ id }) => id),
    box: box.isEmpty() ? null : [toTriple(box.min), toTriple(box.max)],
  };
}

export type Placing =
  | { task: 'georeference'; mapPosition: MapPosition }
  | { task: 'move'; move: Move; part: number | null }
  | { task: 'rebase'; options: RebaseOptions };

async function operationFor(document: Document, placing: Placing): Promise<Operation<{ notes: string[] }>> {
  const { file, context } = document;
  if (placing.task === 'georeference') return georeferencing(file, await loadGeodesy(), placing.mapPosition);
  if (placing.task === 'rebase')
    return rebasing(file, await geodesyForRebase(context.model, placing.options), placing.options);
  const part: Product | undefined = productsOf(context.model).get(placing.part ?? -1);
  if (placing.part !== null && !part) throw new Refusal(`The file has no element #${placing.part}.`);
  return moving(placing.move, part, context.geodesy);
}

/** Where one point of a model is. */
export interface LocatedPoint {
  /** In metres, in project coordinates. */
  point: Triple;
  map: Triple | null;
  crs: string | null;
  lonLat: LonLat | null;
  /** In radians, from east to X. */
  turn: number | null;
}

function locatedPointOf({ model, georeference }: Context, metres: Triple): LocatedPoint {
  const located = georeference?.locate(toTriple(new Vector3(...metres).divideScalar(metresPerUnit(model))));
  const [x = 1, y = 0] = georeference?.matrix.elements ?? [];
  return {
    point: metres,
    map: located?.map ?? null,
    crs: georeference?.operation.entity.TargetCRS?.Name ?? null,
    lonLat: located?.lonLat ?? null,
    turn: georeference ? Math.atan2(y, x) : null,
  };
}

export interface PlacingPreview extends Pick<Revision, 'diff' | 'diffLength'> {
  before: LocatedPoint;
  after: LocatedPoint;
  notes: string[];
  added: Pick<Finding, 'severity' | 'summary'>[];
  /** The titles of the errors and warnings that it ends. */
  cleared: string[];
}

/** `point` is followed from before to after, and `moved` is where it is then. Both are in metres. */
export async function previewPlacing(
  document: Document,
  placing: Placing,
  point: Triple,
  moved: Triple,
): Promise<PlacingPreview> {
  const operation = await operationFor(document, placing);
  const [context, had] = [document.context, document.checkQuickly()];
  const { after, report, ...diff } = await document.preview(operation);
  const has = diff.diffLength > 0 ? document.checkQuickly(after) : had;
  return {
    ...diff,
    before: locatedPointOf(context, point),
    after: locatedPointOf(after, moved),
    notes: report.notes,
    added: newFindings(had, has).map(({ severity, summary }) => ({ severity, summary })),
    cleared: [...new Set(newFindings(has, had).map(({ title }) => title))],
  };
}

export const place = async (document: Document, placing: Placing): Promise<Revision> =>
  document.perform(await operationFor(document, placing));
