import { useState, type ReactNode } from 'react';
import { Box3, Matrix4, Vector3 } from 'three';
import { product } from '../../geometry/matrices.ts';
import { evaluateTransform, spaceOf, type TransformEntity } from '../../geometry/transform.ts';
import { describeMotion } from '../../geometry/describe-motion.ts';
import { sentence } from '../../text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { GridLabels, WorldAxes } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { solidOf, type ShapeName } from '../../scene/shapes.ts';
import { Stage } from '../../scene/Stage.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Segmented } from '../../ui/controls.tsx';
import { MirrorBadge } from '../../ui/MirrorBadge.tsx';
import { ResetButton } from './ResetButton.tsx';

export interface ChainLink {
  name: string;
  entity: TransformEntity;
  fields: readonly string[];
}

/** The first link acts first. */
export const matrixOfChain = (links: readonly ChainLink[]): Matrix4 =>
  links.reduce((inner, { entity }) => product(evaluateTransform(entity).matrix, inner), new Matrix4());

interface ChainFigureProps {
  links: readonly ChainLink[];
  onChange: (links: ChainLink[]) => void;
  shape?: ShapeName;
  target?: Matrix4;
  children?: ReactNode;
}

/** Several transforms in a row. The left pane stops after the chosen link, and the right goes through them all. */
export function ChainFigure({ links, onChange, shape = 'f', target, children }: ChainFigureProps): ReactNode {
  const [chosen, setChosen] = useState(0);
  const link = links[chosen]!;
  const planar = links.every(({ entity }) => spaceOf(entity) === 2);
  const stages = links.map((_, index) => matrixOfChain(links.slice(0, index + 1)));
  const [partway, whole] = [stages[chosen]!, stages.at(-1)!];
  const boxes = [new Matrix4(), ...stages, ...(target ? [target] : [])].map((matrix) =>
    solidOf(shape).bounds.clone().applyMatrix4(matrix),
  );
  const { rig, fit } = useRig(
    planar,
    boxes.reduce((all, box) => all.union(box), new Box3()).expandByVector(new Vector3(0.9, 0.9, 0)),
  );
  const gizmo = {
    entity: link.entity,
    transform: evaluateTransform(link.entity),
    fields: link.fields,
    unit: 1,
  };
  const edit = (entity: TransformEntity): void => onChange(links.with(chosen, { ...link, entity }));
  const backdrop = (
    <>
      <GridLabels />
      <WorldAxes />
    </>
  );
  const panes = [
    {
      title: `After ${link.name}`,
      badge: partway.determinant() < 0 && <MirrorBadge determinant={partway.determinant()} />,
      scene: (
        <>
          <Grid />
          <Ghost name={shape} matrix={stages[chosen - 1]} />
          <Shape name={shape} matrix={partway} />
        </>
      ),
      marks: (
        <>
          {backdrop}
          <TransformMarks {...gizmo} />
        </>
      ),
      handles: <TransformHandles {...gizmo} snap onChange={edit} />,
    },
    {
      title: 'The whole chain',
      badge: <MirrorBadge determinant={whole.determinant()} />,
      scene: (
        <>
          <Grid />
          <Ghost name={shape} matrix={target} isTarget={Boolean(target)} />
          <Shape name={shape} matrix={whole} />
        </>
      ),
      marks: backdrop,
    },
  ];
  const outcome = sentence(`the whole chain ${describeMotion(whole, { planar })}`);
  return (
    <div className="figure">
      <Stage
        rig={rig}
        panes={panes}
        onFit={fit}
        inPage
        description={
          target ? `${outcome} The ghost to match ${describeMotion(target, { planar })}.` : outcome
        }
      />
      <div className="figure-panel">
        <div className="stack">
          <Segmented
            label="Link"
            value={chosen}
            options={links.map(({ name }, index) => [index, `${index + 1}. ${name}`] as const)}
            onChange={setChosen}
          />
          <AttributeEditor entity={link.entity} fields={link.fields} onChange={edit} />
        </div>
        <div className="figure-readout">
          <p>{outcome}</p>
          {children}
        </div>
      </div>
      <ResetButton value={[...links]} onChange={onChange} />
    </div>
  );
}
