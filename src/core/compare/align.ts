import { Matrix4 } from 'three';
import { decompose, inverseOf, product, uniformScale } from '../geometry/matrices.ts';
import { lengthUnitOfSize, metresPerUnit, pluralOf, unitsOf } from '../ifc/units.ts';
import { aligning, conversionAfter, motionInMetres, type Alignment } from '../operations/align.ts';
import { keyOf } from '../operations/element-keys.ts';
import type { Operation } from '../operations/operation.ts';
import { placementOfProduct } from '../placement/resolve.ts';
import { liesInOrigins } from './evidence/frames.ts';
import type { Gap } from './gap.ts';
import { BOTH, type Pair } from './pair.ts';
import { isPlausibleSize, typicalSizeOf } from './survey/member.ts';

/** An edit of the second file, and the same as data that can be recorded. */
export interface Aligning extends Operation<unknown> {
  alignment: Alignment;
}

export function aligningOf(pair: Pair, label: string, alignment: Alignment): Aligning {
  const [first, { file, geodesy }] = pair.sides;
  return { ...aligning({ file, geodesy: geodesy ?? first.geodesy }, alignment, label), alignment };
}

const inMetres = (pair: Pair, motion: Matrix4): number[] =>
  motionInMetres(motion, metresPerUnit(pair.sides[1].model));

/** `motion` is in the second file's project coordinates. */
function byConversion(pair: Pair, motion: Matrix4): Aligning | null {
  if (!conversionAfter(pair.sides[1].georeference, motion)) return null;
  const label = `Change ${pair.frame.naming.secondFile}’s map conversion`;
  return aligningOf(pair, label, { link: 'conversion', motion: inMetres(pair, motion) });
}

/** Where the sites agree and the buildings do not, the site is right and stays. */
function byBuilding(pair: Pair, motion: Matrix4): Aligning | null {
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
  const [name, part] = [pair.frame.naming.secondFile, keyOf(model, building)];
  return isDetached && pair.agree(pair.inMetres(1, motion), pair.inMetres(1, site!.world!))
    ? aligningOf(pair, `Place ${name}’s building relative to its site`, { link: 'site', part })
    : aligningOf(pair, `Change ${name}’s building placement`, {
        link: 'placement',
        motion: inMetres(pair, motion),
        part,
      });
}

function byUnitAndRoots(pair: Pair, motion: Matrix4, scale: number): Aligning | null {
  const { model } = pair.sides[1];
  const { length, assignmentId } = unitsOf(model);
  const size = typicalSizeOf(model);
  // Then it is the first file whose unit is wrong.
  if (assignmentId === null || (isPlausibleSize(size) && !isPlausibleSize(size * scale))) return null;
  const unit = lengthUnitOfSize(length.size * scale);
  return aligningOf(pair, `Declare ${pair.frame.naming.secondFile} to be in ${pluralOf(unit)}`, {
    link: 'unit',
    metres: unit.size,
    motion: motionInMetres(product(uniformScale(1 / scale), motion), unit.size),
  });
}

/** What closes a gap, in the second file's project coordinates; null if nothing does. */
export function motionClosing({ frame }: Pair, gap: Gap): Matrix4 | null {
  const [back, undo] = [inverseOf(frame.matrices[1]), inverseOf(gap.matrix)];
  return back && undo && back.multiply(undo).multiply(frame.matrices[1]);
}

/**
 * Brings the second file onto the first. It changes the link that differs, where the files show which one does.
 * Null if no edit can close the gap.
 */
export function alignmentFor(pair: Pair, gap: Gap): Aligning | null {
  const motion = motionClosing(pair, gap);
  if (!motion) return null;
  const { scales, mirrorNormal, shear } = decompose(motion);
  const isResized = scales.some((scale) => Math.abs(scale - 1) > 0.005);
  const [ours, theirs] = BOTH.map((which) => pair.pose(which, new Matrix4())) as [Matrix4, Matrix4];
  const differs = isResized
    ? Math.abs(ours.getMaxScaleOnAxis() / theirs.getMaxScaleOnAxis() - 1) > 0.005
    : !pair.agree(ours, theirs);
  const conversion = pair.frame.name === 'map' && differs ? byConversion(pair, motion) : null;
  if (conversion) return conversion;
  if (mirrorNormal || shear > 1e-3) return null;
  if (isResized) return byUnitAndRoots(pair, motion, scales[0]);
  return (
    (liesInOrigins(pair, gap) ? byBuilding(pair, motion) : null) ??
    aligningOf(pair, `Change ${pair.frame.naming.secondFile}’s outermost placement`, {
      link: 'placement',
      motion: inMetres(pair, motion),
    })
  );
}
