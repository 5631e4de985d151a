import type { ReactNode } from 'react';
import type { Matrix4, Vector2 } from 'three';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { FrameMark } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';

const PIXELS_APART = 110;

/** For a file with no shapes: a dot for every origin, and axes and a name for those that have the room. */
export function Frames({ frames }: { frames: readonly { label: string; matrix: Matrix4 }[] }): ReactNode {
  const { rig, project } = useProjection();
  const named: { index: number; seen: Vector2 }[] = [];
  let dots = '';
  for (const [index, { matrix }] of frames.entries()) {
    const seen = project(translationOf(matrix));
    if (!seen || seen.x < 0 || seen.y < 0 || seen.x > rig.size.x || seen.y > rig.size.y) continue;
    dots += `M${seen.x.toFixed(1)} ${seen.y.toFixed(1)}h0`;
    if (named.every((other) => other.seen.distanceTo(seen) > PIXELS_APART)) named.push({ index, seen });
  }
  return (
    <>
      <g className="mark" data-term="offset">
        <path className="stroke" style={{ strokeWidth: 5 }} d={dots} />
      </g>
      {named.map(({ index }) => (
        <FrameMark key={index} {...frames[index]} pixels={36} planar={rig.planar} />
      ))}
    </>
  );
}
