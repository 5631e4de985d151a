import { IDENTITY, matricesAgree, translationOf } from '../../../geometry/matrices.ts';
import { describeMotion } from '../../../geometry/describe-motion.ts';
import { representationsWhere, type MappedItem } from '../../../placement/mapping.ts';
import { productsUsing } from '../../../placement/usage.ts';
import { lengthWording, unitsOf } from '../../../ifc/units.ts';
import type { Rule } from '../../rule.ts';
import type { Model } from '../../../ifc/model.ts';

const isAmbiguous = (model: Model, { origin }: MappedItem): boolean =>
  !origin.equals(IDENTITY) &&
  !matricesAgree(origin, origin.clone().invert(), 1e-6, 1e-4 / unitsOf(model).length.size);
const holdersOf = representationsWhere((model, { items }) => items.some((item) => isAmbiguous(model, item)));

export const ambiguousMappingOrigin: Rule = {
  id: 'ambiguous-mapping-origin',
  category: 'shape',
  severity: 'info',
  title: 'MappingOrigin can be read two ways',
  firesWhen: 'Applying a MappingOrigin and inverting it give different results.',
  lesson: 'viewers/ambiguity',
  *check({ model }) {
    const { length } = unitsOf(model);
    const items = holdersOf(model).flatMap((holder) =>
      holder.items.filter((item) => isAmbiguous(model, item)),
    );
    const maps = [...new Map(items.map((item) => [item.mapId, item])).values()];
    const elements =
      maps.length > 0
        ? productsUsing(
            model,
            maps.map(({ mapId }) => mapId),
          )
        : [];
    for (const [index, { originId, origin }] of maps.entries()) {
      const apart = translationOf(origin).distanceTo(translationOf(origin.clone().invert()));
      const effect =
        apart > 0
          ? `puts the shape ${lengthWording(length)(apart)} away, before MappingTarget acts`
          : 'turns the shape the other way';
      yield {
        entity: originId,
        cause: '',
        elements: index === 0 ? elements : [],
        message: `This MappingOrigin ${describeMotion(origin, { length: lengthWording(length) })}. The standard does not say clearly whether to apply it or its inverse. Most engines apply it, but some importers invert it, which ${effect}.`,
      };
    }
  },
};
