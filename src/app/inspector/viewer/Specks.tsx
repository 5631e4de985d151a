import { useMemo, type ReactNode } from 'react';
import { Vector3, type Vector2 } from 'three';
import { useProjection } from '../../scene/pane.ts';
import { workspace } from '../store.ts';
import type { ModelLayer } from './layers.ts';

/** With more elements than this, a model shows up without help. */
const MAX_ELEMENTS = 150;
const PIXELS_APART = 11;
const SMALLEST_PIXELS = 5;

/** Dots for elements too small to see, such as signals along kilometres of track. */
export function Specks({ layers }: { layers: readonly ModelLayer[] }): ReactNode {
  const { rig, project } = useProjection();
  const boxes = useMemo(() => {
    const shaped = layers.filter(
      ({ role, session }) =>
        (role === 'solid' || role === 'stand-in') &&
        (workspace.modelOf(session)?.overview.tree.ids.length ?? 0) <= 10 * MAX_ELEMENTS,
    );
    const found = shaped.flatMap(({ drawing, shows, matrix }) =>
      [...drawing.boundsByElement(shows).values()]
        .filter(({ min, max }) => !min.equals(max))
        .map((box) => box.applyMatrix4(matrix)),
    );
    return found.length > MAX_ELEMENTS ? [] : found;
  }, [layers]);
  const sizes = boxes.map(({ min, max }) => min.distanceTo(max) / rig.unitsPerPixel);
  // The bolts of something that is in plain sight need no pointing out.
  const large = boxes.filter((_, index) => sizes[index]! > 8 * SMALLEST_PIXELS);
  const dots: Vector2[] = [];
  for (const [index, box] of boxes.entries()) {
    const isSpeck = sizes[index]! < SMALLEST_PIXELS && !large.some((other) => other.intersectsBox(box));
    const seen = isSpeck && project(box.getCenter(new Vector3()));
    if (seen && dots.every((other) => other.distanceTo(seen) > PIXELS_APART)) dots.push(seen);
  }
  return (
    <path className="specks" d={dots.map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join('')} />
  );
}
