import { QUARTERS, type Pair } from '../challenges/dice.ts';
import { verdictsOn } from '../../../core/ifc/entities/where-rules.ts';
import { Segmented } from '../../ui/controls.tsx';
import { RuleList } from '../../ui/RuleList.tsx';
import type { ReactNode } from 'react';
import {
  evaluateTransform,
  type Operator3D,
  type TransformEntity,
} from '../../../core/geometry/transform.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState, transformOf, withEntity, type ChainState, type LabProps } from '../../lab/state.ts';
import { judgeProbe } from '../challenges/operator-tasks.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { AxisWorking } from '../figures/AxisWorking.tsx';
import { LabStep, TransformStep } from '../figures/LabStep.tsx';
import { ProjectionFigure, shadowOf } from '../figures/ProjectionFigure.tsx';
import { BEFORE_MIRRORS, type Lesson } from '../lesson.ts';
import { formatExactVector } from '../../../core/text/working.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const LEANING = operatorState(operator3D({ Axis1: [0.8, 0, 0.6], Axis3: [0, 0, 1] }), {
  ghost: false,
});
const SIDES = operatorState(operator2D({ Axis1: [1, 0], Axis2: [1, 1] }), {
  ghost: false,
  camera: { target: [0.3, 0, 0], direction: [0, 0, 1], radius: 2.5 },
});
const NOTHING_LEFT = operatorState(operator3D({ Axis1: [0, 1, 0] }), { ghost: false });
const steps = (entity: TransformEntity): ReactNode => <AxisWorking entity={entity} axis="y" />;

const COUNTS = [
  [2, 'Two numbers'],
  [3, 'Three numbers'],
] as const;

function DimensionChoice({ state, onChange }: LabProps<ChainState>): ReactNode {
  const entity = transformOf(state) as Operator3D;
  const [x = 1, y = 0] = entity.Axis1 ?? [];
  return (
    <>
      <Segmented<number>
        label="Axis1 is written with"
        value={entity.Axis1?.length ?? 3}
        options={COUNTS}
        onChange={(count) => onChange(withEntity(state, { ...entity, Axis1: [x, y, 0].slice(0, count) }))}
      />
      <RuleList verdicts={verdictsOn(entity).filter(({ name }) => /Dim|3D/.test(name))} />
    </>
  );
}

const Dimensions = (): ReactNode => (
  <LabStep
    start={operatorState(operator3D({ Axis1: [0.8, 0.6], Axis2: [-0.6, 0.8, 0] }), { ghost: false })}
    fields={['Axis1']}
    hide={BEFORE_MIRRORS}
    readout={(props) => <DimensionChoice {...props} />}
  >
    {() => (
      <>
        <p>
          One entity, IfcDirection, serves both the plane and space. Its Dim is simply how many numbers it
          has. An operator takes its own Dim from its LocalOrigin.
        </p>
        <p>
          The schema’s formal rules, called WHERE rules, demand that these agree: in a 3D operator every axis
          has three numbers, and in a 2D one, two. This <Term of="x">Axis1</Term> has been written with two.
          We read the third as 0 and draw it, but another program may refuse the file. Give it three, and the
          rule holds.
        </p>
      </>
    )}
  </LabStep>
);

