import type { ReactNode } from 'react';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState, transformOf } from '../../lab/state.ts';
import { judgeOperator } from '../challenges/operator-tasks.ts';
import { Match, PredictChoice } from '../challenges/tasks.tsx';
import { AxisWorking } from '../figures/AxisWorking.tsx';
import { chainLines, matrixOfChain, type ChainLink } from '../figures/chain.ts';
import { ChainFigure } from '../figures/ChainFigure.tsx';
import { FigureStep, TransformStep } from '../figures/LabStep.tsx';
import { MIRRORINGS, MirroringsFigure } from '../figures/MirroringsFigure.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const MIRRORED = operatorState(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0] }), {
  shape: 'door',
  ghost: false,
});
const PLACED = operatorState({
  type: 'IfcAxis2Placement3D',
  Location: [0, 0, 0],
  Axis: [0, 0, 1],
  RefDirection: [-1, 0, 0],
});
const FALSE_TURN = operatorState(operator3D({ Axis1: [-1, 0, 0] }));
const TO_PREDICT = operatorState(operator3D({ Axis3: [0, 0, -1], LocalOrigin: [2, 0, 0] }));
const IS_MIRRORED = evaluateTransform(transformOf(TO_PREDICT)).mirrored;
const TURNED_OVER = operatorState(
  operator3D({ Axis2: [0, -1, 0], Axis3: [0, 0, -1], LocalOrigin: [2, 0, 0] }),
);

const TWO_MIRRORS: ChainLink[] = [
  {
    name: 'the first mirror',
    entity: operator2D({ Axis1: [-1, 0], Axis2: [0, 1] }),
    fields: ['Axis1', 'Axis2'],
  },
  {
    name: 'the second mirror',
    entity: operator2D({ Axis1: [1, 0], Axis2: [0, -1] }),
    fields: ['Axis1', 'Axis2'],
  },
];

const TwoMirrors = (): ReactNode => (
  <FigureStep
    start={{ links: TWO_MIRRORS, chosen: 0 }}
    figure={(props) => <ChainFigure {...props} />}
    lines={chainLines}
  >
    {({ links }) => {
      const [first = 1, second = 1] = links.map((link) => matrixOfChain([link]).determinant());
      return (
        <>
          <p>
            Determinants multiply. Put one operator inside another, and <Live value={first} /> times{' '}
            <Live value={second} /> makes <Live value={matrixOfChain(links).determinant()} />. Two{' '}
            <Term of="mirror">mirrors</Term> undo each other’s handedness, and what is left is a turn.
          </p>
          <p>
            So you cannot tell whether a chair is mirrored from its own operator. You have to count the
            mirrors all the way out. An odd number mirrors it, and an even number does not.
          </p>
        </>
      );
    }}
  </FigureStep>
);

const Elsewhere = (): ReactNode => (
  <FigureStep
    start={MIRRORINGS[1]!}
    figure={(props) => <MirroringsFigure {...props} />}
    lines={({ write }, text) => write(text)}
  >
    {() => (
      <>
        <p>
          Since no placement can mirror, a mirror has to be inside the element’s shape. Here are three places
          for it, and the F is the same in each.
        </p>
        <p>
          A mapped item mirrors a whole shape with its operator. A profile is mirrored before it is swept, by
          an <Ifc name="IfcMirroredProfileDef" /> or by the 2D operator of an{' '}
          <Ifc name="IfcDerivedProfileDef" />, which can also move and scale it. Or the exporter does the sums
          itself and writes out mirrored points.
        </p>
        <p>
          The last leaves no minus sign in any determinant. So finding no mirror in a file does not prove that
          nothing was mirrored.
        </p>
      </>
    )}
  </FigureStep>
);

