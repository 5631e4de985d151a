import type { ReactNode } from 'react';
import { Vector3, type Matrix4 } from 'three';
import type { MapTransform } from '../../core/geometry/map-conversion.ts';
import { formatDegrees } from '../../core/text/wording.ts';
import {
  withHeading,
  withOrigin,
  type CoordinateOperation,
} from '../../core/ifc/entities/coordinate-operations.ts';
import { Handle, LEVEL, SNAP_ANGLE, snapped, snappedAngle } from './Handle.tsx';
import { Path } from './marks.tsx';
import { useProjection } from './pane.ts';

export interface MapGizmo {
  entity: CoordinateOperation;
  transform: MapTransform;
  /** From map coordinates to the pane's. */
  frame: Matrix4;
  /** How far from the origin the X axis is held, in the pane's units. By default it is a fixed size on screen. */
  reach?: number;
}

/** The origin, and the tip of the X axis, in the pane's coordinates. */
function useAxis({ transform: { translation, angle }, frame, reach }: MapGizmo): [Vector3, Vector3] {
  const { rig } = useProjection();
  const origin = new Vector3(...translation).applyMatrix4(frame);
  return [
    origin,
    new Vector3(Math.cos(angle), Math.sin(angle), 0)
      .multiplyScalar(reach ?? rig.unitsPerPixel * 80)
      .add(origin),
  ];
}

export function MapMarks(gizmo: MapGizmo): ReactNode {
  const axis = useAxis(gizmo);
  const label = `θ = ${formatDegrees(gizmo.transform.angle)}`;
  return (
    gizmo.entity.type !== 'IfcRigidOperation' && (
      <Path term="x" className="given" gap={20} label={label} points={axis} />
    )
  );
}

/** Slides a model over the map, and turns it about its origin. */
export function MapHandles({
  snap,
  fields,
  onChange,
  ...gizmo
}: MapGizmo & {
  snap: boolean;
  /** The attributes that may be changed; by default all. */
  fields?: readonly string[];
  onChange: (entity: CoordinateOperation) => void;
}): ReactNode {
  const { entity, transform, frame } = gizmo;
  const [origin, aim] = useAxis(gizmo);
  const allows = (name: string): boolean => !fields || fields.includes(name);
  const turnTo = (angle: number): void => {
    if (entity.type !== 'IfcRigidOperation') onChange(withHeading(entity, angle, 9));
  };
  return (
    <>
      {allows('Eastings') && (
        <Handle
          label="Map origin"
          at={new Vector3(...transform.translation)}
          frame={frame}
          track={LEVEL}
          snap={snap}
          term="origin"
          onMove={(move) => onChange(withOrigin(entity, snapped(transform.translation.slice(0, 2), move)))}
        />
      )}
      {allows('XAxisAbscissa') && entity.type !== 'IfcRigidOperation' && (
        <Handle
          label="X axis"
          at={aim}
          track={LEVEL}
          snap={snap}
          term="x"
          shape="ring"
          onMove={({ point, snap: snaps }) =>
            turnTo(snappedAngle(Math.atan2(point.y - origin.y, point.x - origin.x), snaps))
          }
          onKey={(sideways, upwards) =>
            turnTo(snappedAngle(transform.angle + (upwards - sideways) * SNAP_ANGLE, true))
          }
        />
      )}
    </>
  );
}
