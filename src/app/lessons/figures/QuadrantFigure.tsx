import type { ReactNode } from 'react';
import { Box3, Matrix4, type Vector3 } from 'three';
import {
  asConversion,
  conversionFaults,
  withHeading,
} from '../../../core/ifc/entities/coordinate-operations.ts';
import { frameOf } from '../../lab/map/frame.ts';
import type { MapState } from '../../lab/state.ts';
import { Leg, Marker, Path } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { formatDegrees } from '../../../core/text/wording.ts';
import { formatExact } from '../../../core/text/working.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { at, TurnHandle } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

const ARM = 3;
const ORIGIN = at(0, 0);
const BOUNDS = new Box3(at(-ARM, -ARM), at(ARM, ARM));

const towards = (angle: number, length = ARM): Vector3 =>
  at(Math.cos(angle), Math.sin(angle)).multiplyScalar(length);

/** The turn, and what a plain arctangent makes of the same two numbers. */
export function anglesOf(state: MapState): { angle: number; arctangent: number } {
  const { XAxisAbscissa, XAxisOrdinate } = asConversion(state.entity);
  const { angle } = frameOf(state).transform;
  return { angle, arctangent: Math.atan((XAxisOrdinate ?? 0) / (XAxisAbscissa ?? 0)) || 0 };
}

export function QuadrantFigure({ value, onChange }: Controlled<MapState>): ReactNode {
  const entity = asConversion(value.entity);
  const { angle, arctangent } = anglesOf(value);
  const agree = Math.abs(angle - arctangent) < 1e-9;
  const tip = towards(angle);
  const corner = at(tip.x, 0);
  const edit = (next: typeof entity): void => onChange({ ...value, entity: next });
  const turnTo = (next: number): void => edit(withHeading(entity, next, 4));
  const pane = {
    title: 'On the map',
    badge: (
      <span className={agree ? 'badge' : 'badge badge-warning'}>
        {agree ? 'arctan is right' : 'arctan is half a turn out'}
      </span>
    ),
    scene: (
      <>
        <Shape name="house" matrix={new Matrix4().makeRotationZ(angle)} />
        {!agree && <Ghost name="house" matrix={new Matrix4().makeRotationZ(arctangent)} />}
      </>
    ),
    marks: (
      <>
        <Path term="ghost" className="faint" label="east" points={[at(-ARM - 1, 0), at(ARM + 1, 0)]} />
        <Path aside term="ghost" className="faint" label="north" points={[at(0, -ARM), at(0, ARM)]} />
        <Leg
          arrow
          right={tip.x * tip.y > 0}
          from={ORIGIN}
          to={corner}
          label={`${formatExact(entity.XAxisAbscissa ?? 0, 3)} east`}
        />
        <Leg
          arrow
          right={tip.x * tip.y > 0}
          from={corner}
          to={tip}
          label={`${formatExact(entity.XAxisOrdinate ?? 0, 3)} north`}
        />
        <Path term="x" className="derived" points={[ORIGIN, tip]} />
        <Marker
          glyph="none"
          term="x"
          at={towards(angle, ARM + 0.55)}
          label={`X axis: ${formatDegrees(angle)}`}
        />
        {!agree && (
          <Path
            arrow
            term="ghost"
            className="given"
            label={`arctan: ${formatDegrees(arctangent)}`}
            points={[ORIGIN, towards(arctangent)]}
          />
        )}
      </>
    ),
    handles: <TurnHandle label="X axis" term="x" place={tip} angle={angle} onTurn={turnTo} />,
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={BOUNDS}
      description={`The house’s X axis is ${formatDegrees(angle)} from east. A plain arctangent gives ${formatDegrees(arctangent)}.`}
      lab={value}
    >
      <AttributeEditor
        entity={entity}
        fields={['XAxisAbscissa', 'XAxisOrdinate']}
        faults={conversionFaults(entity).map(({ message }) => message)}
        onChange={edit}
      />
    </Sketch>
  );
}
