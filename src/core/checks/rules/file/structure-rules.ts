import { Matrix4 } from 'three';
import { placementOf } from '../../../geometry/transform.ts';
import { gathered, ofType } from '../../../ifc/incremental.ts';
import { curveIn } from '../../../placement/curves.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import { unplacedShapesOf } from '../../../ifc/assumptions.ts';
import { productsOf } from '../../../ifc/products.ts';
import { ancestorsOf } from '../../../ifc/spatial.ts';
import type { Model } from '../../../ifc/model.ts';
import { axesOfGrid } from '../../../placement/grid.ts';
import { placementOfProduct, resolvePlacement } from '../../../placement/resolve.ts';
import { Reference } from '../../../step/values.ts';
import type { Fix } from '../../rule.ts';
import { CONTEXT_RULES } from './context-rules.ts';
import { failing, type StructureRule } from './structure-rule.ts';

/** Viewers draw such a shape in project coordinates, though it may have been meant to stand in its container. */
function placingFixes(model: Model, id: number): Fix[] {
  const container = ancestorsOf(model, id)
    .flatMap((ancestor) => productsOf(model).get(ancestor) ?? [])
    .map((ancestor) => placementOfProduct(model, ancestor))
    .find((placement) => placement?.world);
  const placing = (label: string, frame: Matrix4, recommended: boolean): Fix => ({
    label,
    recommended,
    apply(editor) {
      const parent = container ? new Reference(container.id) : null;
      editor.set(id, {
        ObjectPlacement: editor.add('IfcLocalPlacement', [parent, editor.write(placementOf(frame))]),
      });
    },
  });
  const [identity, world] = [new Matrix4(), container?.world];
  const atOrigin = 'Give it a placement that keeps it where it is drawn';
  return !world || world.equals(identity)
    ? [placing(atOrigin, identity, true)]
    : [
        placing(atOrigin, world.clone().invert(), false),
        placing('Place it at its container’s origin', identity, false),
      ];
}

export const STRUCTURE_RULES: StructureRule[] = [
  ...CONTEXT_RULES,
  {
    declaredBy: 'IfcProduct',
    name: 'PlacementForShapeRepresentation',
    alias: 'WR1',
    requires: 'A product with a shape has an ObjectPlacement (a warning for a part of a placed alignment)',
    title: 'A shape has no placement',
    fault:
      'It has a shape but no ObjectPlacement. The shape is taken to be in project coordinates; viewers do the same, or leave it out.',
    offenders: (model) => unplacedShapesOf(model).map(({ id }) => id),
    isMild: (model, id) =>
      ancestorsOf(model, id).some(
        (whole) => model.isA(whole, 'IfcAlignment') && productsOf(model).get(whole)?.placementId,
      ),
    fixes: placingFixes,
  },
  {
    declaredBy: 'IfcLocalPlacement',
    name: 'WR21',
    requires: 'A 3D placement is not relative to a 2D one',
    fault: 'It is 3D, but the placement that it is relative to is 2D. Viewers may drop the height of either.',
    offenders: gathered(ofType('IfcLocalPlacement'), (model, id) => {
      const { valueId, parent } = resolvePlacement(model, id);
      return (
        parent &&
        model.isA(parent.valueId, 'IfcAxis2Placement2D') &&
        model.isA(valueId, 'IfcAxis2Placement3D') &&
        id
      );
    }),
  },
  {
    declaredBy: 'IfcGridAxis',
    name: 'WR1',
    requires: 'AxisCurve is 2D',
    fault: 'AxisCurve is 3D, and must be 2D. Its height is ignored.',
    offenders: (model) =>
      failing(model, 'IfcGridAxis', (axis) => curveIn(model, axis.reference('AxisCurve')).dim === 3),
  },
  {
    declaredBy: 'IfcGridAxis',
    name: 'WR2',
    requires: 'It is in exactly one list of one grid',
    fault: 'It must be in exactly one of a grid’s UAxes, VAxes and WAxes, or its frame is unclear.',
    offenders(model) {
      const uses = groupBy([...model.all('IfcGrid')].flatMap(axesOfGrid), (axis) => axis);
      return model.idsOf('IfcGridAxis').filter((id) => uses.get(id)?.length !== 1);
    },
  },
  {
    declaredBy: 'IfcDerivedProfileDef',
    name: 'InvariantProfileType',
    requires: 'ProfileType is that of ParentProfile',
    fault: 'ProfileType differs from that of its ParentProfile, so viewers may draw a solid as a surface.',
    offenders: (model) =>
      failing(
        model,
        'IfcDerivedProfileDef',
        (profile) => profile.text('ProfileType') !== profile.get('ParentProfile').text('ProfileType'),
      ),
  },
];
