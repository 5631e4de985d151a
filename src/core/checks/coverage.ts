import { placedProductsOf } from '../ifc/products.ts';
import { countOf } from '../text/wording.ts';
import type { Context, Coverage, Rule } from './rule.ts';
import { RULES } from './rules/index.ts';

/** What these rules looked at in a model, and what they could not. It is cheap once they have run. */
export function coverageOf(context: Context, rules: readonly Rule[] = RULES): Coverage {
  const placed = countOf(placedProductsOf(context.model).length, 'product');
  const parts: Partial<Coverage>[] = [
    { checked: [`The file’s structure and units, and the placements of ${placed}.`] },
    context.georeference
      ? { checked: ['Whether the georeference agrees with itself.'] }
      : { unchecked: ['Where on Earth it is: the file does not say.'] },
    ...rules.map((rule) => rule.coverage?.(context) ?? {}),
    rules.some(({ measuresShapes }) => measuresShapes) ? {} : { unchecked: ['Where the shapes are.'] },
  ];
  return {
    checked: [...new Set(parts.flatMap(({ checked = [] }) => checked))],
    unchecked: [...new Set(parts.flatMap(({ unchecked = [] }) => unchecked))],
  };
}
