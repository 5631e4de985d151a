// The least-squares fit of a turn about the vertical and a translation to pairs of points.
import { Matrix4, Vector3 } from 'three';
import { toTriple, toVector3, type Coordinates, type Triple } from './vectors.ts';

/** Both in one unit. Where either has no third coordinate, the pair says nothing about heights. */
export interface PointPair {
  from: Coordinates;
  to: Coordinates;
}

export interface FitOptions {
  /** The horizontal scale: a known one, or `fit` to find it. 1 by default. */
  scale?: number | 'fit';
  /** A residual within this is never an outlier's. 0.01 by default, for metres. */
  tolerance?: number;
}

interface Similarity {
  /** In radians, anticlockwise. */
  angle: number;
  scale: number;
  translation: Triple;
  matrix: Matrix4;
}

export interface Residual {
  /** From where the fit puts the point to where it should be. */
  vector: Triple;
  distance: number;
  /** It was left out of the fit. */
  outlier: boolean;
}

export interface PointFit extends Similarity {
  /** Of the points that were kept. */
  rms: number;
  residuals: Residual[];
}

/** How many times the others' residuals a residual must be, to be an outlier's. */
const OUTLIER_RATIO = 5;
const MAX_SEEDS = 200;

const hasHeights = ({ from, to }: PointPair): boolean => from.length > 2 && to.length > 2;
const meanOf = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
const middleOf = (pairs: readonly PointPair[], side: keyof PointPair): Vector3 =>
  toVector3([0, 1].map((axis) => meanOf(pairs.map((pair) => pair[side][axis]!))));
const rmsOf = (distances: number[]): number => Math.sqrt(meanOf(distances.map((distance) => distance ** 2)));

/** Null where the points lie above one another on either side, and so give no direction. */
function leastSquares(pairs: readonly PointPair[], wanted: number | 'fit'): Similarity | null {
  const [from, to] = [middleOf(pairs, 'from'), middleOf(pairs, 'to')];
  let [dot, cross, spread] = [0, 0, 0];
  for (const pair of pairs) {
    const [a, b] = [toVector3(pair.from).sub(from), toVector3(pair.to).sub(to)];
    dot += a.x * b.x + a.y * b.y;
    cross += a.x * b.y - a.y * b.x;
    spread += a.x ** 2 + a.y ** 2;
  }
  const isSpread = (side: keyof PointPair, middle: Vector3): boolean =>
    pairs.some((pair) => toVector3(pair[side]).setZ(0).distanceTo(middle) > 1e-6);
  if (!isSpread('from', from) || !isSpread('to', to)) return null;
  const angle = Math.atan2(cross, dot);
  const scale = wanted === 'fit' ? Math.hypot(dot, cross) / spread : wanted;
  const matrix = new Matrix4().makeRotationZ(angle).scale(new Vector3(scale, scale, 1));
  const rise = meanOf(pairs.filter(hasHeights).map((pair) => pair.to[2]! - pair.from[2]!));
  const translation = to.sub(from.applyMatrix4(matrix)).setZ(rise);
  return { angle, scale, translation: toTriple(translation), matrix: matrix.setPosition(translation) };
}

function missOf({ matrix }: Similarity, pair: PointPair): Vector3 {
  const miss = toVector3(pair.to).sub(toVector3(pair.from).applyMatrix4(matrix));
  return hasHeights(pair) ? miss : miss.setZ(0);
}

/** The majority that agrees best, found from fits to two points, which several outliers cannot mask. */
function coreOf(pairs: readonly PointPair[], scale: number | 'fit'): PointPair[] {
  const count = pairs.length;
  const everyPair = (count * (count - 1)) / 2 <= MAX_SEEDS;
  const seeds = everyPair
    ? pairs.flatMap((first, index) => pairs.slice(index + 1).map((second) => [first, second]))
    : Array.from({ length: MAX_SEEDS }, (_, seed) =>
        [7919, 104_729].map((step) => pairs[((seed + 1) * step + (seed >> 1) * (step >> 13)) % count]!),
      );
  const majorityUnder = (
    fit: Similarity,
    among: readonly PointPair[],
  ): { reach: number; core: PointPair[] } => {
    const misses = among.map((pair) => missOf(fit, pair).length());
    const reach = Float64Array.from(misses).sort()[Math.max(2, among.length >> 1)]!;
    return { reach, core: among.filter((_, index) => misses[index]! <= reach) };
  };
  const jury = pairs.filter((_, index) => index % Math.ceil(count / MAX_SEEDS) === 0);
  const [best] = seeds
    .flatMap((seed) => leastSquares(seed, scale) ?? [])
    .map((fit) => ({ fit, reach: majorityUnder(fit, jury).reach }))
    .sort((a, b) => a.reach - b.reach);
  return best ? majorityUnder(best.fit, pairs).core : [...pairs];
}

