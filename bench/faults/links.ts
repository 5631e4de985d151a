import { Matrix4, Vector3 } from 'three';
import type { Context } from '../../src/core/checks/rule.ts';
import {
  decompose,
  IDENTITY,
  product,
  translationOf,
  uniformScale,
} from '../../src/core/geometry/matrices.ts';
import { asConversion, withHeading, withOrigin } from '../../src/core/ifc/entities/coordinate-operations.ts';
import { groupBy } from '../../src/core/ifc/group-by.ts';
import type { Model } from '../../src/core/ifc/model.ts';
import { productsOf, titleOf, type Product } from '../../src/core/ifc/products.ts';
import { ancestorsOf, containersOf, relationsOf } from '../../src/core/ifc/spatial.ts';
import { LENGTH_UNITS, metresPerUnit, unitsOf, writeUnit } from '../../src/core/ifc/units.ts';
import type { Editor } from '../../src/core/operations/editor.ts';
import { setLocalFrame } from '../../src/core/operations/frames.ts';
import { setOperation } from '../../src/core/operations/set-conversion.ts';
import { extentsOf } from '../../src/core/placement/extent/extent.ts';
import { bodyOf, shapeOf } from '../../src/core/placement/mapping.ts';
import { lineageOf, placementOfProduct } from '../../src/core/placement/resolve.ts';
import { matrixIn } from '../../src/core/placement/transforms.ts';
import { Reference, type StepValue } from '../../src/core/step/values.ts';
import {
  NEGATED_Y,
  ratioOfUnits,
  shiftInMetres,
  slipped,
  tipOf,
  turnOf,
  type Dice,
  type Slip,
} from './slips.ts';

/** Writes a fault, and says where. Null if this model has no such link, or the link can have no such slip. */
export type Injector = (editor: Editor, slip: Slip, dice: Dice, context: Context) => string | null;

export const isSeen = (model: Model, id: number): boolean =>
  model.isA(id, 'IfcElement')
    ? !model.isA(id, 'IfcFeatureElementSubtraction')
    : model.isA(id, 'IfcSpace') || model.isA(id, 'IfcSite');

const productsIn = (model: Model, ids: Iterable<number>): Product[] =>
  [...ids].flatMap((id) => productsOf(model).get(id) ?? []);
const elementsOf = (model: Model): Product[] =>
  productsIn(model, extentsOf(model).keys()).filter(
    ({ id }) => isSeen(model, id) && !model.isA(id, 'IfcSite'),
  );
const fillingsOf = (model: Model): number[] =>
  Array.from(model.all('IfcRelFillsElement'), (relation) => relation.reference('RelatedBuildingElement'));

interface Chosen {
  name: string;
  products: Product[];
}

const alone = (each: Product): Chosen => ({ name: titleOf(each), products: [each] });
const ofType = (type: string) => (model: Model) => productsIn(model, model.idsOf(type)).map(alone);

/** A slip in the placements of one of some sets of products. What is placed relative to them follows. */
const placing =
  (choicesIn: (model: Model) => Chosen[], together = false): Injector =>
  (editor, slip, dice) => {
    const { model } = editor;
    const choices = choicesIn(model);
    if (choices.length === 0) return null;
    const { name, products } = dice.pick(choices);
    const placements = new Set(products.flatMap((each) => placementOfProduct(model, each) ?? []));
    const change = slipped(slip, dice, metresPerUnit(model), together);
    for (const placement of placements) {
      const { local, parent, problem } = placement;
      if (problem || lineageOf(parent).some((link) => placements.has(link))) continue;
      const [parentLocal, parentWorld] = [parent?.local ?? IDENTITY, parent?.world ?? IDENTITY];
      setLocalFrame(editor, placement, change({ local: local!, parentLocal, parentWorld }));
    }
    return name;
  };

const contentsIn = (model: Model): Chosen[] =>
  productsIn(model, model.idsOf('IfcBuildingStorey'))
    .map((storey) => ({
      name: `in ${titleOf(storey)}`,
      products: [...productsOf(model).values()].filter(({ id }) => containersOf(model).get(id) === storey.id),
    }))
    .filter(({ products }) => products.length > 1);

