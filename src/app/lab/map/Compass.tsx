import type { ReactNode } from 'react';
import { MathUtils, Vector2 } from 'three';
import { formatNumber } from '../../../core/text/wording.ts';
import { pathOf } from '../../scene/keep-clear.ts';
import { Label } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';

interface CompassProps {
  /** Each in radians, anticlockwise from grid north; null to leave it out. */
  trueNorth: number | null;
  projectNorth: number | null;
}

export function Compass({ trueNorth, projectNorth }: CompassProps): ReactNode {
  const { size } = useProjection().rig;
  // It keeps out of the corner that the model's X axis points to.
  const centre = new Vector2(size.x - 50, Math.sin(projectNorth ?? 0) > 0.3 ? size.y - 104 : 104);
  const degrees = MathUtils.radToDeg(trueNorth ?? 0);
  const lean = ` ${formatNumber(Math.abs(degrees), 1)}° ${degrees > 0 ? 'W' : 'E'}`;
  const needles = [
    ['grid-north', 0, 42, 'grid N'],
    ['y', projectNorth, 32, 'project N'],
    ['true-north', trueNorth, 20, `true N${Math.abs(degrees) < 0.005 ? '' : lean}`],
  ] as const;
  return needles.map(([term, angle, length, name]) => {
    if (angle === null) return null;
    const along = (pixels: number): Vector2 =>
      new Vector2(-Math.sin(angle), -Math.cos(angle)).multiplyScalar(pixels).add(centre);
    // True north is always close to grid north, so its name goes at the foot.
    const [anchor, at] = term === 'true-north' ? [centre, along(-13)] : [along(length), along(length + 12)];
    return (
      <g key={term} className="mark" data-term={term}>
        <path className="stroke line" d={pathOf([centre, along(length)])} />
        <path
          className="fill"
          d="M0-3L4.5 9L0 6L-4.5 9Z"
          transform={`translate(${along(length).toArray().join(' ')}) rotate(${-MathUtils.radToDeg(angle)})`}
        />
        <Label at={at} anchor={anchor} text={name} />
      </g>
    );
  });
}
