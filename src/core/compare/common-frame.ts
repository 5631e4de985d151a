import { MathUtils, Matrix4, Vector3 } from 'three';
import { product, transformPoint, uniformScale } from '../geometry/matrices.ts';
import { toTriple } from '../geometry/vectors.ts';
import { EARTH_RADIUS, type LonLat } from '../map/crs/crs.ts';
import type { Georeference } from '../map/georeference.ts';
import type { Geodesy } from '../map/crs/load.ts';
import type { IfcFile } from '../ifc/open.ts';
import type { Model } from '../ifc/model.ts';
import { middleOfModel } from '../placement/anchors.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { BY_ORDER, type Naming } from './naming.ts';

export interface Side {
  file: IfcFile;
  model: Model;
  geodesy: Geodesy | null;
  georeference: Georeference | null;
}

export type FrameName = 'map' | 'project';

/** The one frame, in metres, that two models are compared in. */
export interface CommonFrame {
  name: FrameName;
  /** For each model: from its project coordinates. */
  matrices: [Matrix4, Matrix4];
  /** One model had to be carried into the other's CRS, which costs some accuracy. */
  reprojected: boolean;
  description: string;
  naming: Naming;
}

type MapFrame = Omit<CommonFrame, 'naming'> | null;

type Projector = (lonLat: LonLat) => [number, number] | null;

const mapMetres = ({ frame, matrix }: Georeference): Matrix4 =>
  product(uniformScale(frame.unit?.size ?? 1), matrix);

/** A straight-line fit of the reprojection around the middle of the model. */
function reprojection({ model, georeference }: Side, project: Projector): Matrix4 | null {
  if (!georeference) return null;
  const centre = middleOfModel(model);
  const step = 100 / metresPerUnit(model);
  const heightUnit = georeference.frame.angular
    ? metresPerUnit(model) / georeference.matrix.elements[10]
    : (georeference.frame.unit?.size ?? 1);
  const [origin, ...ends] = [
    new Vector3(),
    new Vector3(step, 0, 0),
    new Vector3(0, step, 0),
    new Vector3(0, 0, step),
  ].map((offset) => {
    const { map, lonLat } = georeference.locate(toTriple(offset.add(centre)));
    const plan = lonLat && project(lonLat);
    return plan && new Vector3(...plan, map[2] * heightUnit);
  });
  const [x, y, z] = ends.map((end) => origin && end?.sub(origin).divideScalar(step));
  if (!origin || !x || !y || !z) return null;
  return new Matrix4()
    .makeBasis(x, y, z)
    .setPosition(origin)
    .multiply(new Matrix4().makeTranslation(centre.clone().negate()));
}

function projectorOf({ frame, matrix }: Georeference): Projector {
  if (!frame.angular)
    return (lonLat) =>
      (frame.mapOf(lonLat)?.map((value) => value * (frame.unit?.size ?? 1)) as
        [number, number] | undefined) ?? null;
  const [east = 0, north = 0] = frame.lonLatOf(transformPoint(matrix, [0, 0, 0])) ?? [];
  const metres = MathUtils.degToRad(EARTH_RADIUS);
  return ([longitude, latitude]) => [
    (longitude - east) * metres * Math.cos(MathUtils.degToRad(north)),
    (latitude - north) * metres,
  ];
}

const labelOf = ({ frame, operation }: Georeference): string =>
  frame.crs?.label ?? operation.entity.TargetCRS?.Name ?? 'an unnamed CRS';

function mapFrame(first: Side, second: Side, { secondFile }: Naming): MapFrame {
  const [a, b] = [first.georeference, second.georeference];
  if (!a || !b) return null;
  const labels = [a, b].map(labelOf);
  const angular = a.frame.angular || b.frame.angular;
  if (angular || (labels[0] !== labels[1] && a.frame.crs && b.frame.crs)) {
    const project = projectorOf(a);
    const matrices = [
      a.frame.angular ? reprojection(first, project) : mapMetres(a),
      reprojection(second, project),
    ];
    const description = `map coordinates (${labels[0]}${labels[0] === labels[1] ? '' : `, with ${secondFile} carried over from ${labels[1]}`})`;
    if (matrices[0] && matrices[1])
      return { name: 'map', matrices: [matrices[0], matrices[1]], reprojected: true, description };
    if (angular) return null;
  }
  const caveat =
    labels[0] === labels[1]
      ? ''
      : `; ${secondFile}’s ${labels[1]} cannot be converted, so its numbers are taken as they are`;
  return {
    name: 'map',
    matrices: [mapMetres(a), mapMetres(b)],
    reprojected: false,
    description: `map coordinates (${labels[0]}${caveat})`,
  };
}

/** Where just one of the two is georeferenced: the other. */
export const unmappedFile = (first: Side, naming: Naming): string =>
  first.georeference ? naming.secondFile : naming.firstFile;

const NEAR_METRES = 10_000;

/** A file without georeferencing is often drawn in the map's own coordinates, and then lands beside the other. */
function borrowedMapFrame(sides: [Side, Side], naming: Naming): MapFrame {
  const [mapped, ...more] = sides.flatMap(({ georeference }) => georeference ?? []);
  if (!mapped || more.length > 0 || mapped.frame.angular) return null;
  const inMetres = ({ model }: Side): Matrix4 => uniformScale(metresPerUnit(model));
  const onMap = (side: Side): Matrix4 => (side.georeference ? mapMetres(side.georeference) : inMetres(side));
  const distanceBy = (matrixOf: (side: Side) => Matrix4): number => {
    const [a, b] = sides.map((side) => middleOfModel(side.model).clone().applyMatrix4(matrixOf(side)));
    return a!.distanceTo(b!);
  };
  if (distanceBy(onMap) > NEAR_METRES || distanceBy(inMetres) < NEAR_METRES) return null;
  return {
    name: 'map',
    matrices: [onMap(sides[0]), onMap(sides[1])],
    reprojected: false,
    description: `map coordinates (${labelOf(mapped)}; ${unmappedFile(sides[0], naming)} is not georeferenced, but is drawn in them)`,
  };
}

/** The map if both files are on it, unless project coordinates are asked for. */
export function commonFrame(
  first: Side,
  second: Side,
  wanted: FrameName = 'map',
  naming = BY_ORDER,
): CommonFrame {
  const onMap =
    wanted === 'map' ? (mapFrame(first, second, naming) ?? borrowedMapFrame([first, second], naming)) : null;
  if (onMap) return { ...onMap, naming };
  const missing = [first, second].filter(({ georeference }) => !georeference).length;
  const reason =
    missing === 2
      ? ', since neither file is georeferenced'
      : missing === 1
        ? `, since ${unmappedFile(first, naming)} is not georeferenced`
        : '';
  const [a, b] = [first, second].map(({ model }) => uniformScale(metresPerUnit(model)));
  return {
    name: 'project',
    matrices: [a!, b!],
    reprojected: false,
    description: `project coordinates${reason}`,
    naming,
  };
}
