import { MathUtils, Matrix4, Vector3 } from 'three';
import { IDENTITY, isIdentity, product, translationOf } from '../../geometry/matrices.ts';
import { medianOf, medianPointOf } from '../../geometry/median.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import {
  asConversion,
  withOrigin,
  type CoordinateOperation,
} from '../../ifc/entities/coordinate-operations.ts';
import { sameValue } from '../../ifc/entities/description.ts';
import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import type { IfcFile } from '../../ifc/open.ts';
import { orNull } from '../../ifc/problem.ts';
import { placementOwnersOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { claimsOf, wcsMatrixOf } from '../../map/claims.ts';
import { loadGeodesy, type Geodesy } from '../../map/crs/load.ts';
import { doubledIn } from '../../map/diagnosis/diagnose.ts';
import { frameIn, geodesyFor, georeferenceOf } from '../../map/georeference.ts';
import { scaleFitsUnits } from '../../map/map-frame.ts';
import { MAP_SIZED_METRES } from '../../placement/anchors.ts';
import { countOf, formatMetres } from '../../text/wording.ts';
import { NOT_READ_BY_REVIT } from '../conversion-sets.ts';
import type { Editor } from '../editor.ts';
import { denoised, isUsable } from '../frames.ts';
import { agreeSites } from '../georeference/agreement.ts';
import { writeMapPosition } from '../georeference/georeference.ts';
import { crsNamed, mapUnitOf } from '../georeference/map-position.ts';
import { writeConversion } from '../georeference/write-conversion.ts';
import { placementsInUse, placeTheUnplaced, strandedRootsOf, takesParent } from '../move/placements.ts';
import { Refusal, type Operation } from '../operation.ts';
import { setOperation } from '../set-conversion.ts';
import { placedGeometryOf } from './placed-geometry.ts';
import { mapSizedPointsOf } from './leftovers.ts';
import { localise, NEAR_METRES } from './localise.ts';
import { NO_SHIFT, roundedPoint } from './shift.ts';

export interface RebaseOptions {
  /** For a file that names none: the CRS that its coordinates are in. */
  crs?: string;
  /** The point that becomes the origin, in metres, so that several models can share one. Else one is chosen. */
  origin?: Triple;
}

export interface Rebased {
  /** The point that is now the origin, in metres in the old project coordinates. */
  origin: Triple;
  /** False if there was nothing to do. */
  changed: boolean;
  notes: string[];
}

/** Where a far model's origin should be: that of its site or building if it is close by, or else a round point. */
export const newOriginOf = perModel((model): Vector3 => {
  const unit = metresPerUnit(model);
  const placements = placementsInUse(model);
  const shapes = placedGeometryOf(model).flatMap(({ anchor }) => anchor ?? []);
  const points =
    shapes.length > 0
      ? shapes
      : [...placements, ...strandedRootsOf(model)].map(({ world, local }) => translationOf(world ?? local!));
  const middle = medianPointOf(points);
  const spread = medianOf(points.map((point) => point.distanceTo(middle))) * unit;
  const round = roundedPoint(model, middle);
  if (round.length() * unit < Math.min(Math.max(NEAR_METRES, 3 * spread), MAP_SIZED_METRES / 2))
    return NO_SHIFT;

  const isSpatial = (id: number): boolean =>
    placementOwnersOf(model)
      .get(id)
      ?.some((owner) => model.isA(owner.id, 'IfcSpatialStructureElement')) ?? false;
  const base = placements.find(
    ({ id, world }) => isSpatial(id) && translationOf(world!).distanceTo(middle) * unit < NEAR_METRES / 2,
  );
  // A draft's linear placement lies in project coordinates, on a curve whose heights cannot be shifted.
  const keepsHeights = model.idsOf('IfcLinearPlacement').some((id) => !orNull(() => takesParent(model, id)));
  return base && !keepsHeights ? translationOf(base.world!) : round;
});

const namedCrsOf = (model: Model): string | null =>
  claimsOf(model).operation?.entity.TargetCRS?.Name ??
  [...model.all('IfcProjectedCRS')][0]?.text('Name') ??
  null;

/**
 * With no conversion, Revit puts the map's offset in the WorldCoordinateSystem, and applies it forwards. Null where
 * there is none to carry over, or where the geometry has that offset already.
 */
function offsetInWorldOf(model: Model): Matrix4 | null {
  const { operation, wcs } = claimsOf(model);
  if (operation || !wcs || isIdentity(wcs.matrix)) return null;
  const [offset, own] = [translationOf(wcs.matrix), newOriginOf(model)];
  const isFar = offset.length() * metresPerUnit(model) >= NEAR_METRES;
  return isFar && offset.distanceTo(own) < offset.length() / 20 ? null : wcs.matrix;
}

const hasFarWorld = (model: Model): boolean => {
  const world = offsetInWorldOf(model);
  return world !== null && translationOf(world).length() * metresPerUnit(model) >= NEAR_METRES;
};

/** Whether the model is far and says nothing of a map, so that its offset has nowhere to go. */
export const rebaseNeedsCrs = (model: Model): boolean =>
  !claimsOf(model).operation &&
  namedCrsOf(model) === null &&
  (newOriginOf(model) !== NO_SHIFT || hasFarWorld(model));

/** Moves the origin of each conversion to where `origin` was on its map. All else that it says stays. */
function shiftConversions(editor: Editor, geodesy: Geodesy | null, origin: Vector3, oldWorld: Matrix4): void {
  const { model } = editor;
  const step = origin
    .clone()
    .applyMatrix4(oldWorld)
    .sub(translationOf(wcsMatrixOf(model)));
  if (step.equals(NO_SHIFT)) return;
  const done: CoordinateOperation[] = [];
  for (const stated of claimsOf(model).operations) {
    if (done.some((entity) => sameValue(entity, stated.entity))) continue;
    done.push(stated.entity);
    const frame = frameIn(model, geodesy, stated.entity);
    if (frame.angular)
      throw new Refusal(
        'The model is placed by longitude and latitude, where no other origin keeps it exactly in place. Georeference it in a projected CRS first.',
      );
    const onMap = step.clone().applyMatrix4(frame.matrix).toArray();
    setOperation(
      editor,
      { stated, geodesy },
      withOrigin(
        stated.entity,
        onMap.map((value) => denoised(value)),
      ),
    );
  }
}

/** For a model whose project coordinates were map coordinates. `frame` leads from the new ones to those. */
function addConversion(
  editor: Editor,
  file: IfcFile,
  geodesy: Geodesy,
  name: string,
  frame: Matrix4,
): string[] {
  const crs = crsNamed(geodesy, name);
  const scale = metresPerUnit(editor.model) / mapUnitOf(crs).size;
  const origin = translationOf(frame)
    .toArray()
    .map((value) => denoised(value * scale)) as Triple;
  const [x, y] = frame.elements;
  if (frame.elements[10] < 1 - 1e-12)
    throw new Refusal(
      'The WorldCoordinateSystem is tilted, and a map conversion can only turn about the vertical.',
    );
  const { notes } = writeMapPosition(editor, file, geodesy, {
    crs,
    origin,
    turn: MathUtils.radToDeg(Math.atan2(y, x)),
  });
  const out = editor.next((placed) =>
    agreeSites(placed, georeferenceOf(placed.model, geodesy)!, NEAR_METRES / 2),
  );
  if (out !== null && out >= 1)
    notes.push(
      `Brought into agreement: the site’s position, which said a place ${formatMetres(Math.round(out))} away.`,
    );
  return notes;
}

/** For a model that has a conversion, which may lead to no CRS that is known. */
function nameCrs(editor: Editor, file: IfcFile, geodesy: Geodesy, name: string): string[] {
  const crs = crsNamed(geodesy, name);
  const { operation, frame } = georeferenceOf(editor.model, geodesy)!;
  const stated = operation.entity.TargetCRS;
  if (frame.crs && frame.crs.identifier !== crs.Name)
    return [
      `The file names ${frame.crs.label}, which was kept in place of ${crs.Name}. To change it, reproject the model.`,
    ];
  if (frame.crs) {
    const { VerticalDatum } = crs;
    if (!VerticalDatum || stated?.type !== 'IfcProjectedCRS' || stated.VerticalDatum === VerticalDatum)
      return [];
    setOperation(
      editor,
      { stated: operation, geodesy },
      { ...operation.entity, TargetCRS: { ...stated, VerticalDatum } },
    );
    return [`Heights are now said to be in ${VerticalDatum}.`];
  }
  const TargetCRS = { ...crs, MapUnit: frame.unit ?? crs.MapUnit };
  writeConversion(editor, file, { ...asConversion(operation.entity), TargetCRS });
  return [`The conversion now leads to ${crs.Name}.`];
}

function rebase(editor: Editor, file: IfcFile, geodesy: Geodesy | null, options: RebaseOptions): Rebased {
  const { model } = editor;
  const unit = metresPerUnit(model);
  const { operation, problems } = claimsOf(model);
  const origin = options.origin ? new Vector3(...options.origin).divideScalar(unit) : newOriginOf(model);
  const moves = !origin.equals(NO_SHIFT);
  const crs = options.crs ?? namedCrsOf(model);
  const world = offsetInWorldOf(model);
  const frameOnMap = product(world ?? IDENTITY, new Matrix4().makeTranslation(origin));
  const addsConversion = !operation && (moves || (hasFarWorld(model) && (!options.origin || crs !== null)));
  if (options.origin && (options.origin.length !== 3 || !options.origin.every(isUsable)))
    throw new Refusal('The new origin must be three numbers.');
  if (addsConversion && problems[0] && model.idsOf('IfcCoordinateOperation').length > 0)
    throw new Refusal(
      `The map conversion cannot be read, so the offset cannot be added to it. ${problems[0].message}`,
    );
  if (addsConversion && !(crs && geodesy))
    throw new Refusal(
      `The ${moves ? 'model' : 'WorldCoordinateSystem'} is ${formatMetres(translationOf(frameOnMap).length() * unit)} from its origin, and the file names no CRS to keep that offset in. Give the CRS that its coordinates are in (--crs, for the command).`,
    );

  // A conversion is checked against the model where it ends up, so the geometry comes first.
  if (moves) placeTheUnplaced(editor, () => true);
  const unreadable = editor.next((placed) => localise(placed, origin));
  const notes = unreadable[0]
    ? [
        `${countOf(unreadable.length, 'piece')} of geometry could not be read, and stayed. ${unreadable[0].message}`,
      ]
    : [];
  if (operation) editor.next((shifted) => shiftConversions(shifted, geodesy, origin, wcsMatrixOf(model)));
  if (geodesy && crs && (operation ? options.crs : addsConversion))
    notes.push(
      ...editor.next((shifted) =>
        operation
          ? nameCrs(shifted, file, geodesy, crs)
          : addConversion(shifted, file, geodesy, crs, frameOnMap),
      ),
    );
  if (addsConversion && world)
    notes.push('The offset in the WorldCoordinateSystem went into the conversion.');
  if (moves && operation && model.isA(operation.id, 'IfcPropertySet')) notes.push(NOT_READ_BY_REVIT);
  if (moves && doubledIn({ model, geodesy }))
    notes.push(
      'Part of the conversion is also in the placements, and the two have now been added up. Mending “double-offset” first gives the true place.',
    );

  const frame = moves ? georeferenceOf(model, geodesy)?.frame : null;
  if (frame?.neededScale && !scaleFitsUnits(frame.matrix.getMaxScaleOnAxis(), frame.neededScale))
    notes.push(
      'The conversion’s Scale does not fit the units, and the offset was carried over at that Scale. Mending it first gives the true place.',
    );
  const left = mapSizedPointsOf(editor.result());
  if (left[0] !== undefined)
    notes.push(
      `Map-sized numbers remain in ${countOf(left.length, 'point')}, such as #${left[0]}: not all of the file lies near one origin.`,
    );
  return {
    origin: toTriple(origin).map((value) => denoised(value * unit)) as Triple,
    changed: !editor.isEmpty,
    notes,
  };
}

/** Only a file that is on a map, or is about to be, pays for the EPSG data. */
export const geodesyForRebase = (model: Model, { crs }: RebaseOptions): Promise<Geodesy | null> =>
  crs === undefined ? geodesyFor(model) : loadGeodesy();

/**
 * Brings a far model to the origin and puts the offset in its conversion, so that nothing moves on the map. A model
 * that is near already only loses the offsets that cancel each other. `geodesy` is needed to give a file a CRS.
 */
export const rebasing = (
  file: IfcFile,
  geodesy: Geodesy | null,
  options: RebaseOptions = {},
): Operation<Rebased> => ({
  label: 'Bring the model to the origin',
  apply: (editor) => rebase(editor, file, geodesy, options),
});
