// The older ways of saying where a model is, brought into line with its map conversion.
import { Vector3 } from 'three';
import { toTriple } from '../../geometry/vectors.ts';
import { readDirection } from '../../ifc/entities/read.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { claimsOf, contextsOf } from '../../map/claims.ts';
import { distanceBetween } from '../../map/crs/crs.ts';
import type { Georeference } from '../../map/georeference.ts';
import { sitePointOf } from '../../map/landing.ts';
import { readSite, statesAPlace } from '../../map/site.ts';
import { middleOfModel } from '../../placement/anchors.ts';
import type { Editor } from '../editor.ts';
import { setSitePosition } from '../stated-places.ts';

/**
 * Corrects the main site, and any other that states a position. One within `slack` metres is left as it is.
 * Returns how far, in metres, the worst was out; null if none was changed.
 */
export function agreeSites(editor: Editor, georeference: Georeference, slack: number): number | null {
  const { model } = editor;
  let worst: number | null = null;
  for (const site of model.all('IfcSite')) {
    const stated = readSite(site).lonLat;
    const { lonLat } = georeference.locate(sitePointOf(model, site.id));
    if (!lonLat || (stated ? distanceBetween(stated, lonLat) < slack : site.id !== claimsOf(model).site?.id))
      continue;
    setSitePosition(editor, site.id, lonLat);
    worst = Math.max(worst ?? 0, statesAPlace(stated) ? distanceBetween(stated, lonLat) : 0);
  }
  return worst;
}

/** The direction of true north at the model's middle, in project coordinates; that of grid north off the Earth. */
export function trueNorthOf(model: Model, georeference: Georeference): [number, number] {
  const { matrix, frame } = georeference;
  const { map, lonLat } = georeference.locate(toTriple(middleOfModel(model)));
  const [south, north] = [-1e-4, 1e-4].map((step) => lonLat && frame.mapOf([lonLat[0], lonLat[1] + step]));
  const onMap =
    south && north ? new Vector3(north[0] - south[0], north[1] - south[1], 0) : new Vector3(0, 1, 0);
  const { x, y } = onMap.transformDirection(
    matrix
      .clone()
      .setPosition(...map)
      .invert(),
  );
  return [Number(x.toFixed(9)) + 0, Number(y.toFixed(9)) + 0];
}

/** TrueNorth is in project coordinates, so it turns with the model. `angle` is anticlockwise, in radians. */
export function turnTrueNorth(editor: Editor, angle: number): void {
  const { model } = editor;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  if (Math.abs(angle) < 1e-12) return;
  const turned = new Map<number, ReturnType<Editor['add']>>();
  for (const context of contextsOf(model)) {
    const id = orNull(() => context.optionalReference('TrueNorth', 'IfcDirection'));
    const north = id === null ? null : orNull(() => readDirection(model, id));
    if (id === null || !north) continue;
    const [x = 0, y = 0, ...rest] = north;
    const ratios = [cos * x - sin * y, sin * x + cos * y].map((value) => Number(value.toFixed(12)) + 0);
    if (!turned.has(id)) turned.set(id, editor.add('IfcDirection', [[...ratios, ...rest]]));
    editor.set(context.id, { TrueNorth: turned.get(id)! });
  }
}

/** Gives TrueNorth to the model's context, and corrects it in the others. Returns whether anything changed. */
export function agreeTrueNorth(editor: Editor, georeference: Georeference): boolean {
  const { model } = editor;
  const { contextId, trueNorth } = claimsOf(model);
  const north = trueNorthOf(model, georeference);
  if (trueNorth && north.every((value, axis) => Math.abs(value - trueNorth.direction[axis]!) < 1e-8))
    return false;
  const TrueNorth = editor.add('IfcDirection', [north]);
  for (const context of contextsOf(model))
    if (context.id === contextId || context.values[5]) editor.set(context.id, { TrueNorth });
  return contextId !== null;
}
