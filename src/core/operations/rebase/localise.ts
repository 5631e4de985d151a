import { Matrix4, Vector3 } from 'three';
import { product, translationOf } from '../../geometry/matrices.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull, type IfcProblem } from '../../ifc/problem.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { claimsOf, contextsOf } from '../../map/claims.ts';
import { MAP_SIZED_METRES } from '../../placement/anchors.ts';
import { resolvePlacement, type ResolvedPlacement } from '../../placement/resolve.ts';
import { axisPlacementOf, matrixIn } from '../../placement/transforms.ts';
import type { Editor } from '../editor.ts';
import { denoised, setLocalFrame } from '../frames.ts';
import { placementsInUse, strandedRootsOf } from '../move/placements.ts';
import { Refusal } from '../operation.ts';
import { placedGeometryOf } from './placed-geometry.ts';
import { levelled, NO_SHIFT, Shifter, shiftOfFrame } from './shift.ts';

export const NEAR_METRES = 1000;
const TOLERANCE_METRES = 1e-5;

/** By placement: of the geometry that hangs from it, the anchor nearest to a point. */
function anchorsNearest(model: Model, point: Vector3): Map<ResolvedPlacement, Vector3> {
  const nearest = new Map<ResolvedPlacement, Vector3>();
  const isNearer = (anchor: Vector3, known?: Vector3): boolean =>
    !known || anchor.distanceTo(point) < known.distanceTo(point);
  for (const { placement, anchor } of placedGeometryOf(model))
    for (let link = placement; anchor && link && isNearer(anchor, nearest.get(link)); link = link.parent)
      nearest.set(link, anchor);
  return nearest;
}

/**
 * The placements that are far from the new origin while their geometry is near it, with where that origin is in
 * their own coordinates. They are brought there, and their geometry is shifted back.
 */
function adriftOf(model: Model, origin: Vector3, far: number): Map<ResolvedPlacement, Vector3> {
  const anchors = anchorsNearest(model, origin);
  const adrift = new Map<ResolvedPlacement, Vector3>();
  for (const placement of placementsInUse(model)) {
    const { id, parent, world, local } = placement;
    const [position, anchor] = [translationOf(world!), anchors.get(placement)];
    if (position.distanceTo(origin) < far || !model.isA(id, 'IfcLocalPlacement')) continue;
    // One with no geometry, such as an empty storey, goes along with what it stands beside.
    const isAdrift = anchor
      ? 2 * anchor.distanceTo(origin) < anchor.distanceTo(position)
      : (!parent || adrift.has(parent)) && translationOf(local!).length() < far;
    if (!isAdrift) continue;
    const own = origin.clone().applyMatrix4(world!.clone().invert());
    adrift.set(
      placement,
      levelled(model, new Vector3(...own.toArray().map((value) => denoised(value, own.length())))),
    );
  }
  return adrift;
}

/** Takes a far offset out of each WorldCoordinateSystem, and leaves its axes. The conversion takes it over. */
function recentreWorlds(model: Model, shifter: Shifter): void {
  for (const context of contextsOf(model)) {
    const offset = orNull(() =>
      translationOf(matrixIn(model, axisPlacementOf(context, 'WorldCoordinateSystem'))),
    );
    if (offset && offset.length() * metresPerUnit(model) >= NEAR_METRES)
      shifter.shiftHeld(context.id, [context.type.indexOf.get('WorldCoordinateSystem')!], offset);
  }
}

/**
 * Makes `origin` the origin of project coordinates, and cancels the large numbers that undo each other from one
 * link to the next. Returns why some geometry could not be read, and so was not shifted.
 */
export function localise(editor: Editor, origin: Vector3): IfcProblem[] {
  const { model } = editor;
  const unit = metresPerUnit(model);
  const far = origin.equals(NO_SHIFT)
    ? MAP_SIZED_METRES / unit
    : Math.min(origin.length() / 2, MAP_SIZED_METRES / unit);
  const adrift = adriftOf(model, origin, far);

  const shifter = new Shifter(editor, far);
  for (const { id, indices, placement } of placedGeometryOf(model))
    shifter.shiftHeld(id, indices, placement ? (adrift.get(placement) ?? NO_SHIFT) : origin);
  for (const aspect of model.all('IfcShapeAspect')) {
    const map = orNull(() => aspect.get('PartOfProductDefinitionShape', 'IfcRepresentationMap'));
    if (map) shifter.shiftHeld(aspect.id, [0], shifter.innerShiftOf(map.values[1] ?? null));
  }
  if (!origin.equals(NO_SHIFT)) shifter.shiftUnused(levelled(model, origin.clone()));
  if (!origin.equals(NO_SHIFT) || claimsOf(model).operation) recentreWorlds(model, shifter);

  const shiftOf = (placement: ResolvedPlacement | null): Vector3 =>
    placement ? (adrift.get(placement) ?? NO_SHIFT) : origin;
  const reframed = (frame: Matrix4, outer: Vector3, own: Vector3): Matrix4 =>
    product(new Matrix4().makeTranslation(outer.clone().negate()), frame).multiply(
      new Matrix4().makeTranslation(own),
    );
  const lifted: [ResolvedPlacement, Matrix4][] = [];
  for (const placement of [...placementsInUse(model), ...strandedRootsOf(model)]) {
    const { id, valueId, parent, local } = placement;
    const [outer, own] = [shiftOf(parent), shiftOf(placement)];
    if (!model.isA(id, 'IfcLocalPlacement') || (outer === NO_SHIFT && own === NO_SHIFT)) continue;
    const rest = shiftOfFrame(local!, outer, own);
    const isFlat = (orNull(() => model.get(valueId).get('Location').numbers('Coordinates').length) ?? 0) < 3;
    if (isFlat && rest.z !== 0) lifted.push([placement, reframed(local!, outer, own)]);
    else shifter.shiftHeld(id, [1], rest);
  }
  shifter.commit();
  for (const [placement, frame] of lifted) setLocalFrame(editor, placement, frame, origin.length());

  const result = editor.result();
  for (const placement of placementsInUse(model)) {
    const now = resolvePlacement(result, placement.id).world;
    const wanted = translationOf(reframed(placement.world!, origin, shiftOf(placement)));
    if (!now || translationOf(now).distanceTo(wanted) * unit > TOLERANCE_METRES)
      throw new Refusal(
        `${model.label(placement.id)} would not stay where it is: it is not in the frame of its grid or curve.`,
      );
  }
  return shifter.unreadable;
}
