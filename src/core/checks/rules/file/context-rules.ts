import { Matrix4 } from 'three';
import { readDirection } from '../../../ifc/entities/read.ts';
import type { Instance } from '../../../ifc/instance.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import { claimsOf, contextsOf } from '../../../map/claims.ts';
import { axisPlacementOf, matrixIn } from '../../../placement/transforms.ts';
import { Reference } from '../../../step/values.ts';
import { failing, type StructureRule } from './structure-rule.ts';

const CONTEXT = 'IfcGeometricRepresentationContext';
const SUBCONTEXT = 'IfcGeometricRepresentationSubContext';

const northOf = (model: Model, context: Instance): number[] =>
  readDirection(model, context.reference('TrueNorth', 'IfcDirection'));

const operationsOn = (model: Model, id: number): number[] =>
  failing(model, 'IfcCoordinateOperation', (operation) => operation.reference('SourceCRS') === id);

/** The context at the top of a subcontext's parents; null if they lead to none. */
function rootOf(model: Model, id: number): number | null {
  let root: number | null = id;
  for (let steps = 0; root !== null && model.isA(root, SUBCONTEXT); steps++) {
    const child: number = root;
    root = steps < 16 ? orNull(() => model.get(child).reference('ParentContext', CONTEXT)) : null;
  }
  return root;
}

export const CONTEXT_RULES: StructureRule[] = [
  {
    declaredBy: CONTEXT,
    name: 'North2D',
    schemas: ['IFC4', 'IFC4X3'],
    requires: 'TrueNorth is 2D',
    fault: 'TrueNorth must have two numbers. Only its first two are read.',
    offenders: (model) =>
      contextsOf(model).flatMap((context) =>
        orNull(() => northOf(model, context).length !== 2) ? context.id : [],
      ),
    fixes(model, id) {
      const [x = 0, y, z = 0] = northOf(model, model.get(id));
      if (y === undefined || Math.hypot(x, y) === 0) return [];
      return [
        {
          label: 'Drop the third number of TrueNorth',
          recommended: Math.abs(z) < 1e-6 * Math.hypot(x, y),
          apply(editor) {
            const north = model.get(id).reference('TrueNorth');
            const flat = editor.set(north, { DirectionRatios: [x, y] }, editor.isShared(north));
            editor.set(id, { TrueNorth: new Reference(flat) });
          },
        },
      ];
    },
  },
  {
    declaredBy: SUBCONTEXT,
    name: 'ParentNoSub',
    alias: 'WR31',
    requires: 'ParentContext is not a subcontext',
    fault: 'Its ParentContext is itself a subcontext. Viewers may not find the shapes in it.',
    offenders: (model) =>
      failing(model, SUBCONTEXT, (sub) => model.isA(sub.reference('ParentContext'), SUBCONTEXT)),
    fixes(model, id) {
      const root = rootOf(model, id);
      if (root === null) return [];
      const ParentContext = new Reference(root);
      return [
        {
          label: 'Make the main context its parent',
          recommended: true,
          apply: (editor) => editor.set(id, { ParentContext }),
        },
      ];
    },
  },
  {
    declaredBy: SUBCONTEXT,
    name: 'UserTargetProvided',
    alias: 'WR32',
    requires: 'A USERDEFINED TargetView has a UserDefinedTargetView',
    fault: 'TargetView is USERDEFINED, but UserDefinedTargetView is omitted. No position depends on it.',
    offenders: (model) =>
      failing(
        model,
        SUBCONTEXT,
        (sub) => sub.text('TargetView') === 'USERDEFINED' && sub.value('UserDefinedTargetView') === null,
      ),
  },
  {
    declaredBy: SUBCONTEXT,
    name: 'NoCoordOperation',
    schemas: ['IFC4', 'IFC4X3'],
    requires: 'No coordinate operation starts from a subcontext',
    fault:
      'A coordinate operation starts from this subcontext. It is read as its parent’s, but viewers that look only at the main context find no georeferencing.',
    offenders: (model) => model.idsOf(SUBCONTEXT).filter((id) => operationsOn(model, id).length > 0),
    fixes(model, id) {
      const root = rootOf(model, id);
      const rivals = claimsOf(model).operations.filter(({ contextId }) => contextId === root);
      if (root === null || rivals.length !== 1) return [];
      return [
        {
          label: 'Start the operation from the main context',
          recommended: true,
          apply: (editor) => editor.set(rivals[0]!.id, { SourceCRS: new Reference(root) }),
        },
      ];
    },
  },
  {
    declaredBy: 'IfcProject',
    name: 'CorrectContext',
    alias: 'WR32',
    requires: 'RepresentationContexts has no subcontext',
    fault: 'RepresentationContexts lists a subcontext. Only main contexts belong there.',
    offenders: (model) =>
      failing(model, 'IfcProject', (project) =>
        project.references('RepresentationContexts').some((id) => model.isA(id, SUBCONTEXT)),
      ),
    fixes(model, id) {
      const roots = model
        .get(id)
        .references('RepresentationContexts')
        .flatMap((context) => rootOf(model, context) ?? []);
      const RepresentationContexts = [...new Set(roots)].map((root) => new Reference(root));
      if (roots.length === 0) return [];
      return [
        {
          label: 'List only the main contexts',
          recommended: true,
          apply: (editor) => editor.set(id, { RepresentationContexts }),
        },
      ];
    },
  },
  {
    declaredBy: 'IfcRepresentationContextSameWCS',
    name: 'WR1',
    requires: 'All contexts have the same WorldCoordinateSystem',
    fault:
      'Its WorldCoordinateSystem is not that of the model’s 3D context. That of the 3D context is used for all shapes.',
    offenders(model) {
      const { elements } = claimsOf(model).wcs?.matrix ?? new Matrix4();
      const differs = (context: Instance): boolean =>
        matrixIn(model, axisPlacementOf(context, 'WorldCoordinateSystem')).elements.some(
          (value, index) => Math.abs(value - elements[index]!) > 1e-5,
        );
      return claimsOf(model).wcs
        ? contextsOf(model).flatMap((context) => (orNull(() => differs(context)) ? context.id : []))
        : [];
    },
    fixes(model, id) {
      const WorldCoordinateSystem = new Reference(claimsOf(model).wcs!.id);
      return [
        {
          label: 'Give it that of the 3D context',
          apply: (editor) => editor.set(id, { WorldCoordinateSystem }),
        },
      ];
    },
  },
];
