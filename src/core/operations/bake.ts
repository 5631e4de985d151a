import { MathUtils, Matrix4 } from 'three';
import { columnOf, IDENTITY, isIdentity, product, translationOf } from '../geometry/matrices.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import { withHeading, withOrigin, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { readDirection } from '../ifc/entities/read.ts';
import { orNull } from '../ifc/problem.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { contextsOf, wcsMatrixOf } from '../map/claims.ts';
import type { Geodesy } from '../map/crs/load.ts';
import { frameIn } from '../map/georeference.ts';
import { middleOfModel } from '../placement/anchors.ts';
import { formatMetres, formatNumber } from '../text/wording.ts';
import type { Editor } from './editor.ts';
import { denoised } from './frames.ts';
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

/** TrueNorth is in project coordinates, so it turns with the model. */
function turnTrueNorth(editor: Editor, motion: Matrix4): void {
  const { model } = editor;
  const [cos, sin] = motion.elements;
  if (Math.abs(Math.atan2(sin, cos)) < 1e-12) return;
  const turned = new Map<number, ReturnType<Editor['add']>>();
  for (const context of contextsOf(model)) {
    const id = orNull(() => context.optionalReference('TrueNorth', 'IfcDirection'));
    const north = id === null ? null : orNull(() => readDirection(model, id));
    if (id === null || !north) continue;
    const [x = 0, y = 0, ...rest] = north;
    const ratios = [cos * x - sin * y, sin * x + cos * y].map((value) => Number(value.toFixed(12)) + 0);
    if (!turned.has(id)) turned.set(id, editor.add('IfcDirection', [[...ratios, ...rest]]));
    editor.set(context.id, { TrueNorth: turned.get(id)! });
  }
}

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
    setOperation(moved, operation, next);
    resetWorlds(moved);
    turnTrueNorth(moved, motion);
  });
  const factor = columnOf(matrix, 0).length() / scale;
  if (origin.some((value) => Math.abs((value / scale) * unit) > EXACT_METRES))
    notes.push(
      `A placement cannot hold the scale factor of ${formatNumber(factor, 8)}. It stays in the conversion, with offsets that make up for it. A program that ignores it has the model’s middle in the right place.`,
    );
  return { offset, turn, changed: true, notes };
}

/** Puts the conversion's offset and turn into the placements, for programs that ignore conversions. Nothing moves on the map. */
export const baking = (geodesy: Geodesy | null): Operation<Baked> => ({
  label: 'Put the map position into the placements',
  apply: (editor) => bake(editor, geodesy),
});