const classesIn = (model: Model): Chosen[] =>
  [...groupBy(elementsOf(model), ({ type }) => type.replace('StandardCase', ''))]
    .map(([name, products]) => ({ name, products }))
    .filter(({ products }) => products.length > 1);

const assembliesIn = (model: Model): Chosen[] =>
  relationsOf(model, 'IfcRelAggregates')
    .filter(({ whole, parts }) => model.isA(whole, 'IfcElement') && parts.length > 1)
    .map(({ whole, parts }) => ({
      name: `parts of ${model.label(whole)}`,
      products: productsIn(model, parts),
    }));

/** The class is drawn first, or a building's hundreds of walls would leave no turn to its roof. */
function oneOfAClass(products: Product[], dice: Dice): Product[] {
  const classes = [...groupBy(products, ({ type }) => type).values()];
  return classes.length > 0 ? [dice.pick(dice.pick(classes))] : [];
}

const element: Injector = (editor, slip, dice, context) => {
  const fillings = new Set(fillingsOf(editor.model));
  const others = elementsOf(editor.model).filter(({ id }) => !fillings.has(id));
  return placing(() => oneOfAClass(others, dice).map(alone))(editor, slip, dice, context);
};

const unit: Injector = (editor, slip, dice) => {
  const { length, lengthId, assignmentId } = unitsOf(editor.model);
  if (slip !== 'scaled' || assignmentId === null) return null;
  const wrong = dice.pick(LENGTH_UNITS.slice(0, 5).filter(({ name }) => name !== length.name));
  const others = editor.model.get(assignmentId).references('Units');
  editor.set(assignmentId, {
    Units: others.map((id) => (id === lengthId ? writeUnit(wrong, editor.add) : new Reference(id))),
  });
  return `${wrong.name} for ${length.name}`;
};

const conversion: Injector = (editor, slip, dice, { georeference, geodesy }) => {
  const { model } = editor;
  if (!georeference || slip === 'tipped') return null;
  const stated = asConversion(georeference.operation.entity);
  const { Eastings, Northings, OrthogonalHeight } = stated;
  const heading = Math.atan2(stated.XAxisOrdinate ?? 0, stated.XAxisAbscissa ?? 1);
  if (slip === 'twice') {
    const [site] = productsIn(model, model.idsOf('IfcSite'));
    const placement = site && placementOfProduct(model, site);
    if (!placement) return null;
    const offset = new Vector3(Eastings, Northings, OrthogonalHeight).divideScalar(metresPerUnit(model));
    const again = new Matrix4().makeRotationZ(heading).setPosition(offset);
    setLocalFrame(editor, placement, again.multiply(placement.local!));
    return 'also in the site’s placement';
  }
  const wrong = {
    shifted: withOrigin(stated, [Eastings + 1000 * 40 ** dice.next(), Northings]),
    turned: withHeading(stated, dice.pick([-heading, heading + Math.PI / 2]), 12),
    mirrored: withOrigin(stated, [Northings, Eastings]),
    scaled: { ...stated, Scale: (stated.Scale ?? 1) * ratioOfUnits(dice) },
    'left out': withOrigin(stated, [0, 0]),
  };
  setOperation(editor, { stated: georeference.operation, geodesy }, wrong[slip]);
  return 'the conversion';
};

/** What a slip makes of an operator or a profile's position, either of which may scale and mirror. */
function slippedMatrix(matrix: Matrix4, slip: Slip, dice: Dice, unitSize: number): Matrix4 {
  if (slip === 'left out') return new Matrix4();
  if (slip === 'shifted')
    return new Matrix4().makeTranslation(shiftInMetres(dice).divideScalar(unitSize)).multiply(matrix);
  const [turned, tipped, scaled] = [turnOf(dice), tipOf(dice), uniformScale(ratioOfUnits(dice))];
  return product(matrix, { turned, tipped, scaled, mirrored: NEGATED_Y, twice: matrix }[slip]);
}

