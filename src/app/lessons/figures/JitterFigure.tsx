import { useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import { float32Step } from '../../../core/geometry/vectors.ts';
import { formatMetres } from '../../../core/text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { F_OUTLINE } from '../../scene/shapes.ts';
import { usePalette } from '../../ui/theme.ts';
import { Sketch, Slider, type Controlled } from './Sketch.tsx';

const BOUNDS = new Box3(new Vector3(-0.3, -0.2, 0), new Vector3(1.6, 2.2, 0));
const CIRCLE = Array.from({ length: 49 }, (_, step) => [
  1 + 0.3 * Math.cos((step * Math.PI) / 24),
  0.35 + 0.3 * Math.sin((step * Math.PI) / 24),
]);
const OUTLINES = [[...F_OUTLINE, F_OUTLINE[0]!], CIRCLE];

/** In whole metres, for a power of ten. */
export const distanceAt = (power: number): number => Math.round(10 ** power);

/** A two-metre letter at a distance from the origin, with its corners in float64 and in float32. */
export function JitterFigure({ value, onChange }: Controlled<number>): ReactNode {
  const palette = usePalette();
  const distance = distanceAt(value);
  const drawings = useMemo(
    () =>
      [(exact: number) => exact, Math.fround].map((store) =>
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
    <Sketch
      {...{ value, onChange, panes }}
      bounds={BOUNDS}
      description={`At ${formatMetres(distance)} east and north of the origin, float32 rounds each corner to steps of ${formatMetres(float32Step(distance))}.`}
      strip={
        <Slider
          label="East and north of the origin"
          reading={formatMetres(distance)}
          range={[2, 7, 0.01]}
          {...{ value, onChange }}
        />
      }
    />
  );
}
