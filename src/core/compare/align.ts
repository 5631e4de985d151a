import { Matrix4 } from 'three';
import { tidy } from '../text/wording.ts';
import { decompose, inverseOf, product, translationOf, uniformScale } from '../geometry/matrices.ts';
import { Reference } from '../step/values.ts';
import type { Operation } from '../operations/operation.ts';
import { setOperation } from '../operations/set-conversion.ts';
import { bringAlong } from '../operations/move/left-behind.ts';
import { moveModel } from '../operations/move/move.ts';
import { withHeading, withOrigin, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { placementOfProduct } from '../placement/resolve.ts';
import { lengthUnitOfSize, pluralOf, unitsOf, writeUnit } from '../ifc/units.ts';
import type { Gap } from './gap.ts';
import { BOTH, type Pair } from './pair.ts';

/** `motion` is in the second file's project coordinates. */
function byConversion(pair: Pair, motion: Matrix4): Operation | null {
  const { georeference } = pair.sides[1];
  if (!georeference || georeference.frame.angular) return null;
  const { operation, frame, matrix } = georeference;
  const back = inverseOf(matrix);
  if (!back) return null;
  const onMap = product(matrix, motion).multiply(back);
  const { angle, axis, scales, mirrorNormal, shear } = decompose(onMap);
  const [turns, resizes] = [Math.abs(angle) > 1e-9, Math.abs(scales[0] - 1) > 1e-9];
  if (
    mirrorNormal ||
    shear > 1e-6 ||
    (turns && axis.z < 1 - 1e-9) ||
    Math.abs(scales[1] / scales[0] - 1) > 1e-4
  )
    return null;
  let next: CoordinateOperation = withOrigin(
    operation.entity,
    translationOf(product(onMap, frame.matrix)).toArray().map(tidy),
  );
  if (next.type === 'IfcRigidOperation' && (turns || resizes)) return null;
  if (next.type !== 'IfcRigidOperation') {
    if (turns) next = withHeading(next, frame.transform.angle + angle, 14);
    if (resizes) next = { ...next, Scale: tidy(frame.transform.scale * scales[0]) };
  }
  const edited = next;
  return {
    label: `Change ${pair.frame.naming.secondFile}’s map conversion`,
    apply: (editor) => setOperation(editor, operation, edited),
  };
}

/** Where the sites agree and the buildings do not, the site is right and stays. */
function byBuilding(pair: Pair, motion: Matrix4): Operation | null {
  const agree = (type: string): boolean | null => {
    const [a, b] = BOTH.map((which) => pair.poseOf(which, pair.firstOf(which, type)));
    return a && b ? pair.agree(a, b) : null;
  };
  if (!agree('IfcSite') || agree('IfcBuilding') !== false) return null;
  const { model } = pair.sides[1];
  const building = pair.firstOf(1, 'IfcBuilding')!;
  const [own, site] = [building, pair.firstOf(1, 'IfcSite')!].map((element) =>
    placementOfProduct(model, element)!,
  );
  const isDetached =
    !own!.parent && !site!.parent && own!.id !== site!.id && model.isA(own!.id, 'IfcLocalPlacement');
  return isDetached && pair.agree(pair.inMetres(1, motion), pair.inMetres(1, site!.world!))
    ? {
        label: `Place ${pair.frame.naming.secondFile}’s building relative to its site`,
        apply(editor) {
          editor.set(own!.id, { PlacementRelTo: new Reference(site!.id) });
          bringAlong(editor);
        },
      }
    : {
        label: `Change ${pair.frame.naming.secondFile}’s building placement`,
        apply: (editor) => void moveModel(editor, motion, building.id),
      };
}

function byUnitAndRoots(pair: Pair, motion: Matrix4, scale: number): Operation | null {
  const { model } = pair.sides[1];
  const { length, assignmentId, lengthId } = unitsOf(model);
  if (assignmentId === null || pair.frame.name === 'map') return null;
  const unit = lengthUnitOfSize(length.size * scale);
  return {
    label: `Declare ${pair.frame.naming.secondFile} to be in ${pluralOf(unit)}`,
    apply(editor) {
      const others = model
        .get(assignmentId)
        .references('Units')
        .filter((id) => id !== lengthId);
      editor.set(assignmentId, {
        Units: [writeUnit(unit, editor.add), ...others.map((id) => new Reference(id))],
      });
      moveModel(editor, product(uniformScale(1 / scale), motion));
    },
  };
}

/**
 * Brings the second file onto the first. It changes the link that differs, where the files show which one does.
 * Null if no edit can close the gap.
 */
export function alignmentFor(pair: Pair, gap: Gap): Operation | null {
  const toCommon = pair.frame.matrices[1];
  const [back, undo] = [inverseOf(toCommon), inverseOf(gap.matrix)];
  if (!back || !undo) return null;
  const motion = back.multiply(undo).multiply(toCommon);
  const sameOrigin = pair.agree(pair.pose(0, new Matrix4()), pair.pose(1, new Matrix4()));
  const conversion = pair.frame.name === 'map' && !sameOrigin ? byConversion(pair, motion) : null;
  if (conversion) return conversion;
  const { scales, mirrorNormal, shear } = decompose(motion);
  if (mirrorNormal || shear > 1e-3) return null;
  if (scales.some((scale) => Math.abs(scale - 1) > 0.005)) return byUnitAndRoots(pair, motion, scales[0]);
  return (
    byBuilding(pair, motion) ?? {
      label: `Change ${pair.frame.naming.secondFile}’s outermost placement`,
      apply: (editor) => void moveModel(editor, motion),
    }
  );
}
