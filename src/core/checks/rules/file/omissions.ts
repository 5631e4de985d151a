import { Matrix4 } from 'three';
import { placementOf } from '../../../geometry/transform.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import type { Fix, Observation } from '../../rule.ts';

/** The frames that an exporter leaves out when it has nothing to say, by the entity that must have them. */
const FRAMES: Record<string, string> = {
  IfcLocalPlacement: 'RelativePlacement',
  IfcGeometricRepresentationContext: 'WorldCoordinateSystem',
  IfcRepresentationMap: 'MappingOrigin',
};

/** Null unless the entity lacks a frame that it must have. */
export function omittedFrameOf(model: Model, id: number): Pick<Observation, 'title' | 'fixes'> | null {
  const attribute = FRAMES[model.typeOf(id)?.name ?? ''];
  if (!attribute || !orNull(() => model.get(id).value(attribute) === null)) return null;
  const fix: Fix = {
    label: `Give it a ${attribute} that neither moves nor turns`,
    recommended: true,
    apply: (editor) => editor.set(id, { [attribute]: editor.write(placementOf(new Matrix4())) }),
  };
  return { title: 'A frame is omitted', fixes: [fix] };
}
