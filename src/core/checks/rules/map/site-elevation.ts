import { originOf, withOrigin } from '../../../ifc/entities/coordinate-operations.ts';
import { lengthUnitOfSize, metresPerUnit, pluralOf, type Unit } from '../../../ifc/units.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import {
  HEIGHT_TOLERANCE_METRES,
  heightUnitOf,
  heightValueIn,
  isPlausibleHeight,
  levelOf,
  statedHeightsOf,
  type StatedHeight,
} from '../../../map/heights.ts';
import { formatMetres, formatNumber, tidy } from '../../../text/wording.ts';
import type { Context, Fix, Observation, Rule } from '../../rule.ts';
import { operationFix } from './remedies.ts';

/** What an exporter may have written a height in, whatever the project's unit. */
const UNITS = [0.001, 1, 0.01, 0.3048].map(lengthUnitOfSize);
const SAME_METRES = 0.05;

const setting = (
  { model }: Context,
  { id, attribute }: StatedHeight,
  label: string,
  metres: number | null,
): Fix => ({
  label,
  apply: (editor) =>
    void editor.set(id, { [attribute]: metres === null ? null : heightValueIn(model, metres) }),
});

const converting = (context: Context, height: StatedHeight, unit: Unit): Fix =>
  setting(
    context,
    height,
    `Read ${height.attribute} as ${pluralOf(unit)}: ${formatMetres(height.value * unit.size)}`,
    height.value * unit.size,
  );

type Verdict = Omit<Observation, 'entity'>;

function offEarth(context: Context, height: StatedHeight): Verdict | null {
  if (isPlausibleHeight(height.metres)) return null;
  const unit = UNITS.find(({ size }) => isPlausibleHeight(height.value * size));
  return {
    title: 'The stated height is not on Earth',
    message: `${height.attribute} is ${formatMetres(height.metres)}, which is no height on Earth. It counts in the project’s unit, and may have been written in another. Tools that place a model by it put it far from the ground.`,
    fixes: [
      ...(unit ? [converting(context, height, unit)] : []),
      setting(context, height, `Remove ${height.attribute}`, null),
    ],
  };
}

function judge(context: Context, height: StatedHeight): Verdict | null {
  const { attribute, metres, value } = height;
  const diagnosis = diagnoseMap(context);
  if (!diagnosis) return offEarth(context, height);
  const likeliest = likeliestOf(diagnosis);
  const { mended } = likeliest;
  const level = levelOf(context, mended, height.id);
  // Some exporters state the height of the project's zero, wherever the site's origin is.
  const agrees = [level, levelOf(context, mended)].some(
    (each) => Math.abs(each - metres) <= HEIGHT_TOLERANCE_METRES,
  );
  if (agrees || !isPlausibleHeight(level)) return offEarth(context, height);

  const owner = attribute === 'RefElevation' ? 'site' : 'building';
  const facts = `${attribute} is ${formatMetres(metres)}, but the conversion puts the ${owner} at ${formatMetres(level)}.`;
  const trusting = setting(
    context,
    height,
    `Trust the conversion: set ${attribute} to ${formatMetres(level)}`,
    level,
  );
  const unit = UNITS.find(
    ({ size }) => Math.abs(value * size - level) < Math.min(SAME_METRES, Math.abs(level) / 100),
  );
  if (unit)
    return {
      message: `${facts} Its ${formatNumber(value)} is that height in ${pluralOf(unit)}, and must be in ${pluralOf(lengthUnitOfSize(metresPerUnit(context.model)))}, like all the project’s lengths.`,
      fixes: [{ ...trusting, recommended: diagnosis.contenders.length === 1 }],
    };
  const lost = offEarth(context, height);
  if (lost) return { ...lost, fixes: [trusting, lost.fixes!.at(-1)!] };

  const [east, north, up] = originOf(mended);
  const raised = withOrigin(mended, [
    east,
    north,
    tidy(up + (metres - level) / heightUnitOf(context, mended)),
  ]);
  const isSettled =
    likeliest === diagnosis.asWritten && !likeliest.doubling && diagnosis.neededScale === null;
  // One conversion cannot be raised to suit several sites that each state their own height.
  const isAlone = statedHeightsOf(context.model).every(
    (other) => other.attribute !== attribute || other.value === 0 || other.value === value,
  );
  const isBlank = Math.abs(level) <= HEIGHT_TOLERANCE_METRES;
  return {
    cause: attribute,
    severity: isBlank ? 'info' : 'warning',
    message: `${facts} ${isBlank ? 'The conversion may have been given no height.' : 'The conversion governs.'} Tools that read only ${attribute} show the model at another height.`,
    fixes: [
      trusting,
      ...(isSettled && isAlone
        ? [operationFix(diagnosis, `Trust ${attribute}: change the conversion’s height`, raised)]
        : []),
    ],
  };
}

export const siteElevation: Rule = {
  id: 'site-elevation',
  category: 'map',
  severity: 'warning',
  title: 'The stated height contradicts the conversion',
  firesWhen:
    'RefElevation or ElevationOfRefHeight is outside −5 km to 9 km, or over 2 m from the height that the conversion gives both its owner and the project’s zero. A value of 0 counts as none. Where the conversion gives no height, it is a note.',
  lesson: 'map',
  *check(context) {
    for (const height of statedHeightsOf(context.model)) {
      const verdict =
        height.value !== 0 && height.attribute !== 'ElevationOfTerrain' && judge(context, height);
      if (verdict) yield { entity: height.id, elements: [], ...verdict };
    }
  },
};