export const MIRRORS: Lesson = {
  id: 'mirrors',
  title: 'Mirrors',
  summary: 'One sign tells a left hand from a right, and one missing attribute can flip it.',
  entities: [
    'IfcCartesianTransformationOperator3D',
    'IfcAxis2Placement3D',
    'IfcMappedItem',
    'IfcMirroredProfileDef',
  ],
  steps: [
    {
      id: 'handedness',
      title: 'What no turn can do',
      Body: () => (
        <TransformStep start={MIRRORED} fields={['Axis1', 'Axis2']} paired controls>
          {({ entity }) => (
            <>
              <p>
                The purple door is hinged on the other side from its original. Turn it any way you please and
                it stays the wrong door, just as a left glove never fits a right hand. Press play: to get
                there it has to pass flat through <Term of="mirror">the mirror plane</Term>.
              </p>
              <p>
                Curl the fingers of your right hand from <Term of="x">U1</Term> to <Term of="y">U2</Term>,
                along the small curved arrow. If your thumb points along <Term of="z">U3</Term>, the axes are
                right-handed. The determinant makes the same test with numbers. It is the volume of the box
                that the three axes span, with a minus sign if they are left-handed, and here it is{' '}
                <Live value={evaluateTransform(entity).matrix.determinant()} />.
              </p>
            </>
          )}
        </TransformStep>
      ),
    },
    { id: 'two-mirrors', title: 'Two mirrors make a turn', Body: TwoMirrors },
    {
      id: 'placement',
      title: 'Why a placement cannot mirror',
      Body: () => (
        <TransformStep
          start={PLACED}
          fields={['Axis', 'RefDirection']}
          readout={(entity) => <AxisWorking entity={entity} axis="y" />}
        >
          {({ entity }) => (
            <p>
              Walls and storeys are positioned by an <Ifc name="IfcAxis2Placement3D" />, which takes only two
              directions: <Term of="z">Axis</Term> and <Term of="x">RefDirection</Term>. They give the axes P3
              and P1. Nobody asks you about <Term of="y">P2</Term>. It is always P3 × P1, the right-handed
              choice, now <Live value={evaluateTransform(entity).u[1]} />. Try to make this F purple. You
              cannot: a placement only turns and moves.
            </p>
          )}
        </TransformStep>
      ),
    },
    {
      id: 'false-half-turn',
      title: 'The half turn that is a mirror',
      Body: () => (
        <TransformStep
          start={FALSE_TURN}
          fields={['Axis1', 'Axis2']}
          readout={(entity) => <AxisWorking entity={entity} axis="y" />}
        >
          {({ entity }) => (
            <>
              <p>
                In the last figure, pointing X backwards gave a half turn. Write the very same thing in a 3D
                operator, with <Term of="x">Axis1</Term> = (−1, 0, 0) and nothing else, and you get a mirror.
              </p>
              <p>
                The omitted <Term of="y">Axis2</Term> does not mean “whichever side fits”. It means (0, 1, 0).
                X goes back while Y stays. As it stands, this operator{' '}
                <Live value={evaluateTransform(entity).mirrored ? 'mirrors' : 'turns'} />. In 2D an omitted
                Axis2 does follow Axis1 round, which makes the trap easier to fall into. If you write an
                exporter, always write Axis2.
              </p>
            </>
          )}
        </TransformStep>
      ),
    },
    { id: 'elsewhere', title: 'Where else a mirror hides', Body: Elsewhere },
  ],
  challenges: [
    {
      id: 'predict',
      title: 'Mirror or turn?',
      Body: () => (
        <PredictChoice
          start={TO_PREDICT}
          choices={[
            { text: 'It turns over', isRight: !IS_MIRRORED, picture: TURNED_OVER },
            { text: 'It is mirrored', isRight: IS_MIRRORED },
          ]}
          hint="Handedness: work out U1 and U2 from their defaults, and count how many axes are reversed."
          praise="X and Y keep their defaults, so just one axis is reversed."
        >
          <p>
            A 3D operator has Axis3 = (0, 0, −1), and its other two axes are omitted. Its LocalOrigin moves
            the F aside. What else happens to it?
          </p>
        </PredictChoice>
      ),
    },
    {
      id: 'half-turn',
      title: 'Make a true half turn',
      Body: () => (
        <Match
          start={FALSE_TURN}
          target={operatorState(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, -1, 0] }))}
          fields={['Axis1', 'Axis2', 'Axis3']}
          judge={judgeOperator}
          praise="Any Axis2 with a negative y does it."
        >
          <p>The exporter meant a half turn, like the ghost. Mend its operator.</p>
        </Match>
      ),
    },
  ],
};