function operatorFor(editor: Editor, matrix: Matrix4): Reference {
  const axis = (index: number): Reference =>
    editor.add('IfcDirection', [new Vector3().setFromMatrixColumn(matrix, index).normalize().toArray()]);
  const origin = editor.add('IfcCartesianPoint', [translationOf(matrix).toArray()]);
  const [scale] = decompose(matrix).scales;
  return editor.add('IfcCartesianTransformationOperator3D', [axis(0), axis(1), origin, scale, axis(2)]);
}

const bodiesOf = (model: Model, each: Product): ReturnType<typeof bodyOf> => bodyOf(shapeOf(model, each));

const mappedItem: Injector = (editor, slip, dice) => {
  const { model } = editor;
  const mapped = elementsOf(model).filter((each) => bodiesOf(model, each)[0]?.items[0]);
  const [chosen] = oneOfAClass(mapped, dice);
  if (!chosen) return null;
  const { id, target } = bodiesOf(model, chosen)[0]!.items[0]!;
  const wrong = slippedMatrix(target, slip, dice, metresPerUnit(model));
  editor.set(id, { MappingTarget: operatorFor(editor, wrong) });
  return titleOf(chosen);
};

/** A profile's numbers, times a ratio. Its Position stays. */
function scaledProfile(editor: Editor, id: number, ratio: number): Reference {
  const { type, values } = editor.model.get(id);
  const scaled = (value: StepValue): StepValue => {
    if (value instanceof Reference) return scaledProfile(editor, value.id, ratio);
    return Array.isArray(value) ? value.map(scaled) : typeof value === 'number' ? value * ratio : value;
  };
  const isKept = (index: number): boolean => /Position|Slope/.test(type.attributes[index]!);
  return editor.add(
    type.name,
    values.map((value, index) => (isKept(index) ? value : scaled(value))),
  );
}

const profile: Injector = (editor, slip, dice) => {
  const { model } = editor;
  const solidOf = (each: Product): number => bodiesOf(model, each)[0]?.solids[0] ?? 0;
  const isPlain = (each: Product): boolean => {
    const area =
      model.isA(solidOf(each), 'IfcExtrudedAreaSolid') && model.get(solidOf(each)).get('SweptArea');
    if (!area || area.isA('IfcParameterizedProfileDef')) return Boolean(area);
    return area.value('OuterCurve') !== null && area.get('OuterCurve').isA('IfcPolyline');
  };
  const [chosen] = oneOfAClass(elementsOf(model).filter(isPlain), dice);
  if (!chosen || slip === 'tipped') return null;
  const solid = model.get(solidOf(chosen));
  const area = solid.get('SweptArea');
  if (slip === 'scaled') {
    editor.set(solid.id, { SweptArea: scaledProfile(editor, area.id, ratioOfUnits(dice)) });
    return titleOf(chosen);
  }
  if (area.value('Position') === null || slip === 'mirrored') return null;
  const { elements } = slippedMatrix(
    matrixIn(model, area.reference('Position')),
    slip,
    dice,
    metresPerUnit(model),
  );
  const Position = editor.write({
    type: 'IfcAxis2Placement2D',
    Location: elements.slice(12, 14),
    RefDirection: elements.slice(0, 2),
  });
  editor.set(solid.id, { SweptArea: new Reference(editor.set(area.id, { Position }, true)) });
  return titleOf(chosen);
};

const storeysIn = (model: Model): Chosen[] =>
  ofType('IfcBuildingStorey')(model).filter(({ products: [storey] }) =>
    elementsOf(model).some(({ id }) => ancestorsOf(model, id).includes(storey!.id)),
  );

/** From the outermost in. */
export const LINKS: Record<string, Injector> = {
  unit,
  conversion,
  site: placing(ofType('IfcSite')),
  building: placing(ofType('IfcBuilding')),
  storey: placing(storeysIn),
  contents: placing(contentsIn, true),
  class: placing(classesIn, true),
  parts: placing(assembliesIn, true),
  element,
  filling: placing((model) => productsIn(model, fillingsOf(model)).map(alone)),
  'mapped item': mappedItem,
  profile,
};
