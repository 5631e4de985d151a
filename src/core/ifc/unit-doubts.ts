import { formatNumber, listOf } from '../text/wording.ts';
import { groupBy } from './group-by.ts';
import { perModel } from './incremental.ts';
import type { Instance } from './instance.ts';
import type { Model } from './model.ts';
import { orNull } from './problem.ts';
import { misnamingOf, type Misnaming } from './unit-names.ts';
import { pluralOf, readUnit, SI_NAMES, unitsOf, type Unit } from './units.ts';

type Kind =
  | { kind: 'no-length' | 'unreadable' | 'unassigned' | 'no-angle' | 'other-project' }
  | { kind: 'misspelt'; unit: Unit }
  | { kind: 'misnamed'; misnaming: Misnaming }
  | { kind: 'repeated'; units: Instance[] };

/** A place where the file does not settle a unit. */
export type UnitDoubt = Kind & {
  rule: 'units-unclear' | 'unit-misnamed' | 'IfcUnitAssignment.WR01';
  entity: number | null;
  /** One sentence. */
  fault: string;
  /** How it is read here, in one sentence; null if no position depends on it. */
  assumed: string | null;
};

const QUANTITIES: Record<string, string> = { LENGTHUNIT: 'length', PLANEANGLEUNIT: 'angle' };
const quantityOf = (kind: string): string => QUANTITIES[kind] ?? kind.replace(/UNIT$/, '').toLowerCase();

export const factorInWords = ({ kind, size }: Unit): string =>
  `${formatNumber(size, 7)} ${{ PLANEANGLEUNIT: 'rad', AREAUNIT: 'm²', VOLUMEUNIT: 'm³' }[kind] ?? 'm'}`;

function readingOf(model: Model, kind: string): string | null {
  const { length, angle } = unitsOf(model);
  if (kind === 'LENGTHUNIT') return `Lengths are read as ${pluralOf(length)}.`;
  return kind === 'PLANEANGLEUNIT' ? `Angles are read as ${pluralOf(angle)}.` : null;
}

const kindOf = (unit: Instance): string =>
  unit.isA('IfcMonetaryUnit') ? 'MONETARYUNIT' : (unit.text('UnitType') ?? 'USERDEFINED');

function unitsIn(model: Model, assignmentId: number | null): Instance[] {
  const ids = assignmentId === null ? [] : (orNull(() => model.get(assignmentId).references('Units')) ?? []);
  return ids.flatMap((id) => orNull(() => model.get(id)) ?? []);
}

function* repeatedUnits(model: Model): Generator<UnitDoubt> {
  for (const id of model.idsOf('IfcUnitAssignment')) {
    for (const [kind, units] of groupBy(unitsIn(model, id), kindOf)) {
      if (units.length < 2 || kind === 'USERDEFINED') continue;
      const names = units.slice(0, 4).map((unit) => {
        const name = kind in QUANTITIES ? orNull(() => readUnit(unit).name) : null;
        return name ? `${name} #${unit.id}` : `#${unit.id}`;
      });
      yield {
        kind: 'repeated',
        rule: 'IfcUnitAssignment.WR01',
        entity: id,
        units,
        fault: `${units.length} ${quantityOf(kind)} units are assigned at once: ${listOf(names)}.`,
        assumed: id === unitsOf(model).assignmentId ? readingOf(model, kind) : null,
      };
    }
  }
}

function doubtAbout(model: Model, instance: Instance): UnitDoubt | null {
  const unit = readUnit(instance);
  const common = { entity: instance.id, assumed: readingOf(model, unit.kind) };
  const misnaming = misnamingOf(instance);
  if (misnaming) {
    const fault = `The ${quantityOf(unit.kind)} unit is named “${misnaming.written}”, but its factor is ${factorInWords(unit)}.`;
    return { ...common, kind: 'misnamed', rule: 'unit-misnamed', misnaming, fault };
  }
  const base = instance.isA('IfcSIUnit') ? instance : instance.get('ConversionFactor').get('UnitComponent');
  const [name, proper] = [base.text('Name'), SI_NAMES[unit.kind]];
  if (!common.assumed || !base.isA('IfcSIUnit') || name === proper) return null;
  const fault = `The SI ${quantityOf(unit.kind)} unit is ${name === null ? 'unnamed' : `named .${name}.`}, where the schema has .${proper}.`;
  return { ...common, entity: base.id, kind: 'misspelt', rule: 'units-unclear', unit: readUnit(base), fault };
}

const has = (model: Model, type: string): boolean =>
  model.source.typeNames().some((name) => model.typeNamed(name)?.lineage.has(type));

function* gapsIn(model: Model): Generator<UnitDoubt> {
  const { assignmentId, lengthId, length } = unitsOf(model);
  const [project, ...others] = model.all('IfcProject');
  const assigned = unitsIn(model, assignmentId);
  const doubt = (
    kind: 'no-length' | 'unreadable' | 'unassigned' | 'no-angle' | 'other-project',
    entity: number | null,
    fault: string,
  ): UnitDoubt => ({
    kind,
    rule: 'units-unclear',
    entity,
    fault,
    assumed: readingOf(model, kind === 'no-angle' ? 'PLANEANGLEUNIT' : 'LENGTHUNIT'),
  });
  const home = assignmentId ?? project?.id ?? null;
  if (lengthId === null) {
    const unreadable = assigned.find((unit) => kindOf(unit) === 'LENGTHUNIT');
    yield unreadable
      ? doubt('unreadable', unreadable.id, 'The size of the length unit cannot be read.')
      : doubt('no-length', home, 'The project has no length unit.');
  } else if (project && orNull(() => project.value('UnitsInContext') === null))
    yield doubt('unassigned', project.id, `The project does not refer to its units, #${assignmentId}.`);
  const usesAngles =
    has(model, 'IfcRevolvedAreaSolid') || (has(model, 'IfcTrimmedCurve') && has(model, 'IfcConic'));
  if (usesAngles && !assigned.some((unit) => kindOf(unit) === 'PLANEANGLEUNIT'))
    yield doubt('no-angle', home, 'The project has no angle unit.');
  for (const other of others) {
    const units = unitsIn(
      model,
      orNull(() => other.reference('UnitsInContext')),
    );
    const own = units
      .filter((unit) => kindOf(unit) === 'LENGTHUNIT')
      .map((unit) => orNull(() => readUnit(unit)));
    if (own[0] && own[0].size !== length.size)
      yield doubt('other-project', other.id, `A second project in the file is in ${pluralOf(own[0])}.`);
  }
}

export const unitDoubtsOf = perModel((model): UnitDoubt[] => [
  // Without geometry there is nothing to measure.
  ...(has(model, 'IfcProduct') && has(model, 'IfcGeometricRepresentationItem') ? gapsIn(model) : []),
  ...repeatedUnits(model),
  ...unitsIn(model, unitsOf(model).assignmentId).flatMap(
    (unit) => orNull(() => doubtAbout(model, unit)) ?? [],
  ),
]);

export const isLengthInDoubt = (model: Model): boolean =>
  unitDoubtsOf(model).some(({ assumed }) => assumed === readingOf(model, 'LENGTHUNIT'));
