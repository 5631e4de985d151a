import type { ReactNode } from 'react';
import { Vector3 } from 'three';
import { evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { transformOf, withEntity, type ChainState } from '../../lab/state.ts';
import { Handle, SNAP_ANGLE, snappedAngle } from '../../scene/Handle.tsx';
import { Hull } from '../../scene/hull.ts';
import { Area, Leg, Marker, Path } from '../../scene/marks.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { formatNumber, formatVector } from '../../../core/text/wording.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { usePalette } from '../../ui/theme.ts';
import { AxisWorking } from './AxisWorking.tsx';
import { at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

const FROM_THE_SIDE: Triple = [0.14, -0.93, 0.32];
const FLOOR = [at(-1.1, -0.45), at(1.3, -0.45), at(1.3, 0.45), at(-1.1, 0.45)];
const RAYS = [0.25, 0.5, 0.75];

/** Axis1 at length one, as its part along U3 and the rest. Null if it leaves no rest. */
export function shadowOf(entity: TransformEntity): { lean: number; shadow: Triple } | null {
  const step = evaluateTransform(entity).steps[1];
  return step?.parts[0] && step.source !== 'fallback'
    ? { lean: step.parts[0].amount, shadow: step.remainder }
    : null;
}

/** Axis1 and its shadow on the plane that is square to U3. */
export function ProjectionFigure({ value, onChange }: Controlled<ChainState>): ReactNode {
  const palette = usePalette();
  const entity = transformOf(value);
  const { u, matrix } = evaluateTransform(entity);
  const [u1, u2, u3] = u.map((axis) => new Vector3(...axis)) as [Vector3, Vector3, Vector3];
  const { lean, shadow: parts } = shadowOf(entity) ?? { lean: 1, shadow: [0, 0, 0] as Triple };
  const [origin, shadow] = [at(0, 0), new Vector3(...parts)];
  const tip = shadow.clone().addScaledVector(u3, lean);
  const floor = FLOOR.map((corner) => corner.clone().applyMatrix4(matrix));
  const edit = (next: TransformEntity): void => onChange(withEntity(value, next));
  const leanTo = (angle: number): void => {
    const aim = u1.clone().multiplyScalar(Math.cos(angle)).addScaledVector(u3, Math.sin(angle));
    edit({ ...entity, Axis1: aim.toArray().map((part) => Number(part.toFixed(6)) + 0) } as TransformEntity);
  };
  const pane = {
    title: 'Axis1 and its shadow',
    scene: <Polylines lines={[[...floor, floor[0]!]]} colour={palette.muted} width={1.5} />,
    marks: (
      <>
        <Area term="ghost" className="faint" points={floor} />
        <Marker glyph="none" term="ghost" at={u1.clone().multiplyScalar(-0.55)} label="square to U3" />
        <Area term="x" className="faint" points={[origin, tip, shadow]} />
        {RAYS.map((part) => {
          const foot = shadow.clone().multiplyScalar(part);
          const [from, to] = [Math.max(lean * part, 0) + 0.3, Math.max(lean * part, 0) + 0.05];
          const points = [from, to].map((height) => foot.clone().addScaledVector(u3, height));
          return <Path key={part} arrow term="corner" points={points} />;
        })}
        <Marker
          glyph="none"
          term="corner"
          at={shadow
            .clone()
            .multiplyScalar(0.5)
            .addScaledVector(u3, Math.max(lean, 0) * 0.75 + 0.35)}
          label="sunlight"
        />
        <Leg right term="shadow" className="broad" from={origin} to={shadow} label="shadow" />
        <Path arrow term="z" className="derived" label="U3" points={[origin, u3]} />
        <Path arrow term="x" className="derived" label="U1" points={[origin, u1]} />
        <Path term="x" className="given" gap={19} label="Axis1" points={[origin, tip]} />
        <Leg
          arrow
          term="z"
          from={tip}
          to={shadow}
          right={lean < 0}
          label={`${formatNumber(lean, 2)} along U3`}
        />
      </>
    ),
    handles: (
      <Handle
        label="Axis1"
        at={tip}
        track={{ plane: u2 }}
        snap
        term="x"
        shape="ring"
        onMove={({ point, snap }) => leanTo(snappedAngle(Math.atan2(point.dot(u3), point.dot(u1)), snap))}
        onKey={(sideways, upwards) =>
          leanTo(snappedAngle(Math.asin(lean) + (upwards - sideways) * SNAP_ANGLE, true))
        }
      />
    ),
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Hull([...floor, u3, tip])}
      direction={FROM_THE_SIDE}
      description={`Axis1 leans ${formatNumber(lean, 2)} along U3. Its shadow is ${formatVector(parts, 2)}, and U1 is ${formatVector(u[0], 2)}.`}
      lab={value}
    >
      <AttributeEditor entity={entity} fields={['Axis1', 'Axis3']} onChange={edit} />
      <div className="figure-readout">
        <AxisWorking entity={entity} axis="x" />
      </div>
    </Sketch>
  );
}
