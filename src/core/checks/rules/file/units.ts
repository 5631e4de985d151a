import type { Instance } from '../../../ifc/instance.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import { factorInWords, unitDoubtsOf, type UnitDoubt } from '../../../ifc/unit-doubts.ts';
import { nearlySameSize, type Misnaming } from '../../../ifc/unit-names.ts';
import {
  DEGREE,
  FOOT,
  METRE,
  MILLIMETRE,
  pluralOf,
  RADIAN,
  readUnit,
  sameSize,
  unitNamed,
  unitsOf,
  writeUnit,
  type Unit,
} from '../../../ifc/units.ts';
import type { Editor } from '../../../operations/editor.ts';
import { Reference } from '../../../step/values.ts';
import { writeValue } from '../../../step/write.ts';
import type { Fix, Observation, Rule } from '../../rule.ts';

const DIFFERENT_SIZES = 'Viewers differ, and may draw the model at another size.';

/** Makes an entity that unit, so that all that refers to it follows. */
function redefine(editor: Editor, id: number, unit: Unit): void {
  const { id: written } = writeUnit(unit, editor.add);
  const type = editor.result().source.typeOf(written)!;
  editor.replace(id, type, editor.attributes(written));
}

/** Each choice joins the project's units, in place of any of its kind. */
function assigning(model: Model, choices: Unit[]): Fix[] {
  const { assignmentId } = unitsOf(model);
  const [projectId] = model.idsOf('IfcProject');
  const others = (kind: string): Reference[] =>
    (assignmentId === null ? [] : model.get(assignmentId).references('Units'))
      .filter((id) => orNull(() => model.get(id).text('UnitType')) !== kind)
      .map((id) => new Reference(id));
  if (assignmentId === null && projectId === undefined) return [];
  return choices.map((unit) => ({
    label: `Say that ${unit.kind === 'LENGTHUNIT' ? 'lengths' : 'angles'} are in ${pluralOf(unit)}`,
    apply(editor) {
      const units = [writeUnit(unit, editor.add), ...others(unit.kind)];
      const id =
        assignmentId === null
          ? editor.add('IfcUnitAssignment', [units]).id
          : editor.set(assignmentId, { Units: units });
      if (projectId !== undefined) editor.set(projectId, { UnitsInContext: new Reference(id) });
    },
  }));
}

function lengthChoices(model: Model): { choices: Unit[]; hint: string } {
  const [loose, other] = [...model.all('IfcNamedUnit')].filter(
    (unit) => unit.text('UnitType') === 'LENGTHUNIT',
  );
  const unit = loose && !other ? orNull(() => readUnit(loose)) : null;
  const usual = [METRE, MILLIMETRE, FOOT].filter(({ size }) => !unit || !sameSize(size, unit.size));
  return unit
    ? {
        choices: [unit, ...usual],
        hint: ` The file defines a ${unit.name}, #${loose!.id}, but does not assign it.`,
      }
    : { choices: usual, hint: '' };
}

function keepingOne(assignmentId: number, units: Instance[]): Fix[] {
  const sizeOrText = (unit: Instance): string =>
    String(orNull(() => readUnit(unit).size) ?? writeValue(unit.values));
  const distinct = [
    ...new Map(units.toReversed().map((unit) => [sizeOrText(unit), unit])).values(),
  ].reverse();
  return distinct.map((kept) => ({
    label:
      distinct.length === 1
        ? 'Assign the unit once'
        : `Keep only the ${orNull(() => readUnit(kept).name) ?? 'unit'} #${kept.id}`,
    recommended: distinct.length === 1,
    apply(editor) {
      const all = new Set(editor.result().get(assignmentId).references('Units'));
      const left = [...all].filter((id) => id === kept.id || !units.some((unit) => unit.id === id));
      editor.set(assignmentId, { Units: left.map((id) => new Reference(id)) });
    },
  }));
}

