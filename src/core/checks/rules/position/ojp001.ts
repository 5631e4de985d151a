import { gathered } from '../../../ifc/incremental.ts';
import { lineageOf, placementOfProduct } from '../../../placement/resolve.ts';
import type { Model } from '../../../ifc/model.ts';
import { productsOf, type Product } from '../../../ifc/products.ts';
import { relationListing, type Relation } from '../../../ifc/spatial.ts';
import { type Observation, type Rule } from '../../rule.ts';
import { reattach } from './reattach.ts';

function* loosePartsOf(model: Model, relation: Relation): Generator<Observation> {
  const elementOf = (id: number): Product | undefined =>
    model.isA(id, 'IfcElement') ? productsOf(model).get(id) : undefined;
  const whole = elementOf(relation.whole);
  if (!whole || whole.problem) return;
  for (const part of relation.parts.flatMap((id) => elementOf(id) ?? [])) {
    const placement = placementOfProduct(model, part);
    if (part.problem || placement?.broken) continue;
    if (
      placement &&
      model.isA(placement.id, 'IfcLocalPlacement') &&
      placement.parent?.id === whole.placementId
    )
      continue;
    const home = placementOfProduct(model, whole);
    const canAttach =
      placement?.world &&
      home?.world &&
      model.isA(placement.id, 'IfcLocalPlacement') &&
      !lineageOf(home).includes(placement);
    yield {
      entity: placement?.id ?? part.id,
      elements: [part.id],
      cause: whole.type,
      message: `${part.type} #${part.id} is part of ${whole.type} #${whole.id}, but is not placed relative to it. It may look right now, but it stays behind when the whole is moved.`,
      fixes: canAttach
        ? [
            {
              label: 'Attach the part to its whole, where it stands',
              apply: (editor) => reattach(editor, part, home, true),
            },
          ]
        : [],
    };
  }
}

const observationsOf = gathered(relationListing('IfcRelAggregates'), (model, relation) => {
  const found = [...loosePartsOf(model, relation)];
  return found.length > 0 && found;
});

export const ojp001: Rule = {
  id: 'OJP001',
  category: 'position',
  severity: 'warning',
  title: 'A part is not placed relative to its whole',
  firesWhen: 'An element that is part of another has no local placement relative to that element’s.',
  differs: 'A warning, where theirs is an error, since the part is drawn in the right place.',
  schemas: ['IFC2X3', 'IFC4'],
  lesson: 'chains/door-to-site',
  check: ({ model }) => observationsOf(model).flat(),
};
