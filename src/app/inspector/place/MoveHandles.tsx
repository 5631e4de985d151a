import type { ReactNode } from 'react';
import { MathUtils, Vector3 } from 'three';
import { Handle, LEVEL } from '../../scene/Handle.tsx';
import { useProjection } from '../../scene/pane.ts';

const ARM_PIXELS = 70;

interface MoveHandlesProps {
  /** Where the point that it turns about is going, in project coordinates. */
  at: Vector3;
  /** In degrees. */
  turn: number;
  /** `step` is the length to round to. */
  onMove: (point: Vector3, step: number) => void;
  onTurn: (degrees: number) => void;
}

/** One handle that moves, and one beside it that turns. */
export function MoveHandles({ at, turn, onMove, onTurn }: MoveHandlesProps): ReactNode {
  const { rig } = useProjection();
  const arm = new Vector3(ARM_PIXELS * rig.unitsPerPixel, 0, 0).applyAxisAngle(
    new Vector3(0, 0, 1),
    MathUtils.degToRad(turn),
  );
  return (
    <>
      <Handle label="Move" at={at} snap term="origin" onMove={({ point, step }) => onMove(point, step)} />
      <Handle
        label="Turn"
        at={arm.add(at)}
        track={LEVEL}
        snap
        shape="ring"
        term="origin"
        onMove={({ point }) =>
          onTurn(Math.round(MathUtils.radToDeg(Math.atan2(point.y - at.y, point.x - at.x))) + 0)
        }
        onKey={(sideways, upwards) => onTurn(turn + upwards - sideways)}
      />
    </>
  );
}
