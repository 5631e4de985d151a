import type { ReactNode } from 'react';
import { evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState } from '../../lab/state.ts';
import { judgeOperator, judgeProbe } from '../challenges/operator-tasks.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { AxisWorking } from '../figures/AxisWorking.tsx';
import { TransformStep } from '../figures/LabStep.tsx';
import { ProjectionFigure, shadowOf } from '../figures/ProjectionFigure.tsx';
import { BEFORE_MIRRORS, type Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const LEANING = operatorState(operator3D({ Axis1: [0.8, 0, 0.6], Axis3: [0, 0, 1] }), {
  ghost: false,
});
const SIDES = operatorState(operator2D({ Axis1: [1, 0], Axis2: [1, 1] }), {
  ghost: false,
  camera: { target: [0.3, 0, 0], direction: [0, 0, 1], radius: 2.5 },
});
const NOTHING_LEFT = operatorState(operator3D({ Axis1: [0, 1, 0] }), { ghost: false });
const TO_PREDICT = operatorState(operator3D({ Axis1: [3, 0, 4], Axis2: [5, -2, 7], Axis3: [0, 0, 9] }), {
  probe: [1, 2, 0],
});

const steps = (entity: TransformEntity): ReactNode => <AxisWorking entity={entity} axis="y" />;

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
  ],
  challenges: [
    {
      id: 'predict',
      title: 'See through the numbers',
      Body: () => (
        <PredictPoint
          start={TO_PREDICT}
          names={['x', 'y', 'z']}
          hide={BEFORE_MIRRORS}
          judge={judgeProbe(TO_PREDICT)}
          praise="Once projected, those wild numbers are plain axes, with U2 on the far side."
        >
          <p>
            Axis1 is (3, 0, 4), Axis2 is (5, −2, 7) and Axis3 is (0, 0, 9). Nothing is scaled or moved. Where
            does the point (1, 2, 0) land? You will not need a calculator.
          </p>
        </PredictPoint>
      ),
    },
    {
      id: 'stand-up',
      title: 'Stand it up',
      Body: () => (
        <Match
          start={operatorState(operator3D(), {
            camera: { target: [0.6, 0.6, 0.9], direction: [0.62, -0.68, 0.38], radius: 1.75 },
          })}
          target={operatorState(operator3D({ Axis1: [1, 0, 0], Axis2: [0, 0, 1], Axis3: [0, -1, 0] }))}
          fields={['Axis1', 'Axis2', 'Axis3']}
          hide={BEFORE_MIRRORS}
          judge={judgeOperator}
          praise="Axis3 tipped it over, and Axis2 had to say which way is up: its default lies along Axis3, on neither side."
        >
          <p>
            Stand the F on its foot, facing you, as the ghost does. Begin with the axis that is obeyed
            exactly.
          </p>
        </Match>
      ),
    },
  ],
};
