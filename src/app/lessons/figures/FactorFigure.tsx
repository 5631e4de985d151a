import type { ReactNode } from 'react';
import { Box3, MathUtils, type Vector3 } from 'three';
import type { MapConversion } from '../../../core/ifc/entities/coordinate-operations.ts';
import { frameOf } from '../../lab/map/frame.ts';
import { conversion } from '../../lab/map/presets.ts';
import { mapState } from '../../lab/state.ts';
import { combinedScaleFactor, EARTH_RADIUS } from '../../../core/map/crs/crs.ts';
import { Handle } from '../../scene/Handle.tsx';
import { Leg, Marker, Path } from '../../scene/marks.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { formatNumber } from '../../../core/text/wording.ts';
import { Facts } from '../../ui/controls.tsx';
import { usePalette } from '../../ui/theme.ts';
import { at } from './marks.tsx';
import { Sketch, Slider, type Controlled } from './Sketch.tsx';

/** In metres, on a line across UTM zone 32 in the Alps. */
export interface Place {
  east: number;
  height: number;
}

const NORTH = 5_200_000;
const [WEST, MIDDLE, EAST] = [270_000, 500_000, 730_000];
const BOUNDS = new Box3(at(-4.6, -3.3), at(6.4, 0.9));

export function factorAt({ east, height }: Place): number {
  const { crs } = frameOf(mapState(conversion()));
  return (crs && combinedScaleFactor(crs, east, NORTH, height)) ?? NaN;
}

export function conversionAt(place: Place): MapConversion {
  const factor = Number(factorAt(place).toFixed(6));
  return conversion({
    Eastings: place.east,
    Northings: NORTH,
    OrthogonalHeight: place.height,
    FactorX: factor,
    FactorY: factor,
  });
}

const plotted = (east: number, factor: number): Vector3 =>
  at((east - MIDDLE) / 50_000, (factor - 1) / 0.0003);
const TRUE_LENGTH = [plotted(WEST, 1), plotted(EAST, 1)];
const across = (height: number): Vector3[] =>
  Array.from({ length: 24 }, (_, step) => MathUtils.lerp(WEST, EAST, step / 23)).map((east) =>
    plotted(east, factorAt({ east, height })),
  );

/** The combined scale factor across a zone, at sea level and at a chosen height. */
export function FactorFigure({ value, onChange }: Controlled<Place>): ReactNode {
  const palette = usePalette();
  const { east, height } = value;
  const [projection, factor] = [factorAt({ east, height: 0 }), factorAt(value)];
  const [level, sea, here] = [1, projection, factor].map((each) => plotted(east, each)) as [
    Vector3,
    Vector3,
    Vector3,
  ];
  const goTo = (next: number): void =>
    onChange({ height, east: MathUtils.clamp(Math.round(next / 5000) * 5000, WEST, EAST) });
  const pane = {
    title: 'What 100 m on the ground measures on the map',
    scene: <Polylines lines={[TRUE_LENGTH]} colour={palette.ink} width={2} />,
    marks: (
      <>
        {[1.0002, 1, 0.9998, 0.9996, 0.9994, 0.9992].map((each) => (
          <Path
            key={each}
            term={each === 1 ? undefined : 'ghost'}
            className={each === 1 ? 'unseen' : 'rule'}
            gap={12}
            label={`${(each * 100).toFixed(2)} m`}
            points={[plotted(EAST, each), plotted(WEST, each)]}
          />
        ))}
        {[300, 400, 500, 600, 700].map((km) => (
          <Marker key={km} glyph="none" term="ghost" at={plotted(km * 1000, 0.999)} label={`${km} km E`} />
        ))}
        <Path aside term="z" className="given" label="at sea level" points={across(0)} />
        {height > 0 && (
          <Path aside term="probe" className="derived" label={`at ${height} m`} points={across(height)} />
        )}
        <Leg arrow term="z" from={level} to={sea} label="projection" />
        <Leg arrow term="probe" from={sea} to={here} label="height" />
        <Marker term="probe" at={here} below label={`${formatNumber(100 * factor)} m`} />
      </>
    ),
    handles: (
      <Handle
        label="Site"
        at={here}
        snap={false}
        term="probe"
        onMove={({ point }) => goTo(MIDDLE + point.x * 50_000)}
        onKey={(sideways) => goTo(east + sideways * 10_000)}
      />
    ),
  };
  const shown = (each: number): string => each.toFixed(6);
  const parts = [projection, EARTH_RADIUS / (EARTH_RADIUS + height)].map((each) => each.toFixed(8));
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={BOUNDS}
      description={`At Eastings ${east} and a height of ${height} m, the combined scale factor is ${shown(factor)}.`}
      strip={
        <Slider
          label="Height"
          reading={`${height} m`}
          range={[0, 3000, 50]}
          value={height}
          onChange={(next) => onChange({ east, height: next })}
        />
      }
      lab={mapState(conversionAt(value))}
    >
      <Facts
        facts={[
          ['Projection', parts[0], 'z'],
          ['× height', parts[1], 'probe'],
          ['= combined', shown(factor)],
        ]}
      />
      <p className="hint">
        The height’s share is R ÷ (R + h), with R = 6371 km and h measured from the ellipsoid, which is within
        about 100 m of sea level.
      </p>
    </Sketch>
  );
}
