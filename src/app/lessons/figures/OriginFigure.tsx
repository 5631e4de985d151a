import type { ReactNode } from 'react';
import { Box3 } from 'three';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { transformOf, withEntity, type ChainState } from '../../lab/state.ts';
import { Grid } from '../../scene/Grid.tsx';
import { GridLabels, Leg, Marker, Path } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { TransformHandles } from '../../scene/TransformHandles.tsx';
import { formatExactVector } from '../../../core/text/working.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

const FIELDS = ['LocalOrigin'];
const FOLLOWERS = [at(0, 2), at(1.3, 2), at(1, 0.8)];

/** A move, and nothing else: every point goes along the same arrow. */
export function OriginFigure({ value, onChange }: Controlled<ChainState>): ReactNode {
  const entity = transformOf(value);
  const transform = evaluateTransform(entity);
  const origin = at(...transform.origin);
  const shift = formatExactVector(transform.origin.slice(0, 2), 2);
  const edit = (next: typeof entity): void => onChange(withEntity(value, next));
  const pane = {
    title: 'A letter and its copy',
    scene: (
      <>
        <Grid />
        <Ghost name="f" />
        <Shape name="f" matrix={transform.matrix} />
      </>
    ),
    marks: (
      <>
        <GridLabels />
        {FOLLOWERS.map((point, index) => (
          <Path key={index} arrow className="faint" points={[point, point.clone().add(origin)]} />
        ))}
        <Leg arrow term="origin" className="derived" from={at(0, 0)} to={origin} />
        <Marker at={at(0, 0)} term="ghost" label="(0, 0)" below />
        <Marker at={origin} term="origin" label={`LocalOrigin ${shift}`} below />
      </>
    ),
    handles: <TransformHandles {...{ entity, transform }} fields={FIELDS} unit={1} snap onChange={edit} />,
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Box3().setFromPoints([at(0, -0.2), at(1.3, 2), origin, at(1.3, 2).add(origin)])}
      description={`The copy of the letter F is moved by ${shift}.`}
      lab={value}
    >
      <AttributeEditor entity={entity} fields={FIELDS} onChange={edit} />
    </Sketch>
  );
}
