import type { ReactNode } from 'react';
import { Matrix4, Vector3 } from 'three';
import { aimsOf, type Gizmo } from '../../scene/gizmo.ts';
import { Handle, SNAP_ANGLE, snappedAngle } from '../../scene/Handle.tsx';
import { Path } from '../../scene/marks.tsx';
import { AXIS_TERMS } from '../../ui/terms.ts';

export const at = (x: number, y: number, z = 0): Vector3 => new Vector3(x, y, z);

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
