import { MathUtils, Vector2, Vector3, type Matrix4 } from 'three';
import { evaluateMapConversion } from '../geometry/map-conversion.ts';
import { columnOf } from '../geometry/matrices.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import { withOrigin, type CrsEntity, type ProjectedCrs } from '../ifc/entities/coordinate-operations.ts';
import type { IfcFile } from '../ifc/open.ts';
import { metresPerUnit, unitsOf } from '../ifc/units.ts';
import { claimsOf, wcsMatrixOf } from '../map/claims.ts';
import type { EpsgEntry } from '../map/crs/catalogue.ts';
import { epsgCodeOf, verticalCodeOf, type Crs } from '../map/crs/crs.ts';
import type { Geodesy } from '../map/crs/load.ts';
import type { Route } from '../map/crs/route.ts';
import { georeferenceOf, type Georeference } from '../map/georeference.ts';
import { scaleFitsUnits, type MapFrame } from '../map/map-frame.ts';
import { middleOfModel } from '../placement/anchors.ts';
import { describeMissize, formatMetres, formatNumber } from '../text/wording.ts';
import { NOT_READ_BY_REVIT } from './conversion-sets.ts';
import type { Editor } from './editor.ts';
import { agreeTrueNorth, trueNorthOf } from './georeference/agreement.ts';
import type { Georeferenced } from './georeference/georeference.ts';
import { conversionOf, crsNamed } from './georeference/map-position.ts';
import { hasScaledConversion, writeConversion } from './georeference/write-conversion.ts';
import { Refusal, type Operation } from './operation.ts';
import { cornersOf, soundGeoreferenceOf } from './restate.ts';

export interface Reprojected extends Georeferenced {
  /** The CRS that it was in. */
  from: string;
  /** Grid length ÷ the model's length, in the new CRS. */
  scaleFactor: number;
  /** In metres: how far a corner of the model is from its true place, since no conversion can bend as a map does. */
  distortion: number;
}

/** Far enough that rounding does not show in the angle, and near enough that the map does not bend. */
const STEP_METRES = 50;
const NOTABLE_METRES = 0.005;

/** From the coordinates that a conversion starts from to those of another CRS. Throws Refusal where it has none. */
function projectorOf(frame: MapFrame, from: Crs, to: Crs, route: Route): (point: Vector3) => Vector2 {
  const toCrsUnits = frame.angular ? MathUtils.radToDeg(frame.unit!.size) : frame.unit!.size / from.unitSize;
  // A grid that counts both west and south is only turned, so it can have its official values.
  const sign = to.signs.every((each) => each < 0) ? -1 : 1;
  return (point) => {
    const { x, y } = point.clone().applyMatrix4(frame.matrix);
    const projected = route.convert(x * toCrsUnits * frame.signs[0], y * toCrsUnits * frame.signs[1]);
    if (!projected) throw new Refusal(`${to.label} has no coordinates for the place where the model is.`);
    return new Vector2(...projected).multiplyScalar(sign);
  };
}

/** The heights are kept, so the system that they are in is kept too. Throws Refusal if another is asked for. */
function withHeightsOf(geodesy: Geodesy, old: CrsEntity | null, crs: ProjectedCrs): ProjectedCrs {
  const stated = old?.type === 'IfcProjectedCRS' ? old.VerticalDatum : null;
  const systemOf = (name: string | null, datum: string | null): EpsgEntry | null =>
    geodesy.verticalPartOf(verticalCodeOf(name) ?? epsgCodeOf(name) ?? 0) ??
    geodesy.verticalPartOf(epsgCodeOf(datum) ?? 0);
  const [known, asked] = [systemOf(old?.Name ?? null, stated), systemOf(crs.Name, crs.VerticalDatum)];
  if (!asked) return { ...crs, VerticalDatum: stated ?? (known && `EPSG:${known.code}`) };
  // A vertical CRS is named after its datum's short name, which is what people write.
  const isSame = known
    ? known.code === asked.code
    : !stated || asked.name.toLowerCase().startsWith(stated.toLowerCase());
  if (isSame) return crs;
  throw new Refusal(
    `The file’s heights are in ${known?.name ?? `“${stated}”`}, and cannot be converted to ${asked.name}. Name only the horizontal CRS to keep them.`,
  );
}

/** Some exporters write the map's north as TrueNorth. That is no fault on the old map, but would be one on the new. */
function hasGridNorth({ model }: Editor, georeference: Georeference): boolean {
  const [x = 0, y = 0] = claimsOf(model).trueNorth?.direction ?? [];
  const stated = new Vector3(x, y, 0);
  const fromTrue = stated.angleTo(new Vector3(...trueNorthOf(model, georeference), 0));
  const fromGrid = stated.transformDirection(georeference.matrix).angleTo(new Vector3(0, 1, 0));
  return fromGrid < Math.min(fromTrue, MathUtils.degToRad(0.5)) && fromTrue > MathUtils.degToRad(0.01);
}

