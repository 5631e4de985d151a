import { isEntity, isList, type Entity, type Value } from './description.ts';
import { describe, DESCRIPTIONS } from './registry.ts';

export interface Verdict {
  /** The entity that declares the rule. */
  declaredBy: string;
  name: string;
  /** Its name in IFC2X3, if it had one. */
  alias: string | null;
  requires: string;
  /** What is wrong; null if the rule holds. */
  fault: string | null;
}

/** Every WHERE rule of the entity itself, inherited ones first. */
export function verdictsOn(entity: Entity): Verdict[] {
  return describe(entity.type).rules.map((rule) => ({
    declaredBy: rule.declaredBy,
    name: rule.name,
    alias: rule.alias ?? null,
    requires: rule.requires,
    fault: rule.fault?.(entity) ?? null,
  }));
}

/** The entity's own rules, then those of the entities in it. A rule that comes up twice shows its worst. */
export function verdictsWithin(entity: Entity): Verdict[] {
  const verdicts = new Map<string, Verdict>();
  const visit = (value: Value | undefined): void => {
    if (isList(value)) return value.forEach(visit);
    if (!isEntity(value) || !DESCRIPTIONS.has(value.type)) return;
    for (const verdict of verdictsOn(value)) {
      const key = `${verdict.declaredBy}.${verdict.name}`;
      if (!verdicts.get(key)?.fault) verdicts.set(key, verdict);
    }
    Object.values(value).forEach(visit);
  };
  visit(entity);
  return [...verdicts.values()];
}
