import type { ReactNode } from 'react';
import { Vector3, type Matrix4 } from 'three';
import type { MapTransform } from '../geometry/map-conversion.ts';
import { formatDegrees } from '../geometry/wording.ts';
import { withOrigin, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { snapTo } from '../ui/number-text.ts';
import { Handle, LEVEL, snapped } from './Handle.tsx';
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

const SNAP_ANGLE = Math.PI / 12;
const FINE_ANGLE = Math.PI / 360;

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
    const [XAxisAbscissa = 1, XAxisOrdinate = 0] = [Math.cos(angle), Math.sin(angle)].map(
      (value) => Number(value.toFixed(9)) + 0,
    );
    if (entity.type !== 'IfcRigidOperation') onChange({ ...entity, XAxisAbscissa, XAxisOrdinate });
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
            turnTo(
              snapTo(Math.atan2(point.y - origin.y, point.x - origin.x), snaps ? SNAP_ANGLE : FINE_ANGLE),
            )
          }
          onKey={(sideways, upwards) =>
            turnTo(snapTo(transform.angle + (upwards - sideways) * SNAP_ANGLE, SNAP_ANGLE))
          }
        />
      )}
    </>
  );
}
