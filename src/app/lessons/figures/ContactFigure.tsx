import type { ReactNode } from 'react';
import { Box3, BoxGeometry, Matrix4, Vector3 } from 'three';
import { Contact, type Shares } from '../../../core/contact/contact.ts';
import { Group } from '../../../core/contact/group.ts';
import { unionOf } from '../../../core/contact/surface.ts';
import { Surroundings } from '../../../core/contact/surroundings.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { GridLabels, Path } from '../../scene/marks.tsx';
import { Row } from '../../ui/controls.tsx';
import { VectorField } from '../../ui/NumberField.tsx';
import { at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

/** The least and the greatest corner of each, in plan. */
const WALLS = [
  [0, 0, 6, 0.2],
  [0, 0.2, 0.2, 4],
  [0.2, 3.8, 3.5, 4],
  [3.3, 2.2, 3.5, 3.8],
  [3.3, 2, 6, 2.2],
  [5.8, 0.2, 6, 2],
] as const;

const SURFACE = unionOf(
  WALLS.map(([x0, y0, x1, y1]) => {
    const box = new BoxGeometry(x1 - x0, y1 - y0, 2.8).translate((x0 + x1) / 2, (y0 + y1) / 2, 1.4);
    return {
      triangles: Float64Array.from(box.toNonIndexed().attributes.position!.array),
      owners: new Int32Array(12),
    };
  }),
);
let contact: Contact | undefined;

/** Of the faces that look along X, and along Y, as the inspector measures them. */
export function sharesAt([x = 0, y = 0]: readonly number[]): [number, number] {
  contact ??= new Contact(new Group(SURFACE), new Surroundings(SURFACE));
  const [first, second]: Shares = contact.shares(new Matrix4().makeTranslation(x, y, 0));
  return Math.abs(contact.group.axes[0].x) > 0.5 ? [first, second] : [second, first];
}

const Walls = ({ shift, term }: { shift: Vector3; term: string }): ReactNode =>
  WALLS.map(([x0, y0, x1, y1], index) => (
    <Path
      key={index}
      term={term}
      points={[at(x0, y0), at(x1, y0), at(x1, y1), at(x0, y1), at(x0, y0)].map((corner) => corner.add(shift))}
    />
  ));

/** An engineer's walls, to be dragged over the architect's. */
export function ContactFigure({ value, onChange }: Controlled<number[]>): ReactNode {
  const shift = at(value[0]!, value[1]!);
  const pane = {
    title: 'Two firms’ walls, from above',
    scene: <Grid />,
    marks: (
      <>
        <GridLabels />
        <Walls shift={new Vector3()} term="ghost" />
        <Walls shift={shift} term="offset" />
      </>
    ),
    handles: (
      <Handle
        label="The engineer’s model"
        at={shift}
        snap
        term="offset"
        onMove={(move) => onChange([...snapped(value, move)].slice(0, 2))}
      />
    ),
  };
  const shares = sharesAt(value).map((share) => `${Math.round(100 * share)}%`);
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Box3().setFromPoints([at(0, 0), at(6, 4), shift, at(6, 4).add(shift)])}
      description={`The engineer’s walls are ${formatVector(value, 2)} from the architect’s. ${shares.join(' and ')} of their faces meet, along X and Y.`}
    >
      <Row label="Shift">
        <VectorField label="Shift" value={value} onChange={onChange} />
      </Row>
    </Sketch>
  );
}
