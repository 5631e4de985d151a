import { countOf } from '../text/wording.ts';
import { gathered } from './incremental.ts';
import type { Model } from './model.ts';
import type { IfcFile } from './open.ts';
import { orNull } from './problem.ts';
import { unplacedProductsOf, type Product } from './products.ts';
import { isDraftSchema } from './schema.ts';
import { unitDoubtsOf } from './unit-doubts.ts';

/** Something that the file leaves open, and how it is read. The rule reports it as a finding. */
export interface Assumption {
  rule: string;
  entity: number | null;
  text: string;
}

/** The products that have a shape and nowhere to put it. */
export const unplacedShapesOf = gathered(unplacedProductsOf, (model, product) => {
  const { shapeId } = product;
  const hasShape = (id: number): boolean =>
    model
      .get(id)
      .references('Representations')
      .some((other) => model.isA(other, 'IfcShapeRepresentation'));
  return shapeId !== null && orNull(() => hasShape(shapeId)) ? product : null;
});

/** Those behind one product's position or, without a product, behind any. */
export function assumptionsOf(model: Model, product?: Product): Assumption[] {
  const assumptions: Assumption[] = unitDoubtsOf(model).flatMap(({ rule, entity, fault, assumed }) =>
    assumed ? [{ rule, entity, text: `${fault} ${assumed}` }] : [],
  );
  const unplaced =
    product && product.placementId !== null
      ? []
      : unplacedShapesOf(model).filter(({ id }) => !product || id === product.id);
  const [first] = unplaced;
  if (first)
    assumptions.push({
      rule: 'IfcProduct.PlacementForShapeRepresentation',
      entity: first.id,
      text: `${first.type} #${first.id}${unplaced.length > 1 ? `, like ${countOf(unplaced.length - 1, 'other')},` : ''} has a shape and no ObjectPlacement. The shape is taken to be in project coordinates.`,
    });
  return assumptions;
}

/** Which schema the file is read with, where that is not the one it names. */
export function schemaAssumptionsOf({ step, model, schemaIdentifier }: IfcFile): Assumption[] {
  const reading = `It is read as ${model.schema.name}.`;
  if (isDraftSchema(schemaIdentifier)) {
    const text = `The file's schema, ${schemaIdentifier.slice(0, 40)}, is a draft or withdrawn. ${reading}`;
    return [{ rule: 'draft-schema', entity: null, text }];
  }
  return step.hasEnvelope && schemaIdentifier === ''
    ? [{ rule: 'syntax', entity: null, text: `The header has no readable FILE_SCHEMA. ${reading}` }]
    : [];
}
