import { evaluateTransform } from '../../geometry/transform.ts';
import { Derivation } from '../../lab/operator/Derivation.tsx';
import { operator2D, operator3D } from '../../lab/operator/presets.ts';
import { operatorState, type LabProps, type OperatorState } from '../../lab/state.ts';
import { judgeOperator, judgeProbe } from '../challenges/operator-tasks.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { LabStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';
import type { ReactNode } from 'react';

const LEANING = operatorState(operator3D({ Axis1: [1, 0, 0.8], Axis2: [0, 1, 0], Axis3: [0, 0, 1] }), {
  ghost: false,
});
const SIDES = operatorState(operator2D({ Axis1: [1, 0], Axis2: [1, 1] }), { ghost: false });
const NOTHING_LEFT = operatorState(operator3D({ Axis1: [0, 1, 0] }), { ghost: false });
const TO_PREDICT = operatorState(operator3D({ Axis1: [3, 0, 4], Axis2: [5, -2, 7], Axis3: [0, 0, 9] }), {
  probe: [1, 2, 0],
});

const steps = ({ state }: LabProps<OperatorState>): ReactNode => (
  <Derivation entity={state.entity} axesOnly />
);

export const DERIVING_U: Lesson = {
  id: 'deriving-u',
  title: 'How U is derived',
  summary: 'The axes in a file are only suggestions. The schema straightens them, one at a time.',
  entities: ['IfcCartesianTransformationOperator3D', 'IfcBaseAxis', 'IfcFirstProjAxis', 'IfcSecondProjAxis'],
  steps: [
    {
      id: 'projection',
      title: 'Keep what is perpendicular',
      Body: () => (
        <LabStep start={LEANING} fields={['Axis1', 'Axis3']} readout={steps}>
          {({ entity }) => {
            const step = evaluateTransform(entity).steps[1];
            return (
              <>
                <p>
                  Nothing makes an exporter write perpendicular axes, and used as they stand, crooked ones
                  would skew the shape. So the schema never uses the dashed axes that it is given. It runs{' '}
                  <Ifc name="IfcBaseAxis" /> on them to get the solid ones, called U.
                </p>
                <p>
                  <Term of="z">Axis3</Term> goes first and is obeyed exactly. <Term of="x">Axis1</Term> has to
                  fit in with it. Here it leans <Live value={step?.parts[0]?.amount ?? 0} /> of its length
                  along U3. Take that part away, as if the sun shone straight down U3, and the shadow{' '}
                  <Live value={step?.remainder ?? []} /> is left. Stretched to length one, that shadow is{' '}
                  <Term of="x">U1</Term>. Change the z of Axis1 as much as you like: the F will not move.
                </p>
              </>
            );
          }}
        </LabStep>
      ),
    },
    {
      id: 'side',
      title: 'Axis2 only picks a side',
      Body: () => (
        <LabStep start={SIDES} fields={['Axis1', 'Axis2']} readout={steps}>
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
                line of <Term of="x">Axis1</Term>, and then it jumps to the other side. Two or three numbers,
                to carry a single yes or no.
              </p>
            </>
          )}
        </LabStep>
      ),
    },
    {
      id: 'indeterminate',
      title: 'When nothing is left',
      Body: () => (
        <LabStep start={NOTHING_LEFT} fields={['Axis1', 'Axis2']} readout={steps}>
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
                Real files do this for a plain quarter turn, and each viewer improvises. We take the
                right-handed axis, and say so. Nudge the x of Axis1 to 0.05 and then to −0.05 to see the knife
                edge that such a file is balanced on.
              </p>
            </>
          )}
        </LabStep>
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
          start={operatorState(operator3D())}
          target={operatorState(operator3D({ Axis1: [1, 0, 0], Axis2: [0, 0, 1], Axis3: [0, -1, 0] }))}
          fields={['Axis1', 'Axis2', 'Axis3']}
          judge={judgeOperator}
          praise="Axis3 tipped it over, and Axis2 had to say which way is up."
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
