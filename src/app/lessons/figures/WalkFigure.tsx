import type { ReactNode } from 'react';
import { Box3, MathUtils, Matrix4, type Vector3 } from 'three';
import { columnOf, translationOf } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import { transformOf, withEntity, type ChainState } from '../../lab/state.ts';
import { aimsOf } from '../../scene/gizmo.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { verticesOf } from '../../scene/hull.ts';
import { GridLabels, Leg, Marker, Path } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf } from '../../scene/shapes.ts';
import { TransformHandles } from '../../scene/TransformHandles.tsx';
import { formatNumber, formatVector } from '../../../core/text/wording.ts';
import { decimalsFor, formatExactVector, formatTerm } from '../../../core/text/working.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { MatrixView } from '../../ui/MatrixView.tsx';
import { StageSlider } from '../../ui/StageSlider.tsx';
import { AXIS_TERMS } from '../../ui/terms.ts';
import { AimLines, at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

const FIELDS = ['Axis1', 'LocalOrigin', 'Scale'];
const STAGES = ['start', 'to the origin', 'along X', 'along Y'];
const MOST_ARROWS = 20;

const flat = (vector: Vector3): number[] => [vector.x, vector.y];

/** Where the two axes and the origin go, side by side. */
export function Columns({ entity, scaled }: { entity: TransformEntity; scaled?: boolean }): ReactNode {
  const { matrix } = evaluateTransform(entity);
  return (
    <MatrixView
      label="Matrix"
      space={2}
      columns={[0, 1, 3].map((index) => flat(columnOf(matrix, index)))}
      headings={[...['U1', 'U2'].map((name) => (scaled ? `Scale·${name}` : name)), 'origin']}
    />
  );
}

/** `count` steps along a column, with an arrow for each. */
function Paces({
  from,
  pace,
  count,
  axis,
  className,
}: {
  from: Vector3;
  pace: Vector3;
  count: number;
  axis: number;
  className: string;
}): ReactNode {
  const after = (steps: number): Vector3 => from.clone().addScaledVector(pace, steps);
  const whole = Math.min(Math.ceil(Math.abs(count)), MOST_ARROWS);
  const stops = [...Array.from({ length: whole }, (_, step) => step * Math.sign(count)), count];
  const term = AXIS_TERMS[axis];
  const label = `${formatNumber(count, 2)} ${Math.abs(count) === 1 ? 'step' : 'steps'}`;
  return (
    <>
      {stops.slice(1).map((stop, index) => (
        <Path key={index} arrow {...{ term, className }} points={[after(stops[index]!), after(stop)]} />
      ))}
      <Leg right className="unseen" {...{ term, from, label }} to={after(count)} />
    </>
  );
}

function Walk({
  matrix,
  steps,
  className,
}: {
  matrix: Matrix4;
  steps: number[];
  className: string;
}): ReactNode {
  return steps.map((count, axis) => (
    <Paces
      key={axis}
      from={at(axis * steps[0]!, 0).applyMatrix4(matrix)}
      pace={columnOf(matrix, axis)}
      {...{ count, axis, className }}
    />
  ));
}

function Sum({ matrix, x, y }: { matrix: Matrix4; x: number; y: number }): ReactNode {
  const [first = [], second = [], origin = []] = [0, 1, 3].map((index) => flat(columnOf(matrix, index)));
  const decimals = decimalsFor(
    ([a = 0, b = 0, ...parts]) =>
      [0, 1].map((row) => a * parts[row]! + b * parts[row + 2]! + parts[row + 4]!),
    [x, y, ...first, ...second, ...origin],
    2,
  );
  return (
    <p className="sum">
      <span data-term="origin">{formatExactVector(origin, decimals)}</span>{' '}
      <span data-term="x">{`${formatTerm(x, decimals)}·${formatExactVector(first, decimals)}`}</span>{' '}
      <span data-term="y">{`${formatTerm(y, decimals)}·${formatExactVector(second, decimals)}`}</span>{' '}
      <span data-term="probe">= {formatVector(flat(at(x, y).applyMatrix4(matrix)), 2)}</span>
    </p>
  );
}

/** The same walk twice: along the plain axes to the probe, and along the columns to where it lands. */
export function WalkFigure({ value, onChange }: Controlled<ChainState>): ReactNode {
  const { probe, stage } = value;
  const entity = transformOf(value);
  const [x = 0, y = 0] = probe;
  const transform = evaluateTransform(entity);
  const { matrix } = transform;
  const gizmo = { entity, transform, fields: FIELDS, unit: 1 };
  const [toOrigin = 1, alongX = 1, alongY = 1] = [0, 1, 2].map((leg) => MathUtils.clamp(stage - leg, 0, 1));
  const walked = [x * alongX, y * alongY];
  const origin = translationOf(matrix).multiplyScalar(toOrigin);
  const walker = stage < 1 ? origin : at(walked[0]!, walked[1]!).applyMatrix4(matrix);
  const landing = at(x, y).applyMatrix4(matrix);
  const edit = (next: TransformEntity): void => onChange(withEntity(value, next));
  const pane = {
    title: 'The same walk, twice',
    scene: (
      <>
        <Grid />
        <Ghost name="f" />
        <Shape name="f" matrix={matrix} />
      </>
    ),
    marks: (
      <>
        <GridLabels />
        <AimLines {...gizmo} />
        <Walk matrix={new Matrix4()} steps={walked} className="" />
        <Leg arrow right term="origin" from={at(0, 0)} to={origin} label="to the origin" />
        <Walk matrix={matrix} steps={walked} className="derived" />
        <Marker at={at(x, y)} term="probe" label={formatVector([x, y], 2)} />
        <Marker at={walker} term="probe" label={formatVector(flat(walker), 2)} />
      </>
    ),
    handles: (
      <>
        <TransformHandles {...gizmo} snap onChange={edit} />
        <Handle
          label="Probe"
          at={at(x, y)}
          snap
          term="probe"
          onMove={(move) => onChange({ ...value, probe: snapped(probe, move) })}
        />
      </>
    ),
  };
  const shapes = [new Matrix4(), matrix].flatMap((each) => verticesOf(solidOf('f').edges, each));
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Box3().setFromPoints([
        ...shapes,
        ...aimsOf(gizmo, 1).map(({ tip }) => tip),
        at(x, y),
        landing,
        at(x, 0).applyMatrix4(matrix),
      ])}
      description={`The probe at ${formatVector([x, y], 2)} lands at ${formatVector(flat(landing), 2)}.`}
      strip={
        <StageSlider stages={STAGES} value={stage} onChange={(next) => onChange({ ...value, stage: next })} />
      }
      lab={value}
    >
      <AttributeEditor entity={entity} fields={FIELDS} onChange={edit} />
      <div className="figure-readout">
        <Columns entity={entity} scaled />
        <Sum {...{ matrix, x, y }} />
      </div>
    </Sketch>
  );
}
