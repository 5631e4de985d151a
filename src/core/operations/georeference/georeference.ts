import { isIdentity } from '../../geometry/matrices.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import type { ProjectedCrs } from '../../ifc/entities/coordinate-operations.ts';
import type { Model } from '../../ifc/model.ts';
import type { IfcFile } from '../../ifc/open.ts';
import { orNull } from '../../ifc/problem.ts';
import { metresPerUnit, unitsOf } from '../../ifc/units.ts';
import { claimsOf, contextsOf } from '../../map/claims.ts';
import { epsgCodeOf, type LonLat } from '../../map/crs/crs.ts';
import type { Geodesy } from '../../map/crs/load.ts';
import { georeferenceOf } from '../../map/georeference.ts';
import { heightValueIn, levelOf } from '../../map/heights.ts';
import { scaleFitsUnits } from '../../map/map-frame.ts';
import { middleOfModel } from '../../placement/anchors.ts';
import { axisPlacementOf, matrixIn } from '../../placement/transforms.ts';
import { Reference } from '../../step/values.ts';
import { formatMetres, formatNumber, formatVector } from '../../text/wording.ts';
import { NOT_READ_BY_REVIT } from '../conversion-sets.ts';
import type { Editor } from '../editor.ts';
import { isUsable } from '../frames.ts';
import { Refusal, type Operation } from '../operation.ts';
import { followStatedHeights } from '../stated-places.ts';
import { agreeSites, agreeTrueNorth } from './agreement.ts';
import { conversionOf, type MapPosition } from './map-position.ts';
import { hasScaledConversion, writeConversion } from './write-conversion.ts';

export interface Georeferenced {
  crs: string;
  /** Of the project's origin, in the CRS's units. */
  origin: Triple;
  turn: number;
  /** Of the model's middle; null if the CRS is not one that can be computed with. */
  lonLat: LonLat | null;
  notes: string[];
}

/** Tools disagree on what a WorldCoordinateSystem does beside a conversion, so it is made to do nothing. */
export function resetWorlds(editor: Editor): boolean {
  const { model } = editor;
  const moved = contextsOf(model).filter((context) =>
    orNull(() => !isIdentity(matrixIn(model, axisPlacementOf(context, 'WorldCoordinateSystem')))),
  );
  for (const context of moved) {
    const id = context.reference('WorldCoordinateSystem');
    const plain = model.isA(id, 'IfcAxis2Placement2D')
      ? { type: 'IfcAxis2Placement2D', Location: [0, 0], RefDirection: null }
      : { type: 'IfcAxis2Placement3D', Location: [0, 0, 0], Axis: null, RefDirection: null };
    editor.set(context.id, {
      WorldCoordinateSystem: new Reference(editor.update(id, plain, editor.isShared(id))),
    });
  }
  return moved.length > 0;
}

/** A CRS that the file names already keeps what else the file says of it, such as its vertical datum. */
function withKnownDetails(model: Model, crs: ProjectedCrs): ProjectedCrs {
  const known = claimsOf(model).operation?.entity.TargetCRS;
  const code = epsgCodeOf(crs.Name);
  if (known?.type !== 'IfcProjectedCRS' || code === null || epsgCodeOf(known.Name) !== code) return crs;
  const details = ['Description', 'GeodeticDatum', 'VerticalDatum', 'MapProjection', 'MapZone'] as const;
  return { ...crs, ...Object.fromEntries(details.map((name) => [name, crs[name] ?? known[name]])) };
}

function refuseNonsense({ origin, turn, factors = [1, 1, 1] }: MapPosition): void {
  if (![origin[0], origin[1], origin[2], turn].every(isUsable))
    throw new Refusal(
      'Easting, northing, height and the angle must be numbers, of a size that a map can hold.',
    );
  const wild = factors.find((factor) => !scaleFitsUnits(factor, 1));
  if (wild !== undefined)
    throw new Refusal(
      `A scale factor of ${formatNumber(wild, 6)} is further from 1 than any projection explains.`,
    );
}

