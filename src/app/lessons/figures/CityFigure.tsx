import type { ReactNode } from 'react';
import { Box3, MathUtils, Matrix4, type Vector3 } from 'three';
import { frameOf, HOUSE_METRES } from '../../lab/map/frame.ts';
import { ScaleAdvice } from '../../lab/map/MapForm.tsx';
import type { MapState } from '../../lab/state.ts';
import { Area, Leg, Marker, Path } from '../../scene/marks.tsx';
import { Shape } from '../../scene/Shape.tsx';
import type { Pane } from '../../scene/Stage.tsx';
import { formatMetres } from '../../../core/text/wording.ts';
import { formatExact } from '../../../core/text/working.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { at } from './marks.tsx';
import { Sketch, Slider, type Controlled } from './Sketch.tsx';

// Each pane has its own fixed scale, so the house grows and the map does not.
const STREET_METRES = 2.5;
const CITY_METRES = 1000;
const BOUNDS = new Box3(at(-1, -3), at(21, 18));

const rectangle = (x: number, y: number, width: number, depth: number): Vector3[] => [
  at(x, y),
  at(x + width, y),
  at(x + width, y + depth),
  at(x, y + depth),
];
const curve = (point: (part: number) => Vector3): Vector3[] =>
  Array.from({ length: 49 }, (_, step) => point(step / 48));
const round = (radius: number, turn: number): Vector3 =>
  at(10 + 1.2 * radius * Math.cos(turn), 7 + radius * Math.sin(turn) + 0.06 * radius * Math.cos(3 * turn));

const STREET = (
  <>
    <Area term="ghost" points={rectangle(-60, -4.2, 140, 2.8)} />
    {[-11, 11, 22].map((x) => (
      <Area key={x} term="ghost" points={rectangle(x, 0, 7, 4.5)} />
    ))}
    {[-11, 0, 11, 22].map((x) => (
      <Area key={x} term="ghost" points={rectangle(x, 12, 6.5, 4.5)} />
    ))}
    <Path term="target" className="given" points={[...rectangle(-1, -1, 10, 10), at(-1, -1)]} />
    <Marker glyph="none" term="target" at={at(4, 8)} label="its plot" />
    <Marker glyph="none" at={at(14.5, 2.2)} label="next door" />
    <Marker glyph="none" at={at(13, -2.8)} label="street" />
    <Leg className="derived" from={at(16, 8)} to={at(20, 8)} label={formatMetres(4 * STREET_METRES)} />
  </>
);

const CITY = (
  <>
    <Path
      term="z"
      className="broad"
      points={curve((part) => at(-20 + 60 * part, 6.5 + 2.2 * Math.sin(14 * part) + 8 * (part - 0.5)))}
    />
    {[1.2, 4, 8].map((radius) => (
      <Path key={radius} term="ghost" points={curve((part) => round(radius, part * 2 * Math.PI))} />
    ))}
    {[0.2, 1, 1.7, 2.6, 3.7, 4.5, 5.5].map((turn) => (
      <Path key={turn} term="ghost" className="faint" points={[round(1.2, turn), round(20, turn)]} />
    ))}
    <Area term="ghost" points={rectangle(15.5, 16.6, 4, 0.5)} />
    <Marker glyph="none" at={at(17.5, 18)} label="airport" />
    <Marker glyph="none" at={at(10, 9.2)} label="old town" />
    <Marker glyph="none" at={at(13, 13.4)} label="ring road" />
    <Marker glyph="ring" term="target" at={at(0, 0)} label="its plot" below />
    <Leg className="derived" from={at(6, -3)} to={at(11, -3)} label="5 km" />
  </>
);

/** In metres on the map. */
export const wallLengthOf = (state: MapState): number =>
  (2 * HOUSE_METRES * frameOf(state).transform.scale) / state.projectUnit.size;

/** One house on two maps that never zoom: of its street, and of its city. */
export function CityFigure({ value, onChange }: Controlled<MapState>): ReactNode {
  const { entity } = value;
  const { scale } = frameOf(value).transform;
  const length = wallLengthOf(value);
  const reading = `The house is ${formatMetres(Math.abs(length))} long`;
  const pane = (title: string, metres: number, marks: ReactNode): Pane => {
    const size = length / 2 / metres;
    return {
      title,
      marks,
      scene: (
        <Shape name="house" matrix={new Matrix4().makeScale(size, size, MathUtils.clamp(size, -4, 4))} />
      ),
    };
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[
        pane('Its street', STREET_METRES, STREET),
        { ...pane('Its city', CITY_METRES, CITY), badge: <span className="badge">{reading}</span> },
      ]}
      bounds={BOUNDS}
      description={`${reading}, on a plot of 25 m in a city that is 20 km across.`}
      strip={
        <Slider
          label="Slide Scale"
          reading={formatExact(scale)}
          range={[-3, 0, 0.02]}
          value={Math.log10(Math.max(scale, 0.001))}
          onChange={(power) =>
            onChange({
              ...value,
              entity: { ...entity, Scale: Number((10 ** power).toPrecision(2)) } as typeof entity,
            })
          }
        />
      }
      lab={value}
    >
      <AttributeEditor
        entity={entity}
        fields={['Scale']}
        onChange={(next) => onChange({ ...value, entity: next })}
      />
      <ScaleAdvice state={value} onChange={onChange} />
    </Sketch>
  );
}
