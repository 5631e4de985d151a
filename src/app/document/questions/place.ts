import { Box3, Vector3 } from 'three';
import type { Change } from '../../../core/changes/change.ts';
import type { Context } from '../../../core/checks/rule.ts';
import { medianPointOf } from '../../../core/geometry/median.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import type { Model } from '../../../core/ifc/model.ts';
import { openIfc } from '../../../core/ifc/open.ts';
import { productsOf } from '../../../core/ifc/products.ts';
import { metresPerUnit } from '../../../core/ifc/units.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import { mapPositionOf, type MapPosition } from '../../../core/operations/georeference/map-position.ts';
import { belongingOf } from '../../../core/operations/move/belonging.ts';
import { alongProjectAxes } from '../../../core/operations/move/by-map.ts';
import { Refusal } from '../../../core/operations/operation.ts';
import { newOriginOf, rebaseNeedsCrs } from '../../../core/operations/rebase/rebase.ts';
import { anchorsOf } from '../../../core/placement/anchors.ts';
import {
  hullOfElements,
  hullOfModel,
  middleInPlan,
  middleOfOutline,
} from '../../../core/placement/middle-in-plan.ts';
import type { Document } from '../document.ts';
import { previewOf, type Preview } from '../preview.ts';
import { whereaboutsOf, type Whereabouts } from '../whereabouts.ts';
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
  /** A metre east, north and up, along the project's axes. Null if the file gives no north. */
  compass: Triple[] | null;
}

function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

export async function placingStart({ context }: Document): Promise<PlacingStart> {
  const { model } = context;
  const unit = metresPerUnit(model);
  const home = newOriginOf(model).clone().multiplyScalar(unit);
  const geodesy = await loadGeodesy();
  const steps: Triple[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return {
    middle: inMetres(model, middleInPlan(model)),
    outline: hullOfModel(model).map(([x, y]) => [x * unit, y * unit]),
    home: home.length() > 0 ? toTriple(home) : null,
    needsCrs: rebaseNeedsCrs(model),
    mapPosition: unlessRefused(() => mapPositionOf(model, geodesy)),
    compass: unlessRefused(() => steps.map((step) => alongProjectAxes(context, step).by)),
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
): Promise<{ code: number; name: string; area: number[] | null; lonLat?: LonLat }[]> {
  const { crssAt, crssHolding } = await loadGeodesy();
  const [east = 0, north = 0] = coordinates ?? [];
  return coordinates ? crssHolding(east, north, near ?? undefined) : near ? crssAt(near) : [];
}

export interface MovingParts {
  ids: number[];
  /** In project units. */
  box: [Triple, Triple] | null;
  /** In metres. */
  middle: Triple;
}

/** What would move with some parts, or with none the whole model. */
export function movingParts({ context: { model } }: Document, parts: number[]): MovingParts {
  const asked = new Set(parts);
  const members = [...(parts.length > 0 ? productsOf(model).values() : [])].filter(({ id }) =>
    belongingOf(model, id).some((holder) => asked.has(holder)),
  );
  const ids = new Set(members.map(({ id }) => id));
  const anchors = anchorsOf(model).filter(({ element }) => parts.length === 0 || ids.has(element.id));
  const height = medianPointOf(anchors.map(({ point }) => point)).z;
  const outline = parts.length === 0 ? hullOfModel(model) : hullOfElements(model, ids);
  const box = new Box3().setFromPoints([
    ...anchors.map(({ point }) => point),
    ...outline.map(([x, y]) => new Vector3(x, y, height)),
  ]);
  return {
    ids: [...ids],
    box: box.isEmpty() ? null : [toTriple(box.min), toTriple(box.max)],
    middle: toTriple(middleOfOutline(outline, height).multiplyScalar(metresPerUnit(model))),
  };
}

/** Where one point of a model is. */
export interface LocatedPoint {
  /** In metres, in project coordinates. */
  point: Triple;
  map: Triple | null;
  crs: string | null;
  lonLat: LonLat | null;
  /** In radians, from the map's east to X. */
  turn: number | null;
}

const inMetres = (model: Model, point: Triple): Triple =>
  point.map((value) => value * metresPerUnit(model)) as Triple;

function locatedPointOf(
  { model, georeference }: Context,
  metres = inMetres(model, middleInPlan(model)),
): LocatedPoint {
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

export interface PlacingPreview extends Preview {
  before: LocatedPoint;
  after: LocatedPoint;
}

/** It follows the model's middle, or else a point that goes along `path`, in metres. */
export async function previewPlacing(
  document: Document,
  change: Change,
  path?: [from: Triple, to: Triple],
): Promise<PlacingPreview> {
  const { context } = document;
  const run = await document.try(change);
  const before = locatedPointOf(context, path?.[0]);
  // These leave the project's coordinates alone, which saves outlining the model again.
  const stays = change.kind === 'georeference' || change.kind === 'reproject';
  return {
    ...previewOf(document, run),
    before,
    after: locatedPointOf(run.after, stays ? before.point : path?.[1]),
  };
}
