// What reproject and bake share: both restate a conversion, and would hide a fault in it.
import { Box3, Vector3, type Matrix4 } from 'three';
import { columnOf } from '../geometry/matrices.ts';
import type { Model } from '../ifc/model.ts';
import { claimsOf } from '../map/claims.ts';
import { doubledIn } from '../map/diagnosis/diagnose.ts';
import { georeferenceOf, type Georeference } from '../map/georeference.ts';
import type { Locatable } from '../map/landing.ts';
import { scaleFitsUnits } from '../map/map-frame.ts';
import { anchorsOf, middleOfModel } from '../placement/anchors.ts';
import { describeMissize } from '../text/wording.ts';
import { Refusal } from './operation.ts';

/** The model's georeferencing, if it keeps the model's size and handedness. Throws Refusal. */
export function soundGeoreferenceOf({ model, geodesy }: Locatable): Georeference {
  const georeference = georeferenceOf(model, geodesy);
  if (!georeference) {
    const [problem] = claimsOf(model).problems;
    throw new Refusal(
      problem
        ? `The file has no map conversion that can be read. ${problem.message}`
        : 'The file has no map conversion. Georeference it first.',
    );
  }
  const { matrix, neededScale } = georeference.frame;
  const [x, y, z] = [columnOf(matrix, 0), columnOf(matrix, 1), columnOf(matrix, 2)];
  if (!(x.clone().cross(y).z > 0 && z.z > 0))
    throw new Refusal('The map conversion mirrors or flattens the model. Mend its findings first.');
  const wrong = neededScale && [x, y, z].find((axis) => !scaleFitsUnits(axis.length(), neededScale));
  if (wrong)
    throw new Refusal(
      `The map conversion’s Scale makes the model ${describeMissize(wrong.length() / neededScale)}. Mend its findings first.`,
    );
  if (doubledIn({ model, geodesy })?.offset)
    throw new Refusal(
      'The placements and the conversion both carry the map’s offset. Mend its findings first.',
    );
  return georeference;
}

/** The corners of the box around the model's elements, through `matrix`. */
export function cornersOf(model: Model, matrix: Matrix4): Vector3[] {
  const { min, max } = new Box3().setFromPoints([
    middleOfModel(model),
    ...anchorsOf(model).map(({ point }) => point),
  ]);
  return [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    new Vector3(
      (corner & 1 ? max : min).x,
      (corner & 2 ? max : min).y,
      (corner & 4 ? max : min).z,
    ).applyMatrix4(matrix),
  );
}