function reproject(editor: Editor, file: IfcFile, geodesy: Geodesy, name: string): Reprojected {
  const { model } = editor;
  const old = soundGeoreferenceOf({ model, geodesy });
  const { frame } = old;
  if (!frame.crs) throw new Refusal(`The model cannot be found on Earth. ${frame.crsProblem}`);
  const crs = withHeightsOf(geodesy, old.operation.entity.TargetCRS, crsNamed(geodesy, name));
  const [from, to] = [frame.crs, geodesy.resolveCrs(crs) as Crs];
  const { lonLat } = old.locate(toTriple(middleOfModel(model)));
  if (!lonLat) throw new Refusal(`The model is nowhere on Earth in ${from.label}. Mend its findings first.`);
  const route = geodesy.routeBetween(from, to, lonLat);
  const project = projectorOf(frame, from, to, route);
  const unit = metresPerUnit(model);
  const middle = middleOfModel(model).clone().applyMatrix4(wcsMatrixOf(model));
  const centre = project(middle);
  const [x, y] = [0, 1].map((axis) => {
    const step = new Vector3().setComponent(axis, STEP_METRES / unit);
    return project(middle.clone().add(step))
      .sub(project(middle.clone().sub(step)))
      .multiplyScalar(to.unitSize / (2 * STEP_METRES));
  }) as [Vector2, Vector2];
  if (!(x.cross(y) > 0))
    throw new Refusal(`The model is mirrored in ${from.label}. Mend its findings first.`);
  const wild = [x, y].find((axis) => !scaleFitsUnits(axis.length(), 1));
  if (wild)
    throw new Refusal(
      `${to.label} would make the model ${describeMissize(wild.length())} there. Choose a CRS that is meant for that place.`,
    );

  const heightUnit = frame.angular ? unit / columnOf(frame.matrix, 2).z : frame.unit!.size;
  const mean = (x.length() + y.length()) / 2;
  const flat = Math.abs(x.length() - y.length()) < 1e-6 ? [mean, mean] : [x.length(), y.length()];
  const upright =
    old.operation.entity.type === 'IfcMapConversionScaled'
      ? (columnOf(frame.matrix, 2).z * heightUnit) / unit
      : 1;
  const factors = [...flat, upright].map((factor) =>
    Math.abs(factor - 1) < 1e-7 ? 1 : Number(factor.toFixed(9)),
  ) as Triple;
  const turn = Number(MathUtils.radToDeg(Math.atan2(x.y - y.x, x.x + y.y)).toFixed(8)) + 0;
  const turned = conversionOf(
    { crs, origin: [0, 0, 0], turn, factors },
    unitsOf(model).length,
    hasScaledConversion(file),
  );
  const height = (middle.clone().applyMatrix4(frame.matrix).z * heightUnit) / to.unitSize;
  const origin = toTriple(
    new Vector3(centre.x, centre.y, height).sub(
      middle.clone().applyMatrix4(evaluateMapConversion(turned).matrix),
    ),
  ).map((value) => Number(value.toFixed(5)) + 0) as Triple;
  const conversion = withOrigin(turned, origin);
  const matrix: Matrix4 = evaluateMapConversion(conversion).matrix;
  const misses = cornersOf(model, wcsMatrixOf(model)).map((corner) => {
    const now = corner.clone().applyMatrix4(matrix);
    const rise = now.z * to.unitSize - corner.clone().applyMatrix4(frame.matrix).z * heightUnit;
    return Math.hypot(project(corner).distanceTo(now) * to.unitSize, rise);
  });
  const distortion = Number(Math.max(...misses).toFixed(4));

  const stated = old.operation.entity.TargetCRS;
  const isSame =
    from.code === to.code && stated?.type === crs.type && stated.VerticalDatum === crs.VerticalDatum;
  const notes: string[] = [];
  if (!isSame) {
    writeConversion(editor, file, conversion);
    if (
      hasGridNorth(editor, old) &&
      editor.next((placed) => agreeTrueNorth(placed, georeferenceOf(placed.model, geodesy)!))
    )
      notes.push('TrueNorth was the old map’s north, and is now true north.');
  }
  const scaleFactor = Number(((factors[0] + factors[1]) / 2).toFixed(9));
  if (!isSame && scaleFactor !== 1)
    notes.push(
      `A scale factor of ${formatNumber(scaleFactor, 8)} keeps every corner in its place on the new map.`,
    );
  if (distortion > NOTABLE_METRES)
    notes.push(
      `The model’s furthest corner is ${formatMetres(distortion)} out, because a conversion cannot bend as the map does.`,
    );
  if (!isSame && model.schema.name === 'IFC2X3') notes.push(NOT_READ_BY_REVIT);
  if (route.note) notes.push(`${route.note} Heights stay as they are.`);
  return { from: from.label, crs: to.label, origin, turn, lonLat, scaleFactor, distortion, notes };
}

/** States the same place on Earth in another CRS. Project coordinates stay, and so does what the site says. */
export const reprojecting = (file: IfcFile, geodesy: Geodesy, crs: string): Operation<Reprojected> => ({
  label: `State the position in ${crs}`,
  apply: (editor) => reproject(editor, file, geodesy, crs),
});
