import type { ReactNode } from 'react';
import { Matrix4, Vector2, Vector3 } from 'three';
import { aimsOf, type Gizmo } from '../../scene/gizmo.ts';
import { Handle, SNAP_ANGLE, snappedAngle } from '../../scene/Handle.tsx';
import { Label, Path } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { AXIS_TERMS } from '../../ui/terms.ts';

export const at = (x: number, y: number, z = 0): Vector3 => new Vector3(x, y, z);

function besideOf(
  start: Vector2,
  end: Vector2,
  text: string,
  right: boolean,
): { at: Vector2; anchor: Vector2 } {
  const anchor = start.clone().lerp(end, 0.5);
  const { x, y } = end
    .clone()
    .sub(start)
    .normalize()
    .multiplyScalar(right ? -1 : 1);
  return { at: new Vector2(y * (10 + text.length * 3.4), -x * 14).add(anchor), anchor };
}

/** A straight arrow or line that is named at its middle. */
export function Leg({
  from,
  to,
  label,
  right = false,
  ...path
}: {
  from: Vector3;
  to: Vector3;
  label?: string;
  /** The label goes on its right, and not on its left. */
  right?: boolean;
  term?: string;
  className?: string;
  arrow?: boolean;
}): ReactNode {
  const { project } = useProjection();
  const [start, end] = [project(from), project(to)];
  return (
    <>
      <Path {...path} points={[from, to]} />
      {label && start && end && start.distanceTo(end) > 4 && (
        <g className="mark" data-term={path.term}>
          <Label text={label} {...besideOf(start, end, label, right)} />
        </g>
      )}
    </>
  );
}

/** The dashed lines on which the rings of a figure's direction fields sit. */
export function AimLines(gizmo: Gizmo & { unit: number }): ReactNode {
  const { transform, frame = new Matrix4(), fields, unit } = gizmo;
  return aimsOf(gizmo, unit)
    .filter(({ name }) => fields?.includes(name))
    .map(({ name, axis, tip }) => (
      <Path
        key={name}
        term={AXIS_TERMS[axis]}
        className="given"
        gap={19}
        label={name}
        points={[new Vector3(...transform.origin), tip].map((point) => point.clone().applyMatrix4(frame))}
      />
    ));
}

/** A ring that turns something about the origin of a plan. `angle` is anticlockwise, and the ring is at `place`. */
export function TurnHandle({
  label,
  term,
  place,
  angle,
  onTurn,
}: {
  label: string;
  term: string;
  place: Vector3;
  angle: number;
  onTurn: (angle: number) => void;
}): ReactNode {
  const turnBy = (more: number, snap: boolean): void => onTurn(snappedAngle(angle + more, snap));
  return (
    <Handle
      {...{ label, term }}
      at={place}
      snap
      shape="ring"
      onMove={({ point, snap }) => turnBy(Math.atan2(point.y, point.x) - Math.atan2(place.y, place.x), snap)}
      onKey={(sideways, upwards) => turnBy((upwards - sideways) * SNAP_ANGLE, true)}
    />
  );
}
