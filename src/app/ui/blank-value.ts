import { isList, type Value, type ValueType } from '../../core/ifc/entities/description.ts';
import { describe } from '../../core/ifc/entities/registry.ts';
import { DEGREE, METRE } from '../../core/ifc/units.ts';

/** Something to start from, when an omitted attribute is given or a choice is changed. */
export function blankValue(type: ValueType): Value {
  switch (type.kind) {
    case 'real':
      return 0;
    case 'integer':
      return 1;
    case 'boolean':
    case 'logical':
      return false;
    case 'enum':
      return type.values[0] ?? '';
    case 'point':
    case 'tuple':
      return [0, 0];
    case 'direction':
      return [1, 0];
    case 'unit':
      return type.unitKind === 'LENGTHUNIT' ? METRE : DEGREE;
    case 'entity':
      return describe(type.types[0] ?? '').example;
    case 'typed':
      return { type: type.types[0] ?? '', value: type.of.kind === 'list' ? [1, 2] : 0 };
    case 'list':
      return [blankValue(type.of)];
    case 'select':
      return blankValue(type.options[0]!);
    default:
      return '';
  }
}

/** The item to add to a list. A point or a number goes a step on from the last, so that it is no duplicate. */
export function nextItem(type: ValueType, items: readonly Value[]): Value {
  const last = items.at(-1);
  if (last === undefined) return blankValue(type);
  if (type.kind === 'select')
    return blankValue(type.options.find(({ kind }) => (kind === 'point') !== isList(last)) ?? type);
  if (typeof last === 'number') return last + 1;
  return isList(last) ? last.with(0, Number(last[0]) + 1) : last;
}
