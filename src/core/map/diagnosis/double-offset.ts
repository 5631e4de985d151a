import { Vector3 } from 'three';
import { withOrigin, type CoordinateOperation } from '../../ifc/entities/coordinate-operations.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { middleOfModel, MAP_SIZED_METRES } from '../../placement/anchors.ts';
import { wcsMatrixOf } from '../claims.ts';
import { landingOf, type Locatable } from '../landing.ts';

/**
 * The operation less an offset that the geometry carries already; null if it carries none. The offset point stays
 * where it is on the map.
 */
export function withoutDoubleOffset(
  subject: Locatable,
  operation: CoordinateOperation,
): CoordinateOperation | null {
  const { model } = subject;
  const { frame, inArea } = landingOf(subject, operation);
  const [east, north] = frame.transform.translation;
  const inConversion = new Vector3(east, north, 0).multiplyScalar(frame.unit?.size ?? 1);
  const inGeometry = middleOfModel(model)
    .clone()
    .applyMatrix4(wcsMatrixOf(model))
    .multiplyScalar(metresPerUnit(model))
    .setZ(0);
  const isSame = inGeometry.distanceTo(inConversion) < inConversion.length() * (inArea ? 0.01 : 0.05);
  if (frame.angular || !isSame || Math.min(inConversion.length(), inGeometry.length()) < MAP_SIZED_METRES)
    return null;
  const carried = new Vector3(east, north, 0)
    .divideScalar(frame.neededScale ?? frame.transform.scale)
    .applyMatrix4(frame.matrix);
  return withOrigin(
    operation,
    [2 * east - carried.x, 2 * north - carried.y].map((value) => Number(value.toFixed(6)) + 0),
  );
}
