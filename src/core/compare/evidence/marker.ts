import { Matrix4 } from 'three';
import { placedProductsOf, type Product } from '../../ifc/products.ts';
import { sameSize } from '../boxes.ts';
import { gapBetween } from '../gap.ts';
import { BOTH, type Pair, type Which } from '../pair.ts';
import { carries, gapOfShapes, twinsOf, type Twins } from './elements.ts';
import { DRAWN_TWICE_METRES, type Evidence } from './evidence.ts';
import { isMarker } from './marker-name.ts';

const MAX_MARKERS = 10;

const markersIn = (pair: Pair, which: Which): Product[] =>
  placedProductsOf(pair.sides[which].model).filter(isMarker).slice(0, MAX_MARKERS);

/** Revit ends each name with the instance's own number. */
const nameOf = ({ name }: Product): string => (name ?? '').replace(/:\d+$/, '').trim().toLowerCase();

export function byMarker(pair: Pair): Evidence | null {
  const [ours = [], theirs = []] = BOTH.map((which) => markersIn(pair, which));
  const pairs = ours.flatMap((a) => theirs.flatMap((b) => twinsOf(pair, [a, b])));
  const isAlike = ({ elements }: Twins): boolean => {
    const [a, b] = BOTH.map((which) => pair.boxOf(which, elements[which]));
    return Boolean(a && b && sameSize(a, b, DRAWN_TWICE_METRES));
  };
  const named = pairs.filter(({ elements: [a, b] }) => nameOf(a) === nameOf(b));
  const twins = named.length > 0 ? named : pairs.length === 1 ? pairs.filter(isAlike) : [];
  const [first] = twins;
  if (!first) return null;
  const subject = `the origin marker “${first.elements[0].name}”`;
  const basis = `judging by ${subject}`;
  const tolerance = Math.max(pair.tolerance, DRAWN_TWICE_METRES);
  // The placements come first: only they show that a cube was turned by a right angle.
  for (const marker of twins) {
    const [a, b] = marker.poses;
    const isTurned = !pair.agree(a.clone().setPosition(0, 0, 0), b.clone().setPosition(0, 0, 0));
    if (!isTurned && carries(pair, new Matrix4(), marker, tolerance))
      return { kind: 'marker', subject, gap: null };
  }
  const gap = [gapBetween(...first.poses, basis), gapOfShapes(pair, first, basis)].find(
    (candidate) => candidate && carries(pair, candidate.matrix, first, tolerance),
  );
  return gap ? { kind: 'marker', subject, gap: pair.isNoGap(gap, tolerance) ? null : gap } : null;
}
