import { MathUtils, Matrix4 } from 'three';
import { columnOf, IDENTITY, isIdentity, product, translationOf } from '../geometry/matrices.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import { withHeading, withOrigin, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { wcsMatrixOf } from '../map/claims.ts';
import type { Geodesy } from '../map/crs/load.ts';
import { frameIn } from '../map/georeference.ts';
import { middleOfModel } from '../placement/anchors.ts';
import { formatMetres, formatNumber } from '../text/wording.ts';
import type { Editor } from './editor.ts';
import { denoised } from './frames.ts';
import { turnTrueNorth } from './georeference/agreement.ts';
import { resetWorlds } from './georeference/georeference.ts';
import { moveModel } from './move/move.ts';
import { Refusal, type Operation } from './operation.ts';
import { cornersOf, soundGeoreferenceOf } from './restate.ts';
import { setOperation } from './set-conversion.ts';

export interface Baked {
  /** Where the old origin now is, in metres in project coordinates. */
  offset: Triple;
  /** By how many degrees the placements were turned, anticlockwise. */
  turn: number;
  /** False if there was nothing to do. */
  changed: boolean;
  notes: string[];
}

const EXACT_METRES = 0.001;

function bake(editor: Editor, geodesy: Geodesy | null): Baked {
  const { model } = editor;
  const { operation, frame, matrix } = soundGeoreferenceOf({ model, geodesy });
  if (frame.angular)
    throw new Refusal(
      'The model is placed by longitude and latitude, which are no lengths for a placement. Reproject it to a projected CRS first.',
    );
  const unit = metresPerUnit(model);
  const scale = frame.neededScale ?? frame.transform.scale;
  // A placement cannot scale. With a scale factor, it is the model's middle that gets its true map coordinates.
  const middle = middleOfModel(model).clone();
  const motion = product(new Matrix4().makeRotationZ(frame.transform.angle), wcsMatrixOf(model));
  const shift = middle
    .clone()
    .applyMatrix4(matrix)
    .divideScalar(scale)
    .sub(middle.clone().applyMatrix4(motion));
  motion.setPosition(translationOf(motion).add(shift));

  const rest = product(matrix, motion.clone().invert());
  const size = middle.clone().applyMatrix4(matrix).length();
  const origin = toTriple(translationOf(rest)).map((value) => denoised(value, size * 10));
  let next: CoordinateOperation = withOrigin(operation.entity, origin);
  if (next.type !== 'IfcRigidOperation' && frame.transform.angle !== 0) next = withHeading(next, 0, 0);
  const offset = toTriple(translationOf(motion)).map((value) => denoised(value * unit)) as Triple;
  const turn = Number(MathUtils.radToDeg(Math.atan2(motion.elements[1], motion.elements[0])).toFixed(10)) + 0;
  const corners = cornersOf(model, IDENTITY);
  const worstOf = (first: Matrix4, second: Matrix4): number =>
    Math.max(
      ...corners.map((at) => at.clone().applyMatrix4(first).distanceTo(at.clone().applyMatrix4(second))),
    );
  if (
    worstOf(motion, IDENTITY) * unit < EXACT_METRES &&
    Math.abs(turn) < 1e-9 &&
    isIdentity(wcsMatrixOf(model))
  )
    return { offset: [0, 0, 0], turn: 0, changed: false, notes: [] };

  const after = product(frameIn(model, geodesy, next).matrix, motion);
  const miss = (worstOf(after, matrix) / scale) * unit;
  if (miss > EXACT_METRES)
    throw new Refusal(
      `The conversion scales the model’s axes by different factors, so with the turn in the placements, elements would move up to ${formatMetres(miss)} on the map.`,
    );
  const { notes } = moveModel(editor, motion);
  editor.next((moved) => {
    setOperation(moved, { stated: operation, geodesy }, next);
    resetWorlds(moved);
    turnTrueNorth(moved, Math.atan2(motion.elements[1], motion.elements[0]));
  });
  const factor = columnOf(matrix, 0).length() / scale;
  if (origin.some((value) => Math.abs((value / scale) * unit) > EXACT_METRES))
    notes.push(
      `A placement cannot hold the scale factor of ${formatNumber(factor, 8)}. It stays in the conversion, with offsets that make up for it. A program that ignores the conversion has the model’s middle in the right place. One that adds the offsets but ignores the factor is ${formatMetres((Math.hypot(...origin) / scale) * unit)} out.`,
    );
  return { offset, turn, changed: true, notes };
}

/** Puts the conversion's offset and turn into the placements, for programs that ignore conversions. Nothing moves on the map. */
export const baking = (geodesy: Geodesy | null): Operation<Baked> => ({
  label: 'Put the map position into the placements',
  apply: (editor) => bake(editor, geodesy),
});
