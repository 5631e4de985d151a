import type { ReactNode } from 'react';
import type { Matrix4 } from 'three';
import { matricesAgree } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { operatorState } from '../../lab/state.ts';
import { sentence } from '../../../core/text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { aimsOf } from '../../scene/gizmo.ts';
import { Hull, verticesOf } from '../../scene/hull.ts';
import { GridLabels, WorldAxes, worldAxisTip } from '../../scene/marks.tsx';
import { FROM_HIGH_UP } from '../../scene/rig.ts';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf } from '../../scene/shapes.ts';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

interface ReadingsFigureProps<T> extends Controlled<T> {
  fields: readonly string[];
  titles: [string, string];
  /** What the other engine makes of the entity. */
  other: Matrix4;
}

/** Close enough for directions that were typed with three decimals. */
export const readingsAgree = (first: Matrix4, second: Matrix4): boolean => matricesAgree(first, second, 2e-3);

/** One entity as the schema reads it, and as some engine does. */
export function ReadingsFigure<T extends TransformEntity>({
  value: entity,
  onChange,
  fields,
  titles,
  other,
}: ReadingsFigureProps<T>): ReactNode {
  const transform = evaluateTransform(entity);
  const { matrix } = transform;
  const gizmo = { entity, transform, fields, unit: 1 };
  const agree = readingsAgree(matrix, other);
  const corners = [matrix, other].flatMap((each) => verticesOf(solidOf('f').edges, each));
  const outcomes = [matrix, other].map((each, index) => `${titles[index]}: ${describeMotion(each)}`);
  const panes = [matrix, other].map((each, index) => ({
    title: titles[index]!,
    badge: index === 1 && (
      <span className={agree ? 'badge' : 'badge badge-warning'}>{agree ? 'Agrees' : 'Disagrees'}</span>
    ),
    scene: (
      <>
        <Grid />
        <Shape name="f" matrix={each} />
        {index === 1 && !agree && <Ghost name="f" matrix={matrix} />}
      </>
    ),
    marks: (
      <>
        <GridLabels />
        <WorldAxes />
        {index === 0 && <TransformMarks {...gizmo} />}
      </>
    ),
    handles: index === 0 && <TransformHandles {...gizmo} snap onChange={(next) => onChange(next as T)} />,
  }));
  return (
    <Sketch
      {...{ onChange, panes }}
      value={entity}
      bounds={
        new Hull([
          ...corners,
          ...aimsOf(gizmo, 1).map(({ tip }) => tip),
          worldAxisTip(0, 0),
          worldAxisTip(0, 1),
        ])
      }
      direction={FROM_HIGH_UP}
      description={outcomes.map(sentence).join(' ')}
      lab={operatorState(entity)}
    >
      <AttributeEditor entity={entity} fields={fields} onChange={onChange} />
      <div className="figure-readout">
        {outcomes.map((outcome) => (
          <p key={outcome}>{outcome}.</p>
        ))}
      </div>
    </Sketch>
  );
}
