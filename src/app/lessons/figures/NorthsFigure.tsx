import type { ReactNode } from 'react';
import { Box3, Matrix4, type Vector3 } from 'three';
import { asConversion, withHeading } from '../../../core/ifc/entities/coordinate-operations.ts';
import { frameOf } from '../../lab/map/frame.ts';
import type { MapState } from '../../lab/state.ts';
import { trueNorthOnGrid } from '../../../core/map/crs/crs.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Area, Marker, Path } from '../../scene/marks.tsx';
import { Shape } from '../../scene/Shape.tsx';
import { formatDegrees, formatLonLat } from '../../../core/text/wording.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { at, TurnHandle } from './marks.tsx';
import { Sketch, Slider, type Controlled } from './Sketch.tsx';

const NEEDLE = 4;
const ORIGIN = at(0, 0);

/** In radians, anticlockwise from grid north. */
export function northsOf(state: MapState): { project: number; pole: number } {
  const frame = frameOf(state);
  const lonLat = frame.lonLatOf(frame.transform.translation);
  return {
    project: frame.transform.angle,
    pole: (frame.crs && lonLat && trueNorthOnGrid(frame.crs, lonLat)) ?? 0,
  };
}

export const sideOf = (angle: number): string =>
  Math.abs(angle) < 1e-5 ? '0°' : `${formatDegrees(Math.abs(angle))} ${angle > 0 ? 'west' : 'east'}`;

const towards = (angle: number, length: number): Vector3 =>
  at(-Math.sin(angle) * length, Math.cos(angle) * length);

function North({
  name,
  term,
  angle,
  arc,
}: {
  name: string;
  term: string;
  angle: number;
  arc: number;
}): ReactNode {
  const sweep = Array.from({ length: 25 }, (_, step) => towards((angle * step) / 24, arc));
  return (
    <>
      <Area term={term} points={[ORIGIN, ...sweep]} />
      <Path
        arrow
        term={term}
        className="derived large"
        gap={22}
        label={name}
        points={[ORIGIN, towards(angle, NEEDLE)]}
      />
      <Marker
        glyph="none"
        term={term}
        at={towards(angle, arc).add(at(angle > 0 ? -0.7 : 0.7, 0))}
        label={sideOf(angle)}
      />
    </>
  );
}

export function NorthsFigure({ value, onChange }: Controlled<MapState>): ReactNode {
  const entity = asConversion(value.entity);
  const { project, pole } = northsOf(value);
  const frame = frameOf(value);
  const lonLat = frame.lonLatOf(frame.transform.translation);
  const edit = (next: typeof entity): void => onChange({ ...value, entity: next });
  const turnTo = (angle: number): void => edit(withHeading(entity, angle, 6));
  const pane = {
    title: 'On the map',
    scene: (
      <>
        <Grid />
        <Shape name="house" matrix={new Matrix4().makeRotationZ(project).scale(at(0.6, 0.6, 0.6))} />
      </>
    ),
    marks: (
      <>
        {[-3.5, 2].map((x) => (
          <Path
            key={x}
            aside
            term="true-north"
            className="given"
            label={x > 0 ? 'a meridian' : undefined}
            points={[-0.5, NEEDLE - 1.5].map((length) => towards(pole, length).add(at(x, 0)))}
          />
        ))}
        <North name="project north" term="y" angle={project} arc={2.2} />
        <North name="true north" term="true-north" angle={pole} arc={3.2} />
        <Path
          arrow
          term="grid-north"
          className="derived large"
          label="grid north"
          points={[ORIGIN, at(0, NEEDLE + 0.5)]}
        />
      </>
    ),
    handles: (
      <TurnHandle
        label="Project north"
        term="y"
        place={towards(project, NEEDLE + 0.12)}
        angle={project}
        onTurn={turnTo}
      />
    ),
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Box3().setFromPoints([at(-2, 0.1), at(2, NEEDLE + 0.3), towards(project, NEEDLE)])}
      description={`From grid north, project north is ${sideOf(project)} and true north is ${sideOf(pole)}.`}
      strip={
        <Slider
          label="Eastings"
          reading={`${entity.Eastings} m`}
          range={[110_000, 710_000, 10_000]}
          value={entity.Eastings}
          onChange={(Eastings) => edit({ ...entity, Eastings })}
        />
      }
      lab={value}
    >
      <AttributeEditor entity={entity} fields={['XAxisAbscissa', 'XAxisOrdinate']} onChange={edit} />
      <p>
        <strong>{frame.crs?.label}</strong>
        <br />
        {lonLat && formatLonLat(lonLat)}
      </p>
    </Sketch>
  );
}
