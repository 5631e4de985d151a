// A site and a building state where they are, apart from their placements and the conversion. What was true before
// an edit is kept true. What was not is left, since it may be the one right statement in the file.
import { Vector3, type Matrix4 } from 'three';
import { IDENTITY, inverseOf, product, translationOf } from '../geometry/matrices.ts';
import { toTriple } from '../geometry/vectors.ts';
import type { Model } from '../ifc/model.ts';
import { productsOf } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { claimsOf } from '../map/claims.ts';
import { distanceBetween, type LonLat } from '../map/crs/crs.ts';
import type { Geodesy } from '../map/crs/load.ts';
import { georeferenceOf } from '../map/georeference.ts';
import {
  HEIGHT_TOLERANCE_METRES,
  heightValueIn,
  levelOf,
  statedHeightsOf,
  type StatedHeight,
} from '../map/heights.ts';
import { distanceToModel, SITE_TOLERANCE_METRES } from '../map/landing.ts';
import { partsOf, readSite, statesAPlace } from '../map/site.ts';
import { worldOf } from '../placement/resolve.ts';
import { integer } from '../step/values.ts';
import { listOf } from '../text/wording.ts';
import type { Editor } from './editor.ts';

/** A position that is cut to whole seconds is this near to what was meant. */
const ROUNDING_METRES = 45;
/** How far the ground around a building may be from its ground floor. */
const TERRAIN_TOLERANCE_METRES = 20;
const STILL_METRES = 0.001;

export function setSitePosition(editor: Editor, id: number, lonLat: LonLat | null): void {
  const [RefLongitude = null, RefLatitude = null] = lonLat?.map((angle) => partsOf(angle).map(integer)) ?? [];
  editor.set(id, { RefLatitude, RefLongitude });
}

function frameOf(model: Model, id: number): Matrix4 | null {
  const site = productsOf(model).get(id);
  return site ? (site.placementId === null ? IDENTITY : worldOf(model, site)) : null;
}

function followSite(
  editor: Editor,
  after: Model,
  geodesy: Geodesy | null,
  id: number,
  stated: LonLat,
): string | null {
  const before = editor.model;
  const [from, to] = [frameOf(before, id), frameOf(after, id)];
  if (!from || !to) return null;
  const [was, now] = [georeferenceOf(before, geodesy), georeferenceOf(after, geodesy)];
  const [origin, moved] = [translationOf(from), translationOf(to)];
  const [start, end] = [was?.locate(toTriple(origin)).lonLat, now?.locate(toTriple(moved)).lonLat];
  const left = 'The site’s latitude and longitude were left as they are';
  if (!was || !now || !start || !end) {
    const [a, b] = [
      was ? origin.applyMatrix4(was.matrix) : origin,
      now ? moved.applyMatrix4(now.matrix) : moved,
    ];
    const isStill = Math.hypot(a.x - b.x, a.y - b.y) * metresPerUnit(before) < STILL_METRES;
    return isStill ? null : `${left}: no map conversion says where on Earth the site is now.`;
  }

  const miss = distanceBetween(stated, start);
  const onMap = was.frame.mapOf(stated);
  const back = inverseOf(product(was.matrix, from));
  const gap =
    id === claimsOf(before).site?.id
      ? distanceToModel({ model: before, geodesy }, was.operation.entity, stated)
      : miss;
  if (gap > SITE_TOLERANCE_METRES || !onMap || !back) {
    const isSettled =
      distanceBetween(start, end) < STILL_METRES || distanceBetween(stated, end) <= SITE_TOLERANCE_METRES;
    return isSettled ? null : `${left}: they did not agree with the map conversion before.`;
  }
  // Further from the origin than rounding explains, it is another point of the site, and stays that point.
  const onSite = miss < ROUNDING_METRES ? new Vector3() : new Vector3(...onMap, 0).applyMatrix4(back).setZ(0);
  const [first, last] = [
    was.locate(toTriple(onSite.clone().applyMatrix4(from))),
    now.locate(toTriple(onSite.applyMatrix4(to))),
  ];
  if (!first.lonLat || !last.lonLat || distanceBetween(first.lonLat, last.lonLat) < STILL_METRES) return null;
  setSitePosition(editor, id, last.lonLat);
  return 'The site’s latitude and longitude followed.';
}

/** Call it after an edit. It returns what to say of the heights that followed, and of those that were left. */
export function followStatedHeights(
  editor: Editor,
  geodesy: Geodesy | null,
  isWanted: (height: StatedHeight) => boolean = () => true,
): string[] {
  const before = editor.model;
  const heights = statedHeightsOf(before);
  if (heights.length === 0) return [];
  const after = editor.result();
  const [was, now] = [claimsOf(before).operation?.entity, claimsOf(after).operation?.entity];
  const levelBefore = (id: number): number => levelOf({ model: before, geodesy }, was, id);
  const levelAfter = (id: number): number => levelOf({ model: after, geodesy }, now, id);

  // Without a conversion, the site's RefElevation is what ties project coordinates to the sea.
  const site = heights.find(({ id }) => id === claimsOf(before).site?.id);
  const seaBefore = was || !site?.metres ? 0 : site.metres - levelBefore(site.id);
  const siteCarriesSea = !now && site && Math.abs(seaBefore) > HEIGHT_TOLERANCE_METRES;
  const seaAfter = now
    ? 0
    : siteCarriesSea
      ? site.value * metresPerUnit(after) - levelAfter(site.id)
      : seaBefore;
  const missOf = ({ id, metres }: StatedHeight): number => metres - levelBefore(id) - seaBefore;
  const agreed = (height: StatedHeight): boolean =>
    height.attribute === 'ElevationOfTerrain'
      ? Math.abs(missOf(height)) <= TERRAIN_TOLERANCE_METRES &&
        heights.every((other) => other.id !== height.id || other === height || agreed(other))
      : Math.abs(missOf(height)) <= HEIGHT_TOLERANCE_METRES;

  const [followed, left] = [new Set<string>(), new Set<string>()];
  for (const height of heights.filter(isWanted)) {
    const { id, attribute, value } = height;
    const level = levelAfter(id) + seaAfter;
    const [meant, reads] = [level + missOf(height), value * metresPerUnit(after)];
    // Exporters write 0 for a height that nobody gave, and only a conversion can show that it is meant.
    if (Math.abs(meant - reads) < STILL_METRES || (value === 0 && !now)) continue;
    if (agreed(height)) {
      editor.set(id, { [attribute]: heightValueIn(after, meant) });
      followed.add(attribute);
    } else if (Math.abs(reads - level) > HEIGHT_TOLERANCE_METRES) left.add(attribute);
  }
  const wasLeft = left.size > 1 ? 'were left as they are: they' : 'was left as it is: it';
  return [
    followed.size > 0 ? `${listOf([...followed])} followed.` : '',
    left.size > 0 ? `${listOf([...left])} ${wasLeft} did not agree with the model’s height before.` : '',
  ].filter(Boolean);
}

/** Call it after an edit that moves a model, in its own coordinates or on the map. It returns what to say. */
export function followStatedPlaces(editor: Editor, geodesy: Geodesy | null): string[] {
  if (editor.isEmpty) return [];
  const after = editor.result();
  const notes = [...editor.model.all('IfcSite')]
    .map(readSite)
    .flatMap(
      ({ id, lonLat }) => (statesAPlace(lonLat) && followSite(editor, after, geodesy, id, lonLat)) || [],
    );
  return [...new Set(notes), ...followStatedHeights(editor, geodesy)];
}