function renaming(id: number, { named, actual }: Misnaming): Fix[] {
  const isInverted = nearlySameSize(named.size * actual.size, 1);
  const trustName: Fix = {
    label: `Trust the name: make it the ${named.name}, ${factorInWords(named)}`,
    recommended: isInverted,
    apply: (editor) => redefine(editor, id, named),
  };
  const name = unitNamed(actual.name)?.name === named.name ? `unit of ${factorInWords(actual)}` : actual.name;
  const trustFactor: Fix = {
    label: `Trust the factor: name it “${name}”`,
    apply: (editor) => editor.set(id, { Name: name }),
  };
  return isInverted ? [trustName] : [trustFactor, trustName];
}

function remedyFor(model: Model, doubt: UnitDoubt): Partial<Observation> & { detail: string } {
  const id = doubt.entity!;
  switch (doubt.kind) {
    case 'no-length':
    case 'unreadable': {
      const { choices, hint } = lengthChoices(model);
      return { detail: `That is only a guess.${hint} ${DIFFERENT_SIZES}`, fixes: assigning(model, choices) };
    }
    case 'no-angle':
      return {
        severity: 'info',
        detail: 'If degrees were meant, arcs that are trimmed by angle and revolved solids come out wrong.',
        fixes: assigning(model, [RADIAN, DEGREE]),
      };
    case 'unassigned': {
      const UnitsInContext = new Reference(unitsOf(model).assignmentId!);
      const recommended = model.idsOf('IfcUnitAssignment').length === 1;
      const apply = (editor: Editor): unknown => editor.set(id, { UnitsInContext });
      return {
        detail: DIFFERENT_SIZES,
        fixes: [{ label: 'Make them the project’s units', recommended, apply }],
      };
    }
    case 'other-project':
      return {
        detail: 'The first project’s units are used for all. Export each project to a file of its own.',
      };
    case 'misspelt': {
      const instance = model.get(id);
      const named = unitNamed(instance.text('Name') ?? '');
      const isClear =
        named?.kind === doubt.unit.kind && (named.size === 1 || instance.text('Prefix') === null);
      const apply = (editor: Editor): void => redefine(editor, id, doubt.unit);
      return {
        detail: 'A viewer that does not know the name ignores the unit, prefix and all.',
        fixes: [{ label: `Write the ${doubt.unit.name} as the schema has it`, recommended: isClear, apply }],
      };
    }
    case 'misnamed':
      return {
        severity: doubt.assumed ? 'error' : 'warning',
        detail: `The ${doubt.misnaming.named.name} is ${factorInWords(doubt.misnaming.named)}. Tools that go by the name and tools that go by the factor disagree.`,
        fixes: renaming(id, doubt.misnaming),
      };
    case 'repeated': {
      const fixes = keepingOne(id, doubt.units);
      const matters = doubt.assumed && fixes.length > 1;
      return {
        title: 'A unit is assigned twice',
        detail: matters
          ? `The first is taken here, and the last by some viewers. ${DIFFERENT_SIZES}`
          : 'The schema allows one. No position depends on which is taken.',
        fixes,
      };
    }
  }
}

export const unitObservations = (model: Model, rule: UnitDoubt['rule']): Observation[] =>
  unitDoubtsOf(model)
    .filter((doubt) => doubt.rule === rule)
    .map((doubt) => {
      const { detail, ...rest } = remedyFor(model, doubt);
      const message = [doubt.fault, doubt.assumed, detail].filter(Boolean).join(' ');
      return { rule, entity: doubt.entity, elements: [], message, ...rest };
    });

export const unitsUnclear: Rule = {
  id: 'units-unclear',
  category: 'file',
  severity: 'error',
  title: 'The units are unclear',
  firesWhen:
    'The project has no readable length unit, or an SI unit’s name is not the schema’s. A missing angle unit is a note, where arcs may need one.',
  check: ({ model }) => unitObservations(model, 'units-unclear'),
};

export const unitMisnamed: Rule = {
  id: 'unit-misnamed',
  category: 'file',
  severity: 'error',
  title: 'A unit’s name and size disagree',
  firesWhen:
    'A unit, MapUnit included, has a known name, and a factor more than 0.1% from what that name means. buildingSMART’s PJS001 is related.',
  check: ({ model }) => unitObservations(model, 'unit-misnamed'),
};
