import { curveIn } from '../../../placement/curves.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import type { Instance } from '../../../ifc/instance.ts';
import type { Model } from '../../../ifc/model.ts';
import { axesOfGrid } from '../../../placement/grid.ts';
import { resolvePlacement } from '../../../placement/resolve.ts';
import { orNull } from '../../../ifc/problem.ts';

/** A WHERE rule about how entities hang together, which no single entity's values can answer. */
export interface StructureRule {
  declaredBy: string;
  name: string;
  requires: string;
  fault: string;
  offenders: (model: Model) => readonly number[];
}

const failing = (model: Model, type: string, fails: (instance: Instance) => boolean): number[] =>
  [...model.all(type)].filter((instance) => orNull(() => fails(instance))).map(({ id }) => id);

export const STRUCTURE_RULES: StructureRule[] = [
  {
    declaredBy: 'IfcLocalPlacement',
    name: 'WR21',
    requires: 'A 3D placement is not relative to a 2D one',
    fault: 'It is 3D, but the placement that it is relative to is 2D. Viewers may drop the height of either.',
    offenders: (model) =>
      model.idsOf('IfcLocalPlacement').filter((id) => {
        const { valueId, parent } = resolvePlacement(model, id);
        return (
          parent &&
          model.isA(parent.valueId, 'IfcAxis2Placement2D') &&
          model.isA(valueId, 'IfcAxis2Placement3D')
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
