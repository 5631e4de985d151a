import { medianOf } from '../../geometry/median.ts';
import type { Model } from '../../ifc/model.ts';
import { LENGTH_UNITS, metresPerUnit, type Unit } from '../../ifc/units.ts';
import { diagonalOf } from '../../geometry/boxes.ts';
import { boxAroundBodies, type Body } from './body.ts';
import type { Kind } from './kinds.ts';
import { someOf } from './some-of.ts';
import { storeysOf } from './storeys.ts';

/** Something that is about the same size in every building. Lengths are in metres. */
interface Yardstick {
  /** "Doors are 2.1 m tall": what stands before the length, and after it. */
  words: [string, string];
  least: number;
  usual: number;
  most: number;
  /** A door tells more than a beam. */
  weight: number;
  /** Programs also give this class to small parts. */
  mayBePart?: boolean;
}

const heightOf = ({ box }: Body): number => box.max.z - box.min.z;
const stick = (
  before: string,
  after: string,
  least: number,
  usual: number,
  most: number,
  weight = 1,
): Yardstick => ({ words: [before, after], least, usual, most, weight });

const YARDSTICKS: [Kind, (body: Body) => number, Yardstick][] = [
  ['door', heightOf, stick('doors are', 'tall', 1.5, 2.1, 4.5, 3)],
  ['space', heightOf, stick('rooms are', 'high', 1.8, 2.8, 12, 2)],
  ['wall', heightOf, stick('walls are', 'high', 0.5, 2.8, 15)],
  ['wall', ({ sides }) => sides[0], stick('walls are', 'thick', 0.04, 0.2, 1.5)],
  ['window', heightOf, stick('windows are', 'tall', 0.4, 1.4, 4)],
  ['column', ({ length }) => length, { ...stick('columns are', 'long', 0.5, 3, 30), mayBePart: true }],
  ['slab', ({ length }) => length, { ...stick('slabs are', 'long', 0.5, 7, 300), mayBePart: true }],
  ['beam', ({ length }) => length, { ...stick('beams are', 'long', 0.3, 4, 60), mayBePart: true }],
  ['stair', ({ length }) => length, stick('stairs are', 'long', 0.8, 4, 25)],
  ['furniture', ({ length }) => length, stick('furniture is', 'long', 0.3, 1, 4)],
];
const STOREYS = stick('storeys are', 'apart', 1.2, 3.2, 12, 2);
/** Anything at all is between a washer and a bridge. */
const ANYTHING = stick('elements are', 'long', 0.012, 1.5, 400, 0.5);

/** A yardstick as it is in a model: the median of its kind. */
export interface Reading extends Yardstick {
  metres: number;
}

export function readingsOf(model: Model, bodies: readonly Body[]): Reading[] {
  const readings = YARDSTICKS.flatMap(([kind, measure, yardstick]) => {
    const sizes = someOf(
      bodies.filter((body) => body.kind === kind),
      500,
    ).map(measure);
    return sizes.length > 0
      ? { ...yardstick, weight: yardstick.weight * Math.min(1, sizes.length / 3), metres: medianOf(sizes) }
      : [];
  });
  const levels = [...new Set(Array.from(storeysOf(model).values(), ({ level }) => level))].sort(
    (a, b) => a - b,
  );
  const steps = levels.slice(1).map((level, at) => level - levels[at]!);
  // Many storeys are only reference planes, a step apart, so the larger gaps tell.
  const step = steps.sort((a, b) => b - a)[Math.floor(steps.length / 3)];
  if (step && readings.length > 0) readings.push({ ...STOREYS, metres: step });
  const others = bodies.filter(({ kind }) => kind !== 'terrain');
  if (readings.length === 0 && others.length >= 10)
    readings.push({ ...ANYTHING, metres: medianOf(others.map(({ length }) => length)) });
  return readings.sort((a, b) => b.weight - a.weight);
}

export interface WrongUnit {
  /** Those in which the model has a likely size, the likeliest first. */
  units: Unit[];
  /** Those that are absurd as the file has them. */
  readings: Reading[];
  /** Whether several yardsticks agree. */
  isCertain: boolean;
}

const isUsual = ({ metres, least, most }: Reading, ratio: number): boolean =>
  metres * ratio >= least && metres * ratio <= most;

/** Null if the declared unit gives the model a likely size, or no other one does. */
export function wrongUnitOf(model: Model, bodies: readonly Body[]): WrongUnit | null {
  const all = readingsOf(model, bodies);
  const weightOf = (readings: Reading[]): number => readings.reduce((sum, { weight }) => sum + weight, 0);
  const total = weightOf(all);
  const choices = LENGTH_UNITS.slice(0, 5).map((unit) => {
    const ratio = unit.size / metresPerUnit(model);
    const oddness =
      all.reduce(
        (sum, { metres, usual, weight }) => sum + weight * Math.abs(Math.log((metres * ratio) / usual)),
        0,
      ) / total;
    return {
      unit,
      ratio,
      oddness,
      share: weightOf(all.filter((reading) => isUsual(reading, ratio))) / total,
    };
  });
  const absurd = all.filter((reading) => !isUsual(reading, 1));
  const oddness =
    all.reduce((sum, { metres, usual, weight }) => sum + weight * Math.abs(Math.log(metres / usual)), 0) /
    total;
  const likely = choices
    .filter((choice) => choice.share >= 0.8 && choice.oddness < oddness - 0.6)
    .sort((a, b) => a.oddness - b.oddness);
  const [best] = likely;
  if (!best || weightOf(absurd) < 0.3 * total) return null;
  // Storeys that are right as they are show that the shapes are at fault, and not the unit.
  if (
    all.some(
      (reading) => reading.words === STOREYS.words && isUsual(reading, 1) && !isUsual(reading, best.ratio),
    )
  )
    return null;
  const isGross = Math.abs(Math.log10(best.ratio)) > 1.9;
  // Beams and columns may be a precast unit's small parts, so a lesser ratio needs what only buildings have.
  if (!isGross && (weightOf(absurd) < 2 || absurd.every(({ mayBePart }) => mayBePart))) return null;
  const span = diagonalOf(boxAroundBodies(bodies));
  if (span > 3 && span * best.ratio > 5000) return null;
  return {
    units: likely.filter((choice) => choice.oddness < best.oddness + 0.5).map(({ unit }) => unit),
    readings: absurd,
    isCertain: absurd.length > 1 && weightOf(absurd) >= 2,
  };
}
