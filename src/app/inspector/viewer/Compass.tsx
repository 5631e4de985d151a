import type { ReactNode } from 'react';
import { Vector2, Vector3 } from 'three';
import { useProjection } from '../../scene/pane.ts';
import { AXIS_TERMS } from '../../ui/terms.ts';
import { useSession } from '../store.ts';

const [AXIS_PIXELS, NORTH_PIXELS, LETTER_PIXELS] = [24, 22, 9];
/** From the pane's lower left corner, clear of the grid's labels. */
const [LEFT, BOTTOM, APART] = [84, 68, 84];

/** The project's axes as the camera sees them, and north where the file gives it. */
export function Compass(): ReactNode {
  const { rig } = useProjection();
  const { north } = useSession().overview;
  const onScreen = (direction: Vector3): Vector2 => {
    const { x, y } = direction.transformDirection(rig.camera.matrixWorldInverse);
    return new Vector2(x, -y);
  };
  const letter = (along: Vector2, pixels: number, text: string): ReactNode => {
    const at = along.clone().setLength(along.length() * pixels + LETTER_PIXELS);
    return (
      <text x={at.x.toFixed(1)} y={at.y.toFixed(1)}>
        {text}
      </text>
    );
  };
  const towards = north && onScreen(new Vector3(...north.direction, 0));
  return (
    <g className="compass" transform={`translate(${LEFT} ${rig.size.y - BOTTOM})`}>
      {AXIS_TERMS.map((term, axis) => {
        const along = onScreen(new Vector3().setComponent(axis, 1));
        return (
          along.length() > 0.15 && (
            <g key={term} style={{ color: `var(--${term})` }}>
              <path d={`M0 0L${(along.x * AXIS_PIXELS).toFixed(1)} ${(along.y * AXIS_PIXELS).toFixed(1)}`} />
              {letter(along, AXIS_PIXELS, term.toUpperCase())}
            </g>
          )
        );
      })}
      {towards && towards.length() > 0.15 && (
        <g className="north" transform={`translate(${APART} 0)`}>
          <polygon
            points={`${NORTH_PIXELS - 4},0 -12,7 -6,0 -12,-7`}
            transform={`rotate(${((towards.angle() * 180) / Math.PI).toFixed(1)})`}
          />
          {letter(towards.normalize(), NORTH_PIXELS - 4, 'N')}
        </g>
      )}
    </g>
  );
}
