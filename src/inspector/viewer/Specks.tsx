import { useMemo, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { Marker } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { useModel, useSession } from '../store.ts';

/** With more elements than this, a model shows up without help. */
const MAX_ELEMENTS = 150;
const SMALLEST_PIXELS = 7;

/** Dots for elements too small to see, such as signals along kilometres of track. */
export function Specks({ isShown }: { isShown: (element: number) => boolean }): ReactNode {
  const { rig } = useProjection();
  const drawing = useModel((model) => model.drawing);
  const isSparse = useSession().overview.tree.ids.length <= MAX_ELEMENTS;
  const boxes = useMemo(() => (isSparse ? [...drawing.boundsByElement()] : []), [drawing, isSparse]);
  return boxes
    .filter(([id, box]) => isShown(id) && box.min.distanceTo(box.max) < SMALLEST_PIXELS * rig.unitsPerPixel)
    .map(([id, box]) => <Marker key={id} at={box.getCenter(new Vector3())} term="offset" />);
}
