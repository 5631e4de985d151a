import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { transformLink } from '../../../core/chain/links.ts';
import { listOf } from '../../../core/text/wording.ts';
import type { ReactNode } from 'react';
import { evaluateTransform, type Operator3D } from '../../../core/geometry/transform.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState } from '../../lab/state.ts';
import { Match, PredictChoice } from '../challenges/tasks.tsx';
import { AxisWorking } from '../figures/AxisWorking.tsx';
import { FigureStep, inPlan, LabStep, TransformStep } from '../figures/LabStep.tsx';
import { MIRRORINGS, MirroringsFigure } from '../figures/MirroringsFigure.tsx';
import type { Lesson } from '../lesson.ts';
import { formatExactVector } from '../../../core/text/working.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const MIRRORED = operatorState(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0] }), {
  shape: 'door',
  ghost: false,
  box: true,
});
const PLACED = operatorState({
  type: 'IfcAxis2Placement3D',
  Location: [0, 0, 0],
  Axis: [0, 0, 1],
  RefDirection: [-1, 0, 0],
});
const FALSE_TURN = operatorState(operator3D({ Axis1: [-1, 0, 0] }));
const TWO_MIRRORS = inPlan([
  transformLink(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0] }), 'mapping-target', 'the inner mirror'),
  transformLink(operator3D({ Axis1: [1, 0, 0], Axis2: [0, -1, 0] }), 'mapping-target', 'the outer mirror'),
]);

const TwoMirrors = (): ReactNode => (
  <LabStep start={TWO_MIRRORS} fields={['Axis1', 'Axis2']} hide={['trail']} controls>
    {(state) => {
      const { links, matrix } = evaluateChain(state);
      const [first = 1, second = 1] = links.map((link) => link.matrix.determinant());
      return (
        <>
          <p>
            Determinants multiply. Copy a shape that is itself a copy, as the lines below do, and{' '}
            <Live value={first} /> times <Live value={second} /> makes <Live value={matrix.determinant()} />.
            Two <Term of="mirror">mirrors</Term> undo each other’s handedness, and what is left is a turn.
          </p>
          <p>
            So you cannot tell whether a chair is mirrored from its own operator. You have to count the
            mirrors all the way out. An odd number mirrors it, and an even number does not.
          </p>
        </>
      );
    }}
  </LabStep>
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
                right-handed. The determinant makes the same test with numbers. It is the volume of the
                outlined box that the three axes span, with a minus sign if they are left-handed, and here it
                is <Live value={evaluateTransform(entity).matrix.determinant()} />.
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
              Walls and storeys are positioned, as in the first lesson, by an{' '}
              <Ifc name="IfcAxis2Placement3D" />, which takes only two directions: <Term of="z">Axis</Term>{' '}
              and <Term of="x">RefDirection</Term>. They give the axes P3 and P1. Nobody asks you about{' '}
              <Term of="y">P2</Term>. It is always P3 × P1, the right-handed choice, now{' '}
              <Live value={evaluateTransform(entity).u[1]} />. Try to make this F purple. You cannot: a
              placement only turns and moves.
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
      ask(dice) {
        const axes = {
          Axis1: dice.pick(null, [-1, 0, 0], [1, 0, 0], [-1, 0, 0]),
          Axis2: dice.pick(null, [0, -1, 0], [0, 1, 0]),
          Axis3: dice.pick([0, 0, -1], null, [0, 0, -1]),
        };
        const entity = operator3D({ ...axes, LocalOrigin: [2, 0, 0] });
        const { mirrored, u } = evaluateTransform(entity);
        const reversed = u.filter((axis, index) => axis[index]! < 0).length;
        const said = Object.entries(axes).map(
          ([name, axis]) => `${name} is ${axis ? formatExactVector(axis) : 'omitted'}`,
        );
        return (
          <PredictChoice
            start={operatorState(entity)}
            choices={[
              { text: 'It keeps its hand', isRight: !mirrored },
              { text: 'It is mirrored', isRight: mirrored },
            ]}
            hint="Handedness: an omitted axis takes its default, whatever the others are. Count how many axes are reversed."
            praise={`${['No axis is', 'One axis is', 'Two axes are', 'All three axes are'][reversed]} reversed, and only an odd number mirrors.`}
          >
            <p>
              In a 3D operator, {listOf(said)}. Its LocalOrigin moves the F aside. What else happens to it?
            </p>
          </PredictChoice>
        );
      },
    },
    {
      id: 'half-turn',
      title: 'Make a true half turn',
      ask(dice) {
        const [written, meant] = dice.pick<[Partial<Operator3D>, Partial<Operator3D>]>(
          [{ Axis1: [-1, 0, 0] }, { Axis2: [0, -1, 0] }],
          [{ Axis3: [0, 0, -1] }, { Axis2: [0, -1, 0] }],
          [{ Axis3: [0, 0, -1] }, { Axis1: [-1, 0, 0] }],
          [{ Axis2: [0, -1, 0] }, { Axis1: [-1, 0, 0] }],
          [{ Axis1: [-1, 0, 0] }, { Axis3: [0, 0, -1] }],
        );
        return (
          <Match
            start={operatorState(operator3D(written))}
            target={operatorState(operator3D({ ...written, ...meant }))}
            fields={['Axis1', 'Axis2', 'Axis3']}
            praise="A half turn reverses two axes, and the exporter had written only one."
          >
            <p>The exporter meant a half turn, like the ghost. Mend its operator.</p>
          </Match>
        );
      },
    },
  ],
};
