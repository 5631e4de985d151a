import { Matrix4, Vector3 } from 'three';
import { USUAL_SLIPS } from '../../contact/attitudes.ts';
import { builtProductsOf } from '../../contact/surface.ts';
import { product, uniformScale } from '../../geometry/matrices.ts';
import type { Product } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { countOf } from '../../text/wording.ts';
import { middleOf, sameBox, sameSize } from '../boxes.ts';
import { gapBetween, type Gap } from '../gap.ts';
import { BOTH, type Pair } from '../pair.ts';
import { evenSample, mostCommon, type Evidence } from './evidence.ts';
import { isMarker } from './marker-name.ts';

const VOTERS = 200;
const CANDIDATES = 12;
const AGREEMENT = 0.9;
/** Fewer elements than this that move without their building are changes, not a gap. */
const ENOUGH_TO_OUTVOTE = 3;

/** The same thing in both models. */
export interface Twins {
  elements: [Product, Product];
  poses: [Matrix4, Matrix4];
}

export function twinsOf(pair: Pair, elements: [Product, Product]): Twins[] {
  const [a, b] = BOTH.map((which) => pair.poseOf(which, elements[which]));
  return a && b ? [{ elements, poses: [a, b] }] : [];
}

/**
 * Whether a motion takes the one twin onto the other. The shapes decide, since an exporter may put an offset in
 * the placement or in the vertices. Where the shape is unknown or was changed, the placements do.
 */
export function carries(
  pair: Pair,
  motion: Matrix4,
  { elements, poses }: Twins,
  tolerance: number,
  ratio = 1,
): boolean {
  const [a, b] = [pair.boxOf(0, elements[0], motion), pair.boxOf(1, elements[1])];
  return a && b && sameSize(a, b, tolerance)
    ? sameBox(a, b, 2 * tolerance)
    : pair.agree(product(motion, poses[0]), product(poses[1], uniformScale(ratio)));
}

export function gapOfShapes(pair: Pair, { elements }: Twins, basis: string): Gap | null {
  const [a, b] = BOTH.map((which) => pair.boxOf(which, elements[which]));
  return a && b
    ? { matrix: new Matrix4().setPosition(middleOf(b).sub(middleOf(a))), pivot: middleOf(a), basis }
    : null;
}

/** For an exporter that mirrors, tips or resizes the vertices themselves, so that no placement shows it. */
function gapAfterSlip(pair: Pair, samples: readonly Twins[], slip: Matrix4, basis: string): Gap | null {
  const boxes = samples.map(({ elements }) => [pair.boxOf(0, elements[0], slip), pair.boxOf(1, elements[1])]);
  const alike = boxes.flatMap(([a, b]) =>
    a && b && sameSize(a, b, pair.tolerance) ? [middleOf(b).sub(middleOf(a))] : [],
  );
  const shift = mostCommon(alike, (a, b) => a.distanceTo(b) <= 2 * pair.tolerance);
  if (!shift || shift.count < Math.max(ENOUGH_TO_OUTVOTE, samples.length * AGREEMENT)) return null;
  const matrix = slip.clone().setPosition(shift.item.length() > pair.tolerance ? shift.item : new Vector3());
  return { matrix, pivot: new Vector3(), basis };
}

/** The one motion that nearly all elements with the same GlobalId made. */
export function byElements(pair: Pair): Evidence | null {
  const all = pair.matches.flatMap((elements) => twinsOf(pair, elements));
  const solid = all.filter(({ elements }) => elements.every(({ shapeId }) => shapeId !== null));
  const voters = evenSample(solid, VOTERS);
  if (voters.length === 0) return null;
  const subject =
    solid.length === 1 && isMarker(solid[0]!.elements[0])
      ? `the origin marker “${solid[0]!.elements[0].name}”`
      : `the ${countOf(all.length, 'element')} that both files have`;
  const shaped = solid.filter(({ elements }) => !isMarker(elements[0])).length;
  const isDecisive = pair.sides.some(({ model }) => shaped >= Math.max(1, builtProductsOf(model).length / 3));
  const basis = `judging by ${subject}`;
  const shareOf = (motion: Matrix4, ratio = 1): number =>
    voters.filter((twins) => carries(pair, motion, twins, pair.tolerance, ratio)).length / voters.length;
  const unmoved = shareOf(new Matrix4());
  if (unmoved > 0.5) return { kind: 'elements', subject, gap: null, isDecisive };

  const frame = ['IfcBuilding', 'IfcSite']
    .flatMap((type) => all.find(({ elements }) => elements[0].type === type) ?? [])
    .slice(0, 1);
  const samples = frame.length > 0 && voters.length < ENOUGH_TO_OUTVOTE ? [] : evenSample(voters, CANDIDATES);
  // If the second file's numbers are the first's but its unit is not, the true motion includes the units' ratio.
  const mislabelled = metresPerUnit(pair.sides[1].model) / metresPerUnit(pair.sides[0].model);
  const candidates = [...new Set([1, mislabelled])].flatMap((ratio) =>
    [...frame, ...samples].map(({ poses: [a, b] }) => ({
      ratio,
      gap: gapBetween(a, product(b, uniformScale(ratio)), basis),
    })),
  );
  const found = [
    ...candidates,
    ...samples.map((twins) => ({ ratio: 1, gap: gapOfShapes(pair, twins, basis) })),
  ].find(({ gap, ratio }) => gap && shareOf(gap.matrix, ratio) >= AGREEMENT);
  const gap =
    found?.gap ??
    USUAL_SLIPS.map((slip) => gapAfterSlip(pair, samples, slip.clone().invert(), basis)).find(
      (slipped) => slipped && shareOf(slipped.matrix) >= AGREEMENT,
    );
  return gap ? { kind: 'elements', subject, gap, isDecisive } : null;
}
