import { DESCRIPTIONS } from '../ifc/entities/registry.ts';
import { RULES } from './rules/index.ts';
import { whereRules } from './rules/file/where-rules.ts';
import { STRUCTURE_RULES } from './rules/file/structure-rules.ts';

export interface ListedWhereRule {
  declaredBy: string;
  name: string;
  alias?: string;
  requires: string;
}

const all: ListedWhereRule[] = [
  ...[...DESCRIPTIONS.values()].flatMap(({ rules }) => rules),
  ...STRUCTURE_RULES,
  { declaredBy: 'IfcUnitAssignment', name: 'WR01', requires: 'No kind of unit is assigned twice' },
  { declaredBy: 'IfcDirection', name: 'MagnitudeGreaterZero', requires: 'An axis is not all zeros' },
];

/** By `Entity.Rule`. */
export const WHERE_RULES: ReadonlyMap<string, ListedWhereRule> = new Map(
  all.map((rule) => [`${rule.declaredBy}.${rule.name}`, rule]),
);

export const NAMED_RULES = RULES.filter((rule) => rule !== whereRules);

/** Every name that a finding's `rule` can have. */
export const RULE_NAMES: readonly string[] = [...NAMED_RULES.map(({ id }) => id), ...WHERE_RULES.keys()];

/** A rule's name as findings spell it, from one in any letter case. */
export const ruleNamed = (name: string): string | undefined =>
  RULE_NAMES.find((rule) => rule.toLowerCase() === name.toLowerCase());
