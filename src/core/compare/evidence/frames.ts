import { Matrix4 } from 'three';
import { diagonalOf } from '../../geometry/boxes.ts';
import { inverseOf, product } from '../../geometry/matrices.ts';
import { overlapOf, sameBox, separationOf } from '../boxes.ts';
import { gapBetween, shiftOf, type Gap } from '../gap.ts';
import { BOTH, type Pair } from '../pair.ts';
import { DRAWN_TWICE_METRES, type Evidence } from './evidence.ts';

/** Models further apart than this, in metres, are not parts of one building. */
export const OTHER_SITE_METRES = 100;

/** Two models that fill the very same box, in all three directions, did not come there by chance. */
export function byShapes(pair: Pair): Evidence | null {
  const [a, b] = BOTH.map((which) => pair.extentOf(which));
  return a && b && diagonalOf(a) > 1 && sameBox(a, b, Math.max(pair.tolerance, DRAWN_TWICE_METRES))
    ? { kind: 'shapes', subject: 'their shapes, which fill the same box', gap: null }
    : null;
}

export function originGap(pair: Pair): { gap: Gap; noun: string } | null {
  const between = (
    a: Matrix4 | null | undefined,
    b: Matrix4 | null | undefined,
    noun: string,
  ): ReturnType<typeof originGap> => {
    const gap = a && b && gapBetween(a, b, `assuming that both were drawn from the same ${noun} origin`);
    return gap ? { gap, noun } : null;
  };
  const of = (type: string, noun: string): ReturnType<typeof originGap> => {
    const [a, b] = BOTH.map((which) => pair.poseOf(which, pair.firstOf(which, type)));
    return between(a, b, noun);
  };
  return (
    of('IfcBuilding', 'building') ??
    of('IfcSite', 'site') ??
    between(pair.pose(0, new Matrix4()), pair.pose(1, new Matrix4()), 'project')
  );
}

/** Two firms' origins may differ for no fault. They are to blame only where they differ by just the gap. */
export function liesInOrigins(pair: Pair, { matrix }: Gap): boolean {
  const origins = [
    ...['IfcBuilding', 'IfcSite'].map((type) =>
      BOTH.map((which) => pair.poseOf(which, pair.firstOf(which, type))),
    ),
    BOTH.map((which) => pair.pose(which, new Matrix4())),
  ];
  const tolerance = Math.max(pair.tolerance, DRAWN_TWICE_METRES);
  return origins.some(([a, b]) => a && b && pair.agree(product(matrix, a), b, tolerance));
}

export interface FrameEvidence extends Evidence {
  /** Closing their gap lays the boxes around the models on each other. */
  isTelling: boolean;
}

/**
 * That both were drawn from one origin is only an assumption, so the shapes must not speak against it. `rise` is
 * how much higher the second is, where the storeys tell that.
 */
export function byFrames(pair: Pair, rise: number | null): FrameEvidence | null {
  const found = originGap(pair);
  if (found && rise !== null) found.gap.matrix.elements[14] += rise - shiftOf(found.gap).z;
  const undo = found && inverseOf(found.gap.matrix);
  if (!found || !undo) return null;
  const { gap, noun } = found;
  const subject = `their ${noun} origins`;
  if (pair.isNoGap(gap)) return { kind: 'frames', subject, gap: null, isTelling: false };
  const [a, b, closed] = [pair.extentOf(0), pair.extentOf(1), pair.extentOf(1, undo)];
  if (!a || !b || !closed) return { kind: 'frames', subject, gap, isTelling: false };
  const [apart, apartThen] = [separationOf(a, b), separationOf(a, closed)];
  const [overlap, overlapThen] = [overlapOf(a, b), overlapOf(a, closed)];
  // On the map, each model has been put in its place on its own account, and need not share an origin.
  const needed = pair.frame.name === 'map' ? overlap : overlap / 2;
  if (apartThen > Math.min(apart, OTHER_SITE_METRES) || overlapThen < needed) return null;
  const isTelling = (apart > 0 && apartThen === 0) || (overlapThen > overlap && overlapThen > 0.5);
  return { kind: 'frames', subject, gap, isTelling };
}
