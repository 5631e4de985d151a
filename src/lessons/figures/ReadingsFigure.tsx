import type { ReactNode } from 'react';
import { Box3, Vector3, type Matrix4 } from 'three';
import { matricesAgree } from '../../geometry/matrices.ts';
import { evaluateTransform, type TransformEntity } from '../../geometry/transform.ts';
import { describeMotion } from '../../geometry/describe-motion.ts';
import { sentence } from '../../text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { GridLabels, WorldAxes } from '../../scene/marks.tsx';
import { FROM_HIGH_UP } from '../../scene/rig.ts';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf } from '../../scene/shapes.ts';
import { Stage } from '../../scene/Stage.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { ResetButton } from './ResetButton.tsx';

interface ReadingsFigureProps<T> {
  entity: T;
  onChange: (entity: T) => void;
  fields: readonly string[];
  titles: [string, string];
  /** What the other engine makes of the entity. */
  other: Matrix4;
}

/** One entity as the schema reads it, and as some engine does. */
export function ReadingsFigure<T extends TransformEntity>({
  entity,
  onChange,
  fields,
  titles,
  other,
}: ReadingsFigureProps<T>): ReactNode {
  const transform = evaluateTransform(entity);
  const { matrix } = transform;
  const boxes = [matrix, other].map((each) => solidOf('f').bounds.clone().applyMatrix4(each));
  const { rig, fit } = useRig(
    false,
    boxes
      .reduce((all, box) => all.union(box), new Box3(new Vector3(), new Vector3(1, 1, 1.5)))
      .expandByVector(new Vector3(0.7, 0.7, 0)),
    { direction: FROM_HIGH_UP },
  );
  const gizmo = { entity, transform, fields, unit: 1 };
  const agree = matricesAgree(matrix, other, 1e-5);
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
    <div className="figure">
      <Stage rig={rig} panes={panes} onFit={fit} inPage description={outcomes.map(sentence).join(' ')} />
      <div className="figure-panel">
        <AttributeEditor entity={entity} fields={fields} onChange={onChange} />
        <div className="figure-readout">
          {outcomes.map((outcome) => (
            <p key={outcome}>{outcome}.</p>
          ))}
        </div>
      </div>
      <ResetButton value={entity} onChange={onChange} />
    </div>
  );
}