export const DERIVING_U: Lesson = {
  id: 'deriving-u',
  title: 'How U is derived',
  summary: 'The axes in a file need not be perpendicular. The schema straightens them, one at a time.',
  entities: ['IfcCartesianTransformationOperator3D', 'IfcBaseAxis', 'IfcFirstProjAxis', 'IfcSecondProjAxis'],
  steps: [
    {
      id: 'projection',
      title: 'Keep what is perpendicular',
      Body: () => (
        <TransformStep start={LEANING} Picture={ProjectionFigure}>
          {({ entity }) => {
            const cast = shadowOf(entity);
            return (
              <>
                <p>
                  Nothing makes an exporter write perpendicular axes, and crooked ones would skew the shape.
                  So the schema runs <Ifc name="IfcBaseAxis" /> on them, to get the perpendicular axes called
                  U. In 3D, <Term of="z">Axis3</Term> goes first, and <Term of="z">U3</Term> points exactly
                  its way.
                </p>
                <p>
                  <Term of="x">Axis1</Term> has to fit in. Cut it to length one, and let the sun shine
                  straight down U3.{' '}
                  {cast ? (
                    <>
                      That takes away the <Live value={cast.lean} /> that it leans along U3, and leaves the{' '}
                      <Term of="shadow">shadow</Term> <Live value={cast.shadow} />. Stretched to length one,
                      the shadow is <Term of="x">U1</Term>.
                    </>
                  ) : (
                    'Now it casts no shadow, so the schema has no U1, and the one that you see is our stand-in.'
                  )}
                </p>
                <p>
                  Drag the ring. The shadow grows and shrinks, but U1 stays put until Axis1 reaches the line
                  of U3.
                </p>
              </>
            );
          }}
        </TransformStep>
      ),
    },
    {
      id: 'side',
      title: 'Axis2 only picks a side',
      Body: () => (
        <TransformStep start={SIDES} fields={['Axis1', 'Axis2']} hide={BEFORE_MIRRORS} readout={steps}>
          {({ entity }) => (
            <>
              <p>
                By the time it is the turn of <Term of="y">Axis2</Term>, there is almost nothing left to
                decide. U2 must be perpendicular to all the axes before it, and only two directions are: one,
                and its opposite.
              </p>
              <p>
                This is easiest to see in 2D. Drag Axis2 slowly all the way round. <Term of="y">U2</Term> sits
                still at <Live value={evaluateTransform(entity).u[1].slice(0, 2)} /> until Axis2 crosses the
                line of <Term of="x">Axis1</Term>, and then it jumps to the other side, which mirrors the F
                and turns it purple. Two or three numbers, to carry a single yes or no.
              </p>
            </>
          )}
        </TransformStep>
      ),
    },
    {
      id: 'indeterminate',
      title: 'When nothing is left',
      Body: () => (
        <TransformStep start={NOTHING_LEFT} fields={['Axis1', 'Axis2']} hide={BEFORE_MIRRORS} readout={steps}>
          {({ entity }) => (
            <>
              <p>
                An omitted attribute, written $, takes a default. In 3D the default <Term of="y">Axis2</Term>{' '}
                is (0, 1, 0), whatever the other axes are. So what if <Term of="x">Axis1</Term> is (0, 1, 0)
                as well? Then Axis2 is on neither side, and the schema has no answer.
              </p>
              <p>
                Right now the axes are{' '}
                <Live value={evaluateTransform(entity).indeterminate ? 'indeterminate' : 'well defined'} />.
                An exporter that writes only Axis1 does this with a plain quarter turn, and each viewer
                improvises. We take the side that does not mirror, and say so. Nudge the x of Axis1 to 0.05
                and then to −0.05 to see the knife edge that such a file is balanced on.
              </p>
            </>
          )}
        </TransformStep>
      ),
    },
    { id: 'dim', title: 'Two numbers or three', Body: Dimensions },
  ],
  challenges: [
    {
      id: 'predict',
      title: 'See through the numbers',
      ask(dice) {
        const lean = (): number => dice.pick(4, 7, -3, 2);
        const [along, side] = [dice.pick(3, -2, 5, -4), dice.pick(-2, 3, -5, 1)];
        const axes = {
          Axis1: [along, 0, lean()],
          Axis2: [dice.pick(5, -1, 2), side, dice.pick(7, 1, -6)],
          Axis3: [0, 0, dice.pick(9, 2, 6)],
        };
        const probe = [dice.pick(1, 2, 3), dice.pick(2, 1, 4), 0];
        const start = operatorState(operator3D(axes), { probe });
        return (
          <PredictPoint
            start={start}
            names={['x', 'y', 'z']}
            hide={BEFORE_MIRRORS}
            judge={judgeProbe(start)}
            praise="Once projected, those wild numbers are plain axes, and Axis2 only chose the side of U2."
          >
            <p>
              Axis1 is {formatExactVector(axes.Axis1)}, Axis2 is {formatExactVector(axes.Axis2)} and Axis3 is{' '}
              {formatExactVector(axes.Axis3)}. Nothing is scaled or moved. Where does the point{' '}
              {formatExactVector(probe)} land? You will not need a calculator.
            </p>
          </PredictPoint>
        );
      },
    },
    {
      id: 'stand-up',
      title: 'Stand it up',
      ask(dice) {
        const [x, y] = dice.pick<Pair>([1, 0], ...QUARTERS);
        return (
          <Match
            start={operatorState(operator3D(), {
              camera: { target: [0.3, 0.3, 0.9], direction: [0.62, -0.68, 0.38], radius: 1.75 },
            })}
            target={operatorState(operator3D({ Axis1: [x, y, 0], Axis2: [0, 0, 1], Axis3: [y, -x, 0] }))}
            fields={['Axis1', 'Axis2', 'Axis3']}
            hide={BEFORE_MIRRORS}
            praise="Axis3 tipped it over, Axis1 aimed its arms, and Axis2 had to say which way is up."
          >
            <p>Stand the F on its foot, as the ghost does. Begin with the axis that is obeyed exactly.</p>
          </Match>
        );
      },
    },
  ],
};
