import { MathUtils, Matrix4, Vector3 } from 'three';
import { product, translationOf } from '../../geometry/matrices.ts';
import { ranked } from '../../geometry/median.ts';
import {
  originOf,
  withHeading,
  withOrigin,
  type CoordinateOperation,
} from '../../ifc/entities/coordinate-operations.ts';
import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { anchorsOf, middleOfModel, MAP_SIZED_METRES } from '../../placement/anchors.ts';
import { lineageOf, placementOfProduct, worldOf } from '../../placement/resolve.ts';
import { claimsOf, wcsMatrixOf } from '../claims.ts';
import { HEIGHT_TOLERANCE_METRES, levelOf } from '../heights.ts';
import { landingOf, type Landing, type Locatable } from '../landing.ts';

/** What a conversion does that the model's own coordinates have done already. */
export interface Doubling {
  offset: boolean;
  turn: boolean;
  height: boolean;
  /** Those parts as one motion, in the coordinates that the conversion starts from. */
  motion: Matrix4;
  /** The operation without them. */
  single: CoordinateOperation;
}

const SAME_TURN = MathUtils.degToRad(0.01);
const LEAST_TURN = MathUtils.degToRad(0.1);
const SAME_HEIGHT_METRES = 0.005;
/** A floor often stands a step above the ground, and so may a site above the sea. */
const LEAST_HEIGHT_METRES = 0.5;
/** How far a model's lowest elements may be from its zero. */
const FOOTING_METRES = 15;

/** Where exporters put the map's position: the site's frame, the building's, and the outermost placement. */
const outerFramesOf = perModel((model): Matrix4[] => {
  const owners = [claimsOf(model).site?.id, model.idsOf('IfcBuilding')[0]].map((id) =>
    productsOf(model).get(id ?? 0),
  );
  const element = anchorsOf(model)[0]?.element;
  const lineage = element ? lineageOf(placementOfProduct(model, element)) : [];
  return [
    ...owners.map((owner) => owner && worldOf(model, owner)),
    lineage.length > 1 ? lineage.at(-1)!.world : null,
  ].flatMap((world) => (world ? product(wcsMatrixOf(model), world) : []));
});

/** In metres: the height above which nine in ten elements lie. */
function footOf(model: Model): number {
  const heights = Float64Array.from(anchorsOf(model), ({ point }) => point.z);
  return (
    (ranked(heights, Math.floor(heights.length / 10)) + wcsMatrixOf(model).elements[14]) *
    metresPerUnit(model)
  );
}

function hasOffset(model: Model, { frame, inArea }: Landing): boolean {
  const [east, north] = frame.transform.translation;
  const inConversion = new Vector3(east, north, 0).multiplyScalar(frame.unit?.size ?? 1);
  const inGeometry = middleOfModel(model)
    .clone()
    .applyMatrix4(wcsMatrixOf(model))
    .multiplyScalar(metresPerUnit(model))
    .setZ(0);
  return (
    inGeometry.distanceTo(inConversion) < inConversion.length() * (inArea ? 0.01 : 0.05) &&
    Math.min(inConversion.length(), inGeometry.length()) >= MAP_SIZED_METRES
  );
}

function hasTurn(model: Model, angle: number): boolean {
  const isSame = ({ elements: [x, y] }: Matrix4): boolean =>
    Math.cos(Math.atan2(y, x) - angle) > Math.cos(SAME_TURN);
  return Math.cos(angle) < Math.cos(LEAST_TURN) && outerFramesOf(model).some(isSame);
}

function hasHeight(
  subject: Locatable,
  operation: CoordinateOperation,
  metres: number,
  withOffset: boolean,
): boolean {
  const { model } = subject;
  const unit = metresPerUnit(model);
  const isSame = (frame: Matrix4): boolean =>
    Math.abs(translationOf(frame).z * unit - metres) < SAME_HEIGHT_METRES;
  const isInFrame = Math.abs(metres) >= LEAST_HEIGHT_METRES && outerFramesOf(model).some(isSame);
  const isInGeometry =
    withOffset && Math.abs(metres) > 2 * FOOTING_METRES && Math.abs(footOf(model) - metres) < FOOTING_METRES;
  if (!isInFrame && !isInGeometry) return false;
  // A site that states the sum of the two says that both are meant.
  const { site } = claimsOf(model);
  const miss = site?.elevation
    ? Math.abs(site.elevation * unit - levelOf(subject, operation, site.id))
    : Infinity;
  return withOffset || miss > Math.min(HEIGHT_TOLERANCE_METRES, Math.abs(metres) / 2);
}

/** Null if the geometry carries nothing of the operation. */
export function doublingOf(subject: Locatable, operation: CoordinateOperation): Doubling | null {
  const { model } = subject;
  const landing = landingOf(subject, operation);
  const { frame } = landing;
  if (frame.angular) return null;
  const { angle, scale } = frame.transform;
  const [east, north, up] = originOf(operation).map((value) => value / (frame.neededScale ?? scale));
  const offset = hasOffset(model, landing);
  const turn = hasTurn(model, angle);
  const height = hasHeight(subject, operation, up! * metresPerUnit(model), offset);
  if (!offset && !turn && !height) return null;

  const motion = new Matrix4()
    .makeRotationZ(turn ? angle : 0)
    .setPosition(offset ? east! : 0, offset ? north! : 0, height ? up! : 0);
  const origin = translationOf(product(frame.matrix, motion.clone().invert())).toArray();
  const moved = withOrigin(
    operation,
    origin.map((value) => Number(value.toFixed(6)) + 0),
  );
  const single = turn && moved.type !== 'IfcRigidOperation' ? withHeading(moved, 0, 0) : moved;
  return { offset, turn, height, motion, single };
}