/** Grows the core by every point that it predicts well enough. */
function inliersOf(
  pairs: readonly PointPair[],
  scale: number | 'fit',
  tolerance: number,
): readonly PointPair[] {
  if (pairs.length < 4) return pairs;
  const kept = new Set(coreOf(pairs, scale));
  for (let before = 0; kept.size > before;) {
    before = kept.size;
    const core = [...kept];
    const fit = leastSquares(core, scale);
    if (!fit) return pairs;
    const middle = middleOf(core, 'from');
    const armOf = ({ from }: PointPair): number => toVector3(from).setZ(0).distanceToSquared(middle);
    const spread = meanOf(core.map(armOf)) * before;
    const usual = rmsOf(core.map((pair) => missOf(fit, pair).length())) * Math.sqrt(before / (before - 1.5));
    for (const pair of pairs) {
      // Far from the core, a small error in its angle has a long arm.
      const leverage = Math.sqrt(1 + 1 / before + armOf(pair) / spread);
      if (missOf(fit, pair).length() <= Math.max(tolerance, OUTLIER_RATIO * usual * leverage)) kept.add(pair);
    }
  }
  return pairs.filter((pair) => kept.has(pair));
}

/** Two pairs are enough. From four on, outliers are named and left out. Null if the points give no direction. */
export function fitPoints(
  pairs: readonly PointPair[],
  { scale = 1, tolerance = 0.01 }: FitOptions = {},
): PointFit | null {
  const kept = new Set(inliersOf(pairs, scale, tolerance));
  const fit = leastSquares([...kept], scale);
  if (!fit) return null;
  const residuals = pairs.map((pair) => {
    const miss = missOf(fit, pair);
    return { vector: toTriple(miss), distance: miss.length(), outlier: !kept.has(pair) };
  });
  return {
    ...fit,
    residuals,
    rms: rmsOf(residuals.filter(({ outlier }) => !outlier).map(({ distance }) => distance)),
  };
}

/** A mistake common to all the points. `scale` is the size on the `to` side over that on the `from` side. */
export interface Misfit {
  mirrored: boolean;
  scale: number | null;
}

/** No projection stretches a site by more than this. */
const PLAUSIBLE_STRETCH = 0.005;

/** Whether the points fit only when mirrored, or at another scale, as with swapped columns or other units. */
export function misfitOf(pairs: readonly PointPair[], tolerance = 0.01): Misfit | null {
  const plan = pairs.map(({ from, to }) => ({ from: from.slice(0, 2), to: to.slice(0, 2) }));
  const swapped = plan.map(({ from, to }) => ({ from, to: to.toReversed() }));
  const plain = fitPoints(plan, { tolerance });
  if (!plain) return null;
  const keptBy = ({ residuals }: PointFit): number => residuals.filter(({ outlier }) => !outlier).length;
  const beats = (fit: PointFit, other: PointFit): boolean =>
    keptBy(fit) === keptBy(other) || fit.rms > tolerance || other.rms > tolerance
      ? other.rms > Math.max(tolerance, 10 * fit.rms)
      : keptBy(fit) > keptBy(other);
  let best: { fit: PointFit; misfit: Misfit | null } = { fit: plain, misfit: null };
  for (const mirrored of [false, true]) {
    const fit = fitPoints(mirrored ? swapped : plan, { scale: 'fit', tolerance });
    const scale = fit && Math.abs(fit.scale - 1) > PLAUSIBLE_STRETCH ? fit.scale : null;
    if (fit && beats(fit, best.fit)) best = { fit, misfit: mirrored || scale ? { mirrored, scale } : null };
  }
  return best.misfit;
}
