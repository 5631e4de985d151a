import { Matrix3, Vector3 } from 'three';
import { inverseOf } from '../../geometry/matrices.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { claimsOf } from '../../map/claims.ts';
import type { Georeference } from '../../map/georeference.ts';
import { scaleFitsUnits } from '../../map/map-frame.ts';
import { Refusal } from '../operation.ts';

/**
 * A step east, north and up in metres, as metres along the project's axes. North is the map's, and for a model on no
 * map, its TrueNorth. Throws Refusal.
 */
export function alongProjectAxes(
  { model, georeference }: { model: Model; georeference: Georeference | null },
  step: Triple,
): { by: Triple; notes: string[] } {
  const [east, north, up] = step;
  if (!georeference) {
    if (east === 0 && north === 0) return { by: step, notes: [] };
    const [x = 0, y = 0] = claimsOf(model).trueNorth?.direction ?? [];
    const length = Math.hypot(x, y);
    if (!(length > 0))
      throw new Refusal(
        'The file has no map conversion and no TrueNorth, so east and north are unknown. Georeference it, or move it along its own axes.',
      );
    return {
      by: [(east * y + north * x) / length, (north * y - east * x) / length, up],
      notes: ['The model is on no map, so north is taken from its TrueNorth.'],
    };
  }
  const { matrix, frame } = georeference;
  const back = inverseOf(matrix);
  if (!back)
    throw new Refusal('The map conversion flattens the model, so east and north are unknown. Mend it first.');
  const linear = new Matrix3().setFromMatrix4(back);
  const by = new Vector3();
  [east * frame.signs[0], north * frame.signs[1], up].forEach((metres, axis) => {
    const perMetre = new Vector3()
      .setComponent(axis, metresPerUnit(model) / (frame.unit?.size ?? 1))
      .applyMatrix3(linear);
    // A surveyor's scale factor counts, so that the coordinates change by just that much. A wrong Scale does not.
    by.addScaledVector(scaleFitsUnits(perMetre.length(), 1) ? perMetre : perMetre.normalize(), metres);
  });
  return { by: toTriple(by), notes: [] };
}
