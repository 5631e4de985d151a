import { EndType, inflatePathsD, JoinType } from 'clipper2-ts';
import { medianOf } from '../src/core/geometry/median.ts';
import { evaluateOffsetCurve } from '../src/index.ts';
import { inTurn, report, rounded } from './report.ts';

const DISTANCE = 1.5;
const TOLERANCE = 0.001;

/** A surveyed meander, 50 points to a bend. Each bend is tighter than the distance, so the offset loops there. */
const meander = (count: number): [number, number][] =>
  Array.from({ length: count }, (_, index) => [index / 5, 3 * Math.sin((index * Math.PI) / 25)]);

function timed(work: () => number): () => number {
  return () => {
    const start = performance.now();
    if (work() === 0) throw new Error('The offset came out empty.');
    return performance.now() - start;
  };
}

function ours(count: number): () => number {
  const BasisCurve = { type: 'IfcPolyline', Points: meander(count) } as const;
  const curve = { type: 'IfcOffsetCurve2D', BasisCurve, Distance: DISTANCE, SelfIntersect: true } as const;
  return timed(() => evaluateOffsetCurve(curve, { tolerance: TOLERANCE }).crossings.length);
}

function clipper(count: number): () => number {
  const path = meander(count).map(([x, y]) => ({ x, y }));
  return timed(() => inflatePathsD([path], DISTANCE, JoinType.Round, EndType.Butt, 2, 4, TOLERANCE).length);
}

export async function benchOffset(): Promise<void> {
  const [small = 0, large = 0, peer = 0] = (
    await inTurn(5, [ours(10_000), ours(100_000), clipper(10_000)])
  ).map(medianOf);
  report(
    'Offset and crossings, 100,000 against 10,000 points',
    `${rounded(large)} ms; ${rounded(small)} ms`,
    large / small,
    '×',
    15,
  );
  report('10,000 points against clipper2-ts', `${rounded(small)} ms; ${rounded(peer)} ms`, small / peer, '×');
  // Once only, since it takes the better part of a minute.
  const once = clipper(100_000)();
  report(
    '100,000 points against clipper2-ts',
    `${rounded(large)} ms; ${rounded(once)} ms`,
    large / once,
    '×',
  );
}
