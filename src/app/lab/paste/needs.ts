import { Reference, Typed, type StepValue } from '../../../core/step/values.ts';
import { DESCRIPTIONS } from '../../../core/ifc/entities/registry.ts';
import type { Model } from '../../../core/ifc/model.ts';
import { orNull } from '../../../core/ifc/problem.ts';

export interface Missing {
  id: number;
  /** The entity that refers to it, and where in that. */
  owner: number;
  attribute: string;
  index: number;
  /** The entity can be shown without it, as a conversion can without its CRS. */
  dispensable: boolean;
}

function referencesIn(value: StepValue): number[] {
  if (value instanceof Reference) return [value.id];
  if (value instanceof Typed) return referencesIn(value.value);
  return Array.isArray(value) ? value.flatMap(referencesIn) : [];
}

/** All that reading an entity would follow. What it never reads, such as SourceCRS, is not asked for. */
export function needsOf(model: Model, root: number): { present: Set<number>; missing: Missing[] } {
  const present = new Set([root]);
  const dispensables = new Set<number>();
  const missing: Missing[] = [];
  for (const owner of present) {
    const instance = orNull(() => model.get(owner));
    instance?.values.forEach((value, index) => {
      const attribute = instance.type.attributes[index] ?? '';
      const described = DESCRIPTIONS.get(instance.type.name)?.attributes.find(
        ({ name }) => name === attribute,
      );
      if (described?.type.kind === 'outside' || attribute === 'Dimensions') return;
      const dispensable = dispensables.has(owner) || described?.dispensable === true;
      for (const id of referencesIn(value)) {
        if (!model.has(id)) missing.push({ id, owner, attribute, index, dispensable });
        else if (!present.has(id)) {
          present.add(id);
          if (dispensable) dispensables.add(id);
        }
      }
    });
  }
  return { present, missing };
}

/** “#7 (Location of IfcAxis2Placement2D #1)”, once for each attribute, and each id once. */
export function namesOf(model: Model, missing: readonly Missing[]): string[] {
  const named = new Set<number>();
  const places = new Map<string, string[]>();
  for (const { id, owner, attribute } of missing) {
    if (named.has(id)) continue;
    named.add(id);
    const place = `${attribute} of ${model.label(owner)}`;
    if (!places.has(place)) places.set(place, []);
    places.get(place)!.push(`#${id}`);
  }
  return Array.from(places, ([place, ids]) => `${ids.join(', ')} (${place})`);
}
