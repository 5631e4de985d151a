import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { Editor } from './editor.ts';
import type { LinkTarget } from './link.ts';
import { profilePoints } from '../placement/extent/profiles.ts';
import { Reference } from '../step/values.ts';
import { placementOf } from '../geometry/transform.ts';
import { Box3, Matrix4, Vector3 } from 'three';

type Inside = NonNullable<LinkTarget['inside']>;

/** A profile, extruded as deep as its solid is; if that is no extrusion, to a slab. */
function slabOf(editor: Editor, { solid }: Inside, profileId: number): Reference {
  const { model } = editor;
  const depth = orNull(() =>
    model.get(solid.id).value('Depth') === null
      ? new Box3()
          .setFromPoints([...profilePoints(model, profileId)])
          .getSize(new Vector3())
          .length() / 10
      : model.get(solid.id).number('Depth'),
  );
  return editor.add('IfcExtrudedAreaSolid', [
    new Reference(profileId),
    editor.write(placementOf(new Matrix4())),
    editor.add('IfcDirection', [[0, 0, 1]]),
    depth || 1,
  ]);
}

function itemAt(editor: Editor, inside: Inside, isAfter: boolean): Reference {
  const { model } = editor;
  const { solid, step } = inside;
  const holder = step.route.at(-1)!;
  if (step.kind === 'solid-position')
    return new Reference(editor.set(holder, { Position: editor.write(placementOf(new Matrix4())) }));
  if (step.kind === 'profile-position') {
    const origin = editor.add('IfcCartesianPoint', [[0, 0]]);
    editor.set(holder, { Position: editor.add('IfcAxis2Placement2D', [origin, null]) });
    return slabOf(editor, inside, holder);
  }
  if (step.kind !== 'profile-offset')
    return slabOf(
      editor,
      inside,
      model.get(step.kind === 'profile-mirror' ? step.id : holder).reference('ParentProfile'),
    );
  // The offsets that come later are taken out too.
  const from = solid.steps.indexOf(step) + (isAfter ? 1 : 0);
  for (const { id } of solid.steps.slice(from).filter(({ kind }) => kind === 'profile-offset')) {
    const basis = editor.result().get(model.get(id).reference('BasisCurve'));
    editor.replace(id, basis.type.name, basis.values);
  }
  return slabOf(editor, inside, solid.profileId!);
}

/**
 * The geometry as it enters a link inside a solid, as a representation in a scratch model. What leaves the link is that
 * times its matrix, except for an offset, for which `isAfter` gives it.
 */
export function stageOf(
  model: Model,
  inside: Inside,
  isAfter: boolean,
): { model: Model; representationId: number } {
  const editor = new Editor(model);
  const Items = [itemAt(editor, inside, isAfter)];
  const representationId = editor.set(inside.solid.representationId, { Items }, true);
  return { model: editor.result(), representationId };
}
