import { formatMetres, formatNumber } from '../text/wording.ts';
import { DERIVED, Enumeration, integer, Typed, type Reference, type StepValue } from '../step/values.ts';
import { perStructure } from './incremental.ts';
import type { Instance } from './instance.ts';
import type { Model } from './model.ts';
import { attempt, IfcProblem, orNull } from './problem.ts';

/** An IfcNamedUnit, reduced to its kind and its size in metres or radians. */
export type Unit = { type: 'IfcNamedUnit'; kind: string; name: string; size: number };

const unit = (kind: string, name: string, size: number): Unit => ({ type: 'IfcNamedUnit', kind, name, size });

export const METRE = unit('LENGTHUNIT', 'metre', 1);
export const MILLIMETRE = unit('LENGTHUNIT', 'millimetre', 0.001);
export const FOOT = unit('LENGTHUNIT', 'foot', 0.3048);
export const RADIAN = unit('PLANEANGLEUNIT', 'radian', 1);
export const DEGREE = unit('PLANEANGLEUNIT', 'degree', Math.PI / 180);

export const LENGTH_UNITS = [
  MILLIMETRE,
  unit('LENGTHUNIT', 'centimetre', 0.01),
  METRE,
  unit('LENGTHUNIT', 'inch', 0.0254),
  FOOT,
  unit('LENGTHUNIT', 'US survey foot', 1200 / 3937),
];

const PREFIXES: Record<string, number> = {
  EXA: 1e18,
  PETA: 1e15,
  TERA: 1e12,
  GIGA: 1e9,
  MEGA: 1e6,
  KILO: 1e3,
  HECTO: 100,
  DECA: 10,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9,
  PICO: 1e-12,
  FEMTO: 1e-15,
  ATTO: 1e-18,
};

export const sameSize = (first: number, second: number): boolean => Math.abs(first / second - 1) < 1e-7;

export function lengthUnitOfSize(size: number): Unit {
  return (
    LENGTH_UNITS.find((known) => sameSize(known.size, size)) ??
    unit('LENGTHUNIT', `unit of ${formatNumber(size, 6)} m`, size)
  );
}

export function pluralOf({ name }: Unit): string {
  return /foot|inch|^unit /.test(name)
    ? name
        .replace('foot', 'feet')
        .replace('inch', 'inches')
        .replace(/^unit /, 'units ')
    : `${name}s`;
}

export function symbolOf({ name }: Unit): string {
  const symbols: Record<string, string> = {
    millimetre: 'mm',
    centimetre: 'cm',
    metre: 'm',
    inch: 'in',
    foot: 'ft',
    'US survey foot': 'ftUS',
    degree: '°',
  };
  return Object.hasOwn(symbols, name) ? symbols[name]! : name;
}

export const SI_NAMES: Record<string, string> = {
  LENGTHUNIT: 'METRE',
  PLANEANGLEUNIT: 'RADIAN',
  AREAUNIT: 'SQUARE_METRE',
  VOLUMEUNIT: 'CUBIC_METRE',
};

const SPELLINGS: [RegExp, Unit][] = [
  [/^(met(re|er)s?|m)$/, METRE],
  [/^(millimet(re|er)s?|mm)$/, MILLIMETRE],
  [/^(centimet(re|er)s?|cm)$/, LENGTH_UNITS[1]!],
  [/^(decimet(re|er)s?|dm)$/, unit('LENGTHUNIT', 'decimetre', 0.1)],
  [/^(kilomet(re|er)s?|km)$/, unit('LENGTHUNIT', 'kilometre', 1000)],
  [/^(inch(es)?|in)$/, LENGTH_UNITS[3]!],
  [/^((international)?f(oo|ee)t|ft)$/, FOOT],
  [/^((us|ussurvey|survey)f(oo|ee)?t|f(oo|ee)?tus)$/, LENGTH_UNITS[5]!],
  [/^(yards?|yd)$/, unit('LENGTHUNIT', 'yard', 0.9144)],
  [/^miles?$/, unit('LENGTHUNIT', 'mile', 1609.344)],
  [/^rad(ians?)?$/, RADIAN],
  [/^deg(rees?)?$/, DEGREE],
  [/^gons?$/, unit('PLANEANGLEUNIT', 'gon', Math.PI / 200)],
];

/** The unit that a name means, however it is spelt: METER, feet, US_Survey_Foot, SQUARE FOOT. */
export function unitNamed(name: string): Unit | undefined {
  const [, power, word = ''] = /^(square|cubic)?(.*)$/.exec(name.toLowerCase().replace(/[\s_.-]/g, '')) ?? [];
  const known = SPELLINGS.find(([spelling]) => spelling.test(word))?.[1];
  if (!power || !known) return known;
  const [kind, exponent] = power === 'square' ? ['AREAUNIT', 2] : ['VOLUMEUNIT', 3];
  return known.kind === 'LENGTHUNIT'
    ? unit(kind, `${power} ${known.name}`, known.size ** exponent)
    : undefined;
}

