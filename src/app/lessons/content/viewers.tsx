import { judgePortable } from '../challenges/operator-tasks.ts';
import { useState, type ReactNode } from 'react';
import type { Matrix4 } from 'three';
import { rightHandedMatrix, webIfcMatrix } from '../../../core/geometry/engines.ts';
import { decompose, translationOf } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, type Operator3D, type Placement3D } from '../../../core/geometry/transform.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { formatDegrees } from '../../../core/text/wording.ts';
import { Answer } from '../challenges/Answer.tsx';
import { FindTheFault } from '../challenges/FindTheFault.tsx';
import { ELIDED } from '../figures/excerpt.ts';
import { FigureStep } from '../figures/LabStep.tsx';
import { ReadingsFigure } from '../figures/ReadingsFigure.tsx';
import { StepLines } from '../figures/StepLines.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Prose, Term } from '../prose.tsx';

/** A multiple of the angle that rings snap to, so that Axis2 can be dragged onto U2. */
const LAZY_TURN = operator3D({ Axis1: [1, 1, 0] });
const FALSE_TURN = operator3D({ Axis1: [-1, 0, 0] });
const ORIGIN: Placement3D = {
  type: 'IfcAxis2Placement3D',
  Location: [1.5, 0.5, 0],
  Axis: null,
  RefDirection: null,
};

const Shortcuts = (): ReactNode => (
  <FigureStep
    start={LAZY_TURN}
    figure={(props) => (
      <ReadingsFigure
        {...props}
        fields={['Axis1', 'Axis2']}
        titles={['The schema', 'web-ifc']}
        other={webIfcMatrix(props.value)}
      />
    )}
    lines={(entity, text) => text.entity(entity)}
  >
    {(entity) => (
      <>
        <p>
          In most files the axes are perpendicular already, so an engine can skip the projection and be right
          nearly always. web-ifc, which many browser viewers are built on, does that. It takes{' '}
          <Term of="x">Axis1</Term> and <Term of="y">Axis2</Term> whichever way they point.
        </p>
        <p>
          Turn Axis1 alone, and the default Axis2 is no longer square to it. The schema sees a plain turn;
          web-ifc shears the F away from that grey one, by{' '}
          <Live value={formatDegrees(decompose(webIfcMatrix(entity)).shear)} />. The file is right and the
          viewer is wrong, but it is the file’s author who gets the phone call. Drag the ring of Axis2 round
          to <Term of="y">U2</Term>, and they agree.
        </p>
        <p>
          A second shortcut is to read an omitted Scale2 or Scale3 as 1, where the schema copies Scale. A
          third is to skip a rare entity, such as an <Ifc name="IfcGridPlacement" /> or an{' '}
          <Ifc name="IfcLinearPlacement" />. What it places then goes missing, or stands at some origin.
        </p>
      </>
    )}
  </FigureStep>
);

const Guesses = (): ReactNode => (
  <FigureStep
    start={FALSE_TURN}
    figure={(props) => (
      <ReadingsFigure
        {...props}
        fields={['Axis1', 'Axis2']}
        titles={['The schema', 'A helpful engine']}
        other={rightHandedMatrix(props.value)}
      />
    )}
    lines={(entity, text) => text.entity(entity)}
  >
    {(entity) => (
      <>
        <p>
          Other engines project properly, but fill in an omitted <Term of="y">Axis2</Term> as a placement
          would, with the right-handed axis. That is probably what the exporter meant. It is not what the
          schema says, so the determinant is <Live value={evaluateTransform(entity).matrix.determinant()} />{' '}
          for the schema and <Live value={rightHandedMatrix(entity).determinant()} /> for the engine. An
          exporter that was tested only in such a viewer may have been writing mirrored doors all along.
        </p>
      </>
    )}
  </FigureStep>
);

const inverted = (entity: Placement3D): Matrix4 => evaluateTransform(entity).matrix.invert();

const Ambiguity = (): ReactNode => (
  <FigureStep
    start={ORIGIN}
    figure={(props) => (
      <ReadingsFigure
        {...props}
        fields={['Location']}
        titles={['Applied', 'Inverted']}
        other={inverted(props.value)}
      />
    )}
    lines={(entity, text) => text.add('IfcRepresentationMap', [text.entity(entity), ELIDED])}
  >
    {(entity) => (
      <>
        <p>
          Sometimes nobody is wrong. An <Ifc name="IfcRepresentationMap" /> has a{' '}
          <Term of="origin">MappingOrigin</Term>, and the standard can be read as “put the shape here” or as
          “this is the point to pick it up by”. One reading is the inverse of the other, and here they are{' '}
          <Live
            value={translationOf(evaluateTransform(entity).matrix).distanceTo(
              translationOf(inverted(entity)),
            )}
          />{' '}
          apart. The WorldCoordinateSystem is argued over in the same way.
        </p>
        <p>
          The cure for all three troubles is the same: leave nothing to interpret. Write every scale and every
          axis, square to the others, and let those two placements neither move nor turn. The inspector’s
          normalised copy writes out the axes and scales that viewers misread. To find out what your own
          viewer does, give it <a href="#/test-card">the test card</a>.
        </p>
      </>
    )}
  </FigureStep>
);

function Portable({ start }: { start: Operator3D }): ReactNode {
  const [entity, setEntity] = useState(start);
  return (
    <>
      <Prose>
        <p>
          web-ifc misreads this operator in two ways. Rewrite it so that both panes agree, without changing
          what the schema makes of it.
        </p>
      </Prose>
      <ReadingsFigure
        value={entity}
        onChange={setEntity}
        fields={['Axis1', 'Axis2', 'Scale', 'Scale2', 'Scale3']}
        titles={['The schema', 'web-ifc']}
        other={webIfcMatrix(entity)}
      />
      <Answer
        given={entity}
        judge={() => judgePortable(entity, start)}
        praise="That is what normalising does to a whole file."
      />
      <StepLines of={entity} />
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
    {
      id: 'portable',
      title: 'Make it portable',
      ask: (dice) => (
        <Portable
          start={operator3D({
            Axis1: [...dice.pick([1, 1], [1, -1], [2, 1], [3, -4]), 0],
            Scale: dice.pick(1.5, 0.5, 2, 1.25),
            Scale2: null,
          })}
        />
      ),
    },
    {
      id: 'find',
      title: 'Find the fault',
      ask: ({ round }) => (
        <FindTheFault
          puzzle="benches"
          round={round}
          prompt="These five benches look alike here, but web-ifc misreads one of them. Find the link that it misreads."
        />
      ),
    },
  ],
};
