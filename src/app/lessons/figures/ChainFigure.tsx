import type { ReactNode } from 'react';
import { Box3, Matrix4 } from 'three';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { Grid } from '../../scene/Grid.tsx';
import { verticesOf } from '../../scene/hull.ts';
import { FrameMark, GridLabels, WorldAxes } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf } from '../../scene/shapes.ts';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { sentence } from '../../../core/text/wording.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Segmented } from '../../ui/controls.tsx';
import { MirrorBadge } from '../../ui/MirrorBadge.tsx';
import { matrixOfChain, withChosen, type Chain } from './chain.ts';
import { at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

export function ChainFields({ value, onChange }: Controlled<Chain>): ReactNode {
  const { links, chosen } = value;
  const { entity, fields } = links[chosen]!;
  return (
    <>
      <div className="figure-wide">
        <Segmented<number>
          label="Link"
          value={chosen}
          options={links.map(({ name }, index) => [index, `${index + 1}. ${name}`] as const)}
          onChange={(next) => onChange({ links, chosen: next })}
        />
      </div>
      <AttributeEditor
        entity={entity}
        fields={fields}
        onChange={(next) => onChange(withChosen(value, next))}
      />
    </>
  );
}

interface ChainFigureProps extends Controlled<Chain> {
  target?: Matrix4;
  children?: ReactNode;
}

/** 2D transforms in a row. The left pane stops after the chosen link, and the right goes through them all. */
export function ChainFigure({ value, onChange, target, children }: ChainFigureProps): ReactNode {
  const { links, chosen } = value;
  const { name, entity, fields } = links[chosen]!;
  const stages = links.map((_, index) => matrixOfChain(links.slice(0, index + 1)));
  const [partway, whole] = [stages[chosen]!, stages.at(-1)!];
  const corners = [new Matrix4(), ...stages, ...(target ? [target] : [])].flatMap((matrix) =>
    verticesOf(solidOf('f').edges, matrix),
  );
  const gizmo = { entity, transform: evaluateTransform(entity), fields, unit: 1 };
  const backdrop = (
    <>
      <GridLabels />
      <WorldAxes />
    </>
  );
  const panes = [
    {
      title: `After ${name}`,
      badge: partway.determinant() < 0 && <MirrorBadge determinant={partway.determinant()} />,
      scene: (
        <>
          <Grid />
          <Ghost name="f" matrix={stages[chosen - 1]} />
          <Shape name="f" matrix={partway} />
        </>
      ),
      marks: (
        <>
          {backdrop}
          <TransformMarks {...gizmo} />
        </>
      ),
      handles: <TransformHandles {...gizmo} snap onChange={(next) => onChange(withChosen(value, next))} />,
    },
    {
      title: 'The whole chain',
      badge: <MirrorBadge determinant={whole.determinant()} />,
      scene: (
        <>
          <Grid />
          <Ghost name="f" matrix={target} isTarget={Boolean(target)} />
          <Shape name="f" matrix={whole} />
        </>
      ),
      marks: (
        <>
          {backdrop}
          <FrameMark planar matrix={whole} />
        </>
      ),
    },
  ];
  const outcome = sentence(`the whole chain ${describeMotion(whole, { planar: true })}`);
  return (
    <Sketch
      {...{ value, onChange, panes }}
      bounds={new Box3().setFromPoints(corners).expandByVector(at(0.6, 0.6))}
      description={
        target ? `${outcome} The ghost to match ${describeMotion(target, { planar: true })}.` : outcome
      }
    >
      <ChainFields {...{ value, onChange }} />
      <div className="figure-readout">
        <p>{outcome}</p>
        {children}
      </div>
    </Sketch>
  );
}
