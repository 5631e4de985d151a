import { isIdentity } from '../../../geometry/matrices.ts';
import { explicitForm } from '../../../geometry/transform.ts';
import { offsetCurveIds } from '../../../placement/curves.ts';
import type { Editor } from '../../../operations/editor.ts';
import { liftTarget, planarTargetsOf } from '../../../operations/normalise.ts';
import { resolvePlacement } from '../../../placement/resolve.ts';
import { surveyTransforms } from '../../../placement/transform-survey.ts';
import type { Observation, Rule } from '../../rule.ts';

const REMEDY = 'A normalised copy reads alike in all viewers.';
const each = (ids: readonly number[], what: string, message: string): Observation[] =>
  ids.map((entity) => ({ entity, title: `Some viewers misread ${what}`, message: `${message}. ${REMEDY}` }));

export const viewerDivergence: Rule = {
  id: 'viewer-divergence',
  category: 'shape',
  severity: 'info',
  title: 'Some viewers misread these axes or scales',
  firesWhen: 'The input is one that web-ifc is known to misread. The fault is the viewer’s.',
  lesson: 'viewers/shortcuts',
  *check({ model }) {
    for (const { id, entity, misreading, indeterminacies, implicitMirror } of surveyTransforms(model)
      .notable) {
      if (!misreading || indeterminacies.length > 0) continue;
      const fixes = implicitMirror
        ? []
        : [
            {
              label: 'Write out every axis and scale',
              apply: (editor: Editor) => void editor.update(id, explicitForm(entity)),
            },
          ];
      yield {
        entity: id,
        message: `${misreading}. ${REMEDY}`,
        cause: `${implicitMirror} ${misreading}`,
        fixes,
      };
    }
    for (const [entity, items] of planarTargetsOf(model)) {
      const fixes = [
        { label: 'Write it as a 3D operator', apply: (editor: Editor) => liftTarget(editor, entity, items) },
      ];
      yield {
        entity,
        message: `web-ifc ignores a 2D operator as MappingTarget, and leaves the shape where it was defined. ${REMEDY}`,
        fixes,
      };
    }
    const underMovedParent = model.idsOf('IfcLinearPlacement').filter((id) => {
      const world = resolvePlacement(model, id).parent?.world;
      return world && !isIdentity(world);
    });
    yield* each(
      model.idsOf('IfcGridPlacement'),
      'grid placements',
      'web-ifc does not resolve IfcGridPlacement, and piles such elements at the origin',
    );
    yield* each(
      underMovedParent,
      'linear placements',
      'web-ifc ignores the PlacementRelTo of an IfcLinearPlacement, so the element does not follow its parent',
    );
    yield* each(
      offsetCurveIds(model),
      'offset curves',
      'web-ifc does not evaluate offset curves, and leaves out the shapes made from them',
    );
    yield* each(
      model.idsOf('IfcMirroredProfileDef'),
      'mirrored profiles',
      'web-ifc does not evaluate IfcMirroredProfileDef, and leaves out the shapes made from it',
    );
  },
};
