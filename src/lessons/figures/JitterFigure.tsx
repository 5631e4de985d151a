import { useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import { float32Step } from '../../geometry/vectors.ts';
import { formatMetres } from '../../text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { F_OUTLINE } from '../../scene/shapes.ts';
import { Stage } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { usePalette } from '../../ui/theme.ts';

const BOUNDS = new Box3(new Vector3(-0.3, -0.2, 0), new Vector3(1.6, 2.2, 0));
const CIRCLE = Array.from({ length: 49 }, (_, step) => [
  1 + 0.3 * Math.cos((step * Math.PI) / 24),
  0.35 + 0.3 * Math.sin((step * Math.PI) / 24),
]);
const OUTLINES = [[...F_OUTLINE, F_OUTLINE[0]!], CIRCLE];

/** A two-metre letter at a distance from the origin, with its corners in float64 and in float32. */
export function JitterFigure({
  power,
  onChange,
}: {
  power: number;
  onChange: (power: number) => void;
}): ReactNode {
  const palette = usePalette();
  const { rig, fit } = useRig(true, BOUNDS);
  const distance = 10 ** power;
  const drawings = useMemo(
    () =>
      [(value: number) => value, Math.fround].map((store) =>
        OUTLINES.map((outline) =>
          outline.map(
            ([x = 0, y = 0]) =>
              new Vector3(store(x + distance) - distance, store(y + distance) - distance, 0),
          ),
        ),
      ),
    [distance],
  );
  const panes = ['float64', 'float32'].map((title, index) => ({
    title,
    scene: (
      <>
        <Grid />
        <Polylines
          lines={drawings[index]!}
          colour={index === 0 ? palette.accent : palette.danger}
          width={3}
        />
      </>
    ),
  }));
  return (
    <div className="figure">
      <Stage
        rig={rig}
        panes={panes}
        onFit={fit}
        inPage
        description={`At ${formatMetres(distance)} from the origin, float32 rounds each corner to steps of ${formatMetres(float32Step(distance))}.`}
      />
      <div className="stage-slider probe-slider">
        <span>Distance</span>
        <input
          type="range"
          aria-label="Distance from the origin"
          aria-valuetext={formatMetres(distance)}
          min={2}
          max={7}
          step={0.01}
          value={power}
          onChange={(event) => onChange(event.target.valueAsNumber)}
        />
        <span className="probe-reading">{formatMetres(distance)}</span>
      </div>
    </div>
  );
}
