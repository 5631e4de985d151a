import { useState, type ReactNode } from 'react';
import { rightHandedMatrix, webIfcMatrix } from '../../geometry/engines.ts';
import { decompose, matricesAgree, translationOf } from '../../geometry/matrices.ts';
import { evaluateTransform, type Operator3D, type Placement3D } from '../../geometry/transform.ts';
import { formatDegrees } from '../../text/wording.ts';
import { operator3D } from '../../lab/operator/presets.ts';
import { Answer } from '../challenges/Answer.tsx';
import { FindTheFault } from '../challenges/FindTheFault.tsx';
import { judgeMatrix } from '../challenges/judge.ts';
import { ReadingsFigure } from '../figures/ReadingsFigure.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Prose, Term } from '../prose.tsx';

const LAZY_TURN = operator3D({ Axis1: [0.6, 0.8, 0] });
const FALSE_TURN = operator3D({ Axis1: [-1, 0, 0] });
const ORIGIN: Placement3D = {
  type: 'IfcAxis2Placement3D',
  Location: [1.5, 0.5, 0],
  Axis: null,
  RefDirection: null,
};
const UNPORTABLE = operator3D({ Axis1: [1, 1, 0], Scale: 1.5, Scale2: null });

function Shortcuts(): ReactNode {
  const [entity, setEntity] = useState(LAZY_TURN);
  return (
    <>
      <Prose>
        <p>
          Most files write three perpendicular axes, so an engine can skip the projection and be right nearly
          always. web-ifc, which many browser viewers are built on, does that. It takes{' '}
          <Term of="x">Axis1</Term> and <Term of="y">Axis2</Term> as they come.
        </p>
        <p>
          Give it only Axis1, and the default Axis2 is no longer square to it. The schema sees a plain turn;
          web-ifc shears the F by <Live value={formatDegrees(decompose(webIfcMatrix(entity)).shear)} />. The
          file is right and the viewer is wrong, but it is the file’s author who gets the phone call. Aim
          Axis2 along <Term of="y">U2</Term>, and they agree.
        </p>
      </Prose>
      <ReadingsFigure
        entity={entity}
        onChange={setEntity}
        fields={['Axis1', 'Axis2']}
        titles={['The schema', 'web-ifc']}
        other={webIfcMatrix(entity)}
      />
    </>
  );
}

function Guesses(): ReactNode {
  const [entity, setEntity] = useState(FALSE_TURN);
  return (
    <>
      <Prose>
        <p>
          Other engines project properly, but fill in an omitted <Term of="y">Axis2</Term> as a placement
          would, with the right-handed axis. That is probably what the exporter meant. It is not what the
          schema says, so the determinant is <Live value={evaluateTransform(entity).matrix.determinant()} />{' '}
          on the left and <Live value={rightHandedMatrix(entity).determinant()} /> on the right. An exporter
          that was tested only in such a viewer has been writing mirrored doors all along.
        </p>
      </Prose>
      <ReadingsFigure
        entity={entity}
        onChange={setEntity}
        fields={['Axis1', 'Axis2']}
        titles={['The schema', 'A helpful engine']}
        other={rightHandedMatrix(entity)}
      />
    </>
  );
}

function Ambiguity(): ReactNode {
  const [entity, setEntity] = useState(ORIGIN);
  const { matrix } = evaluateTransform(entity);
  const inverted = matrix.clone().invert();
  return (
    <>
      <Prose>
        <p>
          Sometimes nobody is wrong. An <Ifc name="IfcRepresentationMap" /> has a{' '}
          <Term of="origin">MappingOrigin</Term>, and the standard can be read as “put the shape here” or as
          “this is the point to pick it up by”. One reading is the inverse of the other, and here they are{' '}
          <Live value={translationOf(matrix).distanceTo(translationOf(inverted))} /> apart. The
          WorldCoordinateSystem is argued over in the same way.
        </p>
        <p>
          The cure for all three troubles is the same: leave nothing to interpret. Write every axis and every
          scale, and keep those two origins at zero. The inspector’s normalised copy does the first of these
          for you.
        </p>
      </Prose>
      <ReadingsFigure
        entity={entity}
        onChange={setEntity}
        fields={['Location']}
        titles={['Applied', 'Inverted']}
        other={inverted}
      />
    </>
  );
}

function judgePortable(entity: Operator3D): string | null {
  const { matrix } = evaluateTransform(entity);
  if (!matricesAgree(matrix, evaluateTransform(UNPORTABLE).matrix, 0.02))
    return `You have changed what the schema reads. ${judgeMatrix(matrix, evaluateTransform(UNPORTABLE).matrix) ?? ''}`;
  const hint = judgeMatrix(webIfcMatrix(entity), matrix);
  return hint && `web-ifc still differs. ${hint}`;
}

function Portable(): ReactNode {
  const [entity, setEntity] = useState(UNPORTABLE);
  return (
    <>
      <Prose>
        <p>
          web-ifc misreads this operator in two ways. Rewrite it so that both panes agree, without changing
          what the schema makes of it.
        </p>
      </Prose>
      <ReadingsFigure
        entity={entity}
        onChange={setEntity}
        fields={['Axis1', 'Axis2', 'Scale', 'Scale2', 'Scale3']}
        titles={['The schema', 'web-ifc']}
        other={webIfcMatrix(entity)}
      />
      <Answer judge={() => judgePortable(entity)} praise="That is what normalising does to a whole file." />
    </>
  );
}

export const VIEWERS: Lesson = {
  id: 'viewers',
  title: 'Why viewers disagree',
  summary: 'Shortcuts, helpful guesses and real ambiguity, and how to write a file that survives all three.',
  entities: [
    'IfcRepresentationMap',
    'IfcGeometricRepresentationContext',
    'IfcGridPlacement',
    'IfcLinearPlacement',
  ],
  steps: [
    { id: 'shortcuts', title: 'Engines take shortcuts', Body: Shortcuts },
    { id: 'guesses', title: 'Engines guess', Body: Guesses },
    { id: 'ambiguity', title: 'The standard is unclear', Body: Ambiguity },
  ],
  challenges: [
    { id: 'portable', title: 'Make it portable', Body: Portable },
    {
      id: 'find',
      title: 'Find the fault',
      Body: () => (
        <FindTheFault
          puzzle="benches"
          prompt="These three benches look alike here, but web-ifc shears one of them. Find the link that it misreads."
        />
      ),
    },
  ],
};
