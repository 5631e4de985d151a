import type { ReactNode } from 'react';
import { Box3, Matrix4 } from 'three';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { Grid } from '../../scene/Grid.tsx';
import { GridLabels, Marker, Path } from '../../scene/marks.tsx';
import { Ghost, Shape } from '../../scene/Shape.tsx';
import { F_OUTLINE } from '../../scene/shapes.ts';
import { DERIVED, Enumeration } from '../../../core/step/values.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { Segmented } from '../../ui/controls.tsx';
import { ELIDED, type Excerpt } from './excerpt.ts';
import { at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

const MIRROR = new Matrix4().makeScale(-1, 1, 1);
const CORNERS = [1, 3, 8].map((index) => F_OUTLINE[index]!);
const AREA = new Enumeration('AREA');

interface Mirroring {
  name: string;
  /** What a checker can find. */
  trace: string;
  marks: ReactNode;
  write: (text: Excerpt) => unknown;
}

export const MIRRORINGS: Mirroring[] = [
  {
    name: 'A mapped item',
    trace: 'Its operator has a determinant of −1.',
    marks: (
      <>
        <Path arrow term="x" className="derived" label="U1" points={[at(0, 0), at(-1, 0)]} />
        <Path arrow aside term="y" className="derived" label="U2" points={[at(0, 0), at(0, 1)]} />
      </>
    ),
    write: (text) =>
      text.add('IfcMappedItem', [ELIDED, text.entity(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0] }))]),
  },
  {
    name: 'A profile',
    trace: 'The outline is mirrored before it is extruded. There is no mapped item.',
    marks: (
      <Path
        term="mirror"
        className="derived"
        points={[...F_OUTLINE, F_OUTLINE[0]!].map(([x, y]) => at(-x, y))}
      />
    ),
    write(text) {
      const parent = text.add('IfcArbitraryClosedProfileDef', [AREA, null, ELIDED]);
      text.add('IfcExtrudedAreaSolid', [
        text.add('IfcMirroredProfileDef', [AREA, null, parent, DERIVED, null]),
        ELIDED,
      ]);
    },
  },
  {
    name: 'Baked in',
    trace: 'The exporter has negated every x. Nothing in the file says that this was ever a mirror.',
    marks: CORNERS.map(([x, y]) => (
      <Marker key={y} term="mirror" at={at(-x, y)} below={y < 2} label={formatVector([-x, y])} />
    )),
    write: (text) =>
      text.add('IfcPolyline', [
        [...CORNERS.map(([x, y]) => text.add('IfcCartesianPoint', [[-x, y]])), ELIDED],
      ]),
  },
];

/** One mirrored letter, written in three ways. */
export function MirroringsFigure({ value, onChange }: Controlled<Mirroring>): ReactNode {
  const pane = {
    title: value.name,
    scene: (
      <>
        <Grid />
        <Ghost name="f" />
        <Shape name="f" matrix={MIRROR} />
      </>
    ),
    marks: (
      <>
        <GridLabels />
        {value.marks}
      </>
    ),
  };
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={new Box3(at(-1.3, -0.1), at(1.3, 2.1))}
      description={`A mirrored letter F. ${value.trace}`}
    >
      <Segmented
        label="Mirrored by"
        {...{ value, onChange }}
        options={MIRRORINGS.map((each) => [each, each.name] as const)}
      />
      <p>{value.trace}</p>
    </Sketch>
  );
}
