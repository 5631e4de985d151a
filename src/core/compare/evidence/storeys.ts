import { Matrix4, Vector3 } from 'three';
import { UNIT_RATIOS } from '../../contact/attitudes.ts';
import { translationOf, uniformScale } from '../../geometry/matrices.ts';
import { groupBy } from '../../ifc/group-by.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { countOf } from '../../text/wording.ts';
import { BOTH, type Pair, type Which } from '../pair.ts';
import { DRAWN_TWICE_METRES, mostCommon, type Evidence } from './evidence.ts';

const MAX_STOREYS = 300;

/** By name, where only one height has that name. */
function heightsOf(pair: Pair, which: Which): Map<string, number> {
  const { model } = pair.sides[which];
  const storeys = model
    .idsOf('IfcBuildingStorey')
    .slice(0, MAX_STOREYS)
    .flatMap((id) => {
      const storey = productsOf(model).get(id);
      const [pose, name] = [pair.poseOf(which, storey), storey?.name?.trim().toLowerCase()];
      const elevation = (orNull(() => model.get(id).number('Elevation')) ?? 0) * metresPerUnit(model);
      return pose && name ? [{ name, height: translationOf(pose).z, elevation }] : [];
    });
  // Some exporters place all storeys alike, and leave their heights to Elevation.
  const isFlat = storeys.length > 1 && storeys.every(({ height }) => height === storeys[0]!.height);
  return new Map(
    [...groupBy(storeys, ({ name }) => name).values()]
      .filter((same) => same.every(({ height }) => Math.abs(height - same[0]!.height) < DRAWN_TWICE_METRES))
      .map(([storey]) => [storey!.name, storey!.height + (isFlat ? storey!.elevation : 0)]),
  );
}

export interface StoreyEvidence extends Evidence {
  count: number;
  /** Most of them are neither level nor out by one and the same height. */
  isMixed: boolean;
  /** How much higher the second's are; null if they are mixed, or differ by a ratio of units. */
  rise: number | null;
}

type Heights = [first: number, second: number];

/** The one ratio of units by which the second's storeys are further apart than the first's. */
function ratioOf([base, ...others]: readonly Heights[]): number | undefined {
  const ratios = others
    .filter(([first]) => first !== base![0])
    .map(([first, second]) => (second - base![1]) / (first - base![0]));
  return UNIT_RATIOS.find(
    (unit) => ratios.filter((ratio) => Math.abs(ratio / unit - 1) < 0.002).length > ratios.length / 2,
  );
}

/** The heights of storeys with the same names. It says nothing of the plan. */
export function byStoreys(pair: Pair): StoreyEvidence | null {
  const [ours, theirs] = BOTH.map((which) => heightsOf(pair, which));
  const heights = [...ours!].flatMap(([name, height]): Heights[] =>
    theirs!.has(name) ? [[height, theirs!.get(name)!]] : [],
  );
  const rises = heights.map(([first, second]) => second - first);
  const tolerance = Math.max(pair.tolerance, DRAWN_TWICE_METRES);
  const usual = mostCommon(rises, (a, b) => Math.abs(a - b) <= tolerance);
  if (!usual) return null;
  const subject = `the ${rises.length > 1 ? countOf(rises.length, 'storey') : 'one storey'} of the same name`;
  const ratio = ratioOf(heights);
  if (ratio) {
    const pivot = translationOf(pair.pose(1, new Matrix4()));
    const matrix = uniformScale(ratio).setPosition(pivot.clone().multiplyScalar(1 - ratio));
    const gap = { matrix, pivot, basis: `judging by the heights of ${subject}` };
    return { kind: 'storeys', subject, gap, count: rises.length, isMixed: false, rise: null };
  }
  const isMixed = usual.count <= rises.length / 2;
  const gap =
    isMixed || Math.abs(usual.item) <= tolerance
      ? null
      : {
          matrix: new Matrix4().setPosition(0, 0, usual.item),
          pivot: new Vector3(),
          basis: `judging by ${subject}`,
        };
  return { kind: 'storeys', subject, gap, count: rises.length, isMixed, rise: isMixed ? null : usual.item };
}