/** Writes the conversion, and leaves TrueNorth and what the site says alone. Throws Refusal. */
export function writeMapPosition(
  editor: Editor,
  file: IfcFile,
  geodesy: Geodesy,
  mapPosition: MapPosition,
): Georeferenced {
  refuseNonsense(mapPosition);
  const { model } = editor;
  const { length, lengthId } = unitsOf(model);
  const notes = [...(mapPosition.notes ?? [])];
  if (lengthId === null) notes.push('The file has no length unit, so Scale takes it to be in metres.');
  const crs = withKnownDetails(model, mapPosition.crs);
  writeConversion(editor, file, conversionOf({ ...mapPosition, crs }, length, hasScaledConversion(file)));
  if (resetWorlds(editor))
    notes.push(
      'The WorldCoordinateSystem was set to the origin, so that the conversion alone places the model.',
    );

  return editor.next((placed) => {
    const result = georeferenceOf(placed.model, geodesy);
    if (!result)
      throw new Refusal(
        `The conversion could not be written. ${claimsOf(placed.model).problems[0]?.message ?? ''}`,
      );
    const { map, lonLat } = result.locate(toTriple(middleOfModel(placed.model)));
    const label = result.frame.crs?.label ?? crs.Name ?? 'an unnamed CRS';
    if (result.frame.crs && !lonLat)
      throw new Refusal(
        `That would put the model at ${formatVector(map.slice(0, 2), 0)}, which is nowhere on Earth in ${label}.`,
      );
    if (!lonLat)
      notes.push(`The site’s latitude and longitude were left as they are. ${result.frame.crsProblem}`);
    else if (result.note()) notes.push(result.note()!);
    if (model.schema.name === 'IFC2X3') notes.push(NOT_READ_BY_REVIT);
    return { crs: label, origin: mapPosition.origin, turn: mapPosition.turn, lonLat, notes };
  });
}

/** Writes the conversion, and brings all else that says where the model is into agreement with it. */
export function georeference(
  editor: Editor,
  file: IfcFile,
  geodesy: Geodesy,
  mapPosition: MapPosition,
): Georeferenced {
  const report = writeMapPosition(editor, file, geodesy, mapPosition);
  const { site } = claimsOf(editor.model);
  // Where the file had no conversion, or gave the site no height, there was nothing to disagree with.
  const isOutdated = site && (!site.elevation || !claimsOf(editor.model).operation);
  const heights = followStatedHeights(editor, geodesy, ({ id }) => !isOutdated || id !== site.id);
  const agreed = editor.next((placed) => {
    const result = georeferenceOf(placed.model, geodesy)!;
    const out = agreeSites(placed, result, 0);
    const level = site && levelOf({ model: placed.model, geodesy }, result.operation.entity, site.id);
    const old = (site?.elevation ?? 0) * metresPerUnit(placed.model);
    if (isOutdated) placed.set(site.id, { RefElevation: heightValueIn(placed.model, level!) });
    return [
      agreeTrueNorth(placed, result) && 'TrueNorth',
      out !== null &&
        `the site’s position${out >= 1 ? `, which said a place ${formatMetres(Math.round(out))} away` : ''}`,
      isOutdated &&
        old !== 0 &&
        Math.abs(old - level!) > 0.001 &&
        `RefElevation, which said ${formatMetres(old)}`,
    ].filter((each) => typeof each === 'string');
  });
  const agreement = agreed.length > 0 ? [`Brought into agreement: ${agreed.join(' and ')}.`] : [];
  return { ...report, notes: [...report.notes, ...agreement, ...heights] };
}

/** Adds georeferencing or replaces it. Project coordinates stay as they are. */
export const georeferencing = (
  file: IfcFile,
  geodesy: Geodesy,
  mapPosition: MapPosition,
): Operation<Georeferenced> => ({
  label: `Georeference in ${mapPosition.crs.Name ?? 'an unnamed CRS'}`,
  apply: (editor) => georeference(editor, file, geodesy, mapPosition),
});
