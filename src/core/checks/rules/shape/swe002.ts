import type { Model } from '../../../ifc/model.ts';
import { matrixIn } from '../../../placement/transforms.ts';
import { orNull } from '../../../ifc/problem.ts';
import type { Rule } from '../../rule.ts';

const hasMirroringOperator = (model: Model, id: number): boolean =>
  orNull(() => matrixIn(model, model.get(id).reference('Operator')).determinant() < 0) ?? false;

export const swe002: Rule = {
  id: 'SWE002',
  category: 'shape',
  severity: 'warning',
  title: 'A profile is mirrored in a way that is not allowed',
  firesWhen: 'An IfcDerivedProfileDef’s operator mirrors, or a tapered sweep uses a mirrored profile.',
  schemas: ['IFC4', 'IFC4X3'],
  differs:
    'A warning, where theirs is an error, and not applied to IFC2X3, which has no IfcMirroredProfileDef to use instead.',
  lesson: 'mirrors',
  *check({ model }) {
    for (const id of model.source.idsOfType('IFCDERIVEDPROFILEDEF')) {
      if (hasMirroringOperator(model, id))
        yield {
          entity: id,
          message:
            'The Operator of this IfcDerivedProfileDef mirrors, which reverses its outline: solids made from it may be inside out or twisted. Use IfcMirroredProfileDef to mirror a profile.',
        };
    }
    for (const sweep of [
      ...model.all('IfcExtrudedAreaSolidTapered'),
      ...model.all('IfcRevolvedAreaSolidTapered'),
    ]) {
      const attribute = ['SweptArea', 'EndSweptArea'].find((name) =>
        orNull(() => model.isA(sweep.reference(name), 'IfcMirroredProfileDef')),
      );
      if (attribute)
        yield {
          entity: sweep.id,
          message: `${attribute} of this tapered sweep is a mirrored profile. Its points run the other way round, so the solid twists through itself.`,
        };
    }
  },
};