export function readUnit(instance: Instance, depth = 0): Unit {
  const kind = instance.text('UnitType') ?? '';
  const name = instance.text('Name') ?? 'unit';
  if (instance.isA('IfcSIUnit')) {
    const prefix = instance.text('Prefix');
    const size = prefix === null ? 1 : PREFIXES[prefix];
    if (size === undefined) throw instance.wrongType('Prefix', 'an SI prefix', instance.value('Prefix'));
    // A name that the schema lacks, such as METER or FOOT, is taken at its word.
    const power = { AREAUNIT: 2, VOLUMEUNIT: 3 }[kind] ?? 1;
    const named = power === 1 ? unitNamed(name) : undefined;
    if (named?.kind === kind && prefix === null) return named;
    const base = kind === 'LENGTHUNIT' ? 'metre' : kind === 'PLANEANGLEUNIT' ? 'radian' : name;
    return unit(kind, `${prefix ?? ''}${base}`.toLowerCase(), size ** power);
  }
  if (!instance.isA('IfcConversionBasedUnit') || depth > 8) {
    throw new IfcProblem(
      'syntax',
      instance.id,
      `${instance.label} does not lead to an SI unit, so its size is unknown.`,
    );
  }
  const factor = instance.get('ConversionFactor', 'IfcMeasureWithUnit');
  const size =
    factor.number('ValueComponent') * readUnit(factor.get('UnitComponent', 'IfcNamedUnit'), depth + 1).size;
  if (!(size > 1e-30 && size < 1e30))
    throw factor.wrongType('ValueComponent', 'greater than zero', factor.value('ValueComponent'));
  const known = [...LENGTH_UNITS, DEGREE].find(
    (other) => other.kind === kind && Math.abs(other.size / size - 1) < (other === DEGREE ? 1e-3 : 1e-7),
  );
  const named = unitNamed(name);
  const isMisnamed = kind === 'LENGTHUNIT' && named && Math.abs(named.size / size - 1) > 1e-3;
  return isMisnamed ? lengthUnitOfSize(size) : unit(kind, known?.name ?? name.toLowerCase(), size);
}

export type AddEntity = (type: string, values: StepValue[]) => Reference;

export function writeUnit({ kind, name, size }: Unit, add: AddEntity): Reference {
  const unitType = new Enumeration(kind);
  const base = new Enumeration(SI_NAMES[kind] ?? 'METRE');
  const prefix = Object.keys(PREFIXES).find((key) => PREFIXES[key] === size);
  if (size === 1 || prefix)
    return add('IfcSIUnit', [DERIVED, unitType, prefix ? new Enumeration(prefix) : null, base]);
  const isLength = kind === 'LENGTHUNIT';
  const dimensions = add('IfcDimensionalExponents', [isLength ? 1 : 0, 0, 0, 0, 0, 0, 0].map(integer));
  const measure = new Typed(isLength ? 'IfcLengthMeasure' : 'IfcPlaneAngleMeasure', size);
  const factor = add('IfcMeasureWithUnit', [measure, add('IfcSIUnit', [DERIVED, unitType, null, base])]);
  return add('IfcConversionBasedUnit', [dimensions, unitType, name, factor]);
}

export interface ProjectUnits {
  length: Unit;
  angle: Unit;
  /** The IfcUnitAssignment and its length unit; null where the file has none, and metres are assumed. */
  assignmentId: number | null;
  lengthId: number | null;
  problems: IfcProblem[];
}

function readUnits(model: Model): ProjectUnits {
  const [project] = model.all('IfcProject');
  const assignmentId =
    orNull(() => project?.optionalReference('UnitsInContext', 'IfcUnitAssignment')) ??
    model.idsOf('IfcUnitAssignment')[0] ??
    null;
  const units: ProjectUnits = { length: METRE, angle: RADIAN, assignmentId, lengthId: null, problems: [] };
  const ids = assignmentId === null ? [] : (orNull(() => model.get(assignmentId).references('Units')) ?? []);
  for (const id of ids.toReversed()) {
    const problem = attempt(id, () => {
      const instance = model.get(id);
      const kind = instance.text('UnitType');
      if (kind === 'LENGTHUNIT') [units.length, units.lengthId] = [readUnit(instance), id];
      if (kind === 'PLANEANGLEUNIT') units.angle = readUnit(instance);
    });
    if (problem) units.problems.push(problem);
  }
  return units;
}

// Not perModel: the lab imports this file, and must not load the schemas with it.
export const unitsOf = perStructure(readUnits);

/** How to say a length that is in this unit: in metres for metric projects, and as it is for the others. */
export function lengthWording(length: Unit): (value: number) => string {
  return (value) =>
    length.name.endsWith('metre')
      ? formatMetres(value * length.size)
      : `${formatNumber(value)} ${symbolOf(length)}`;
}

export const metresPerUnit = (model: Model): number => unitsOf(model).length.size;
