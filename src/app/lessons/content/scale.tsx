import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { transformLink } from '../../../core/chain/links.ts';
import type { ReactNode } from 'react';
import { decompose } from '../../../core/geometry/matrices.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { verdictsOn } from '../../../core/ifc/entities/where-rules.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState } from '../../lab/state.ts';
import { TransformMatrix } from '../../lab/chain/panels.tsx';
import { formatDegrees } from '../../../core/text/wording.ts';
import { RuleList } from '../../ui/RuleList.tsx';
import { judgeProbe } from '../challenges/operator-tasks.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { inPlan, LabStep, TransformStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { formatExactVector } from '../../../core/text/working.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const STRETCHED = operatorState(operator2D({ Axis1: [1, 0.5], LocalOrigin: [2.5, 0], Scale: 2, Scale2: 1 }));
const DEFAULTS = operatorState(operator3D({ LocalOrigin: [2.5, 0, 0], Scale: 1.5, Scale2: null }), {
  shape: 'house',
});
const NESTED = inPlan(
  [
    transformLink(operator3D({ Axis1: [1, 1, 0], Axis2: [-1, 1, 0] }), 'mapping-target', 'the inner turn'),
    transformLink(operator3D({ Scale: 2, Scale2: 1, Scale3: 1 }), 'mapping-target', 'the outer stretch'),
  ],
  { ghost: false, box: true },
);

const Shear = (): ReactNode => (
  <LabStep start={NESTED} fields={['Axis1', 'Scale', 'Scale2']} hide={['trail']}>
    {(state) => (
      <>
        <p>
          One operator stretches along the shape’s own X and Y, so those two stay perpendicular, and so do the
          strokes of the F. Now nest two, by copying a shape that is itself a copy. Turn the F first, and the
          outer stretch no longer runs along its <Term of="x">own</Term> <Term of="y">axes</Term>. It pulls
          across them.
        </p>
        <p>
          The F’s right angles are now out by{' '}
          <Live value={formatDegrees(decompose(evaluateChain(state).matrix).shear)} />. Such a lean is a
          shear, and it cannot be written as a scale along the shape’s own axes, a rotation and a position.
          Software that stores only those three will lose it without a word. Turn Axis1 to a multiple of 90°,
          and the shear is gone.
        </p>
      </>
    )}
  </LabStep>
);

export const SCALE: Lesson = {
  id: 'scale',
  title: 'Non-uniform scale',
  summary: 'A scale for each axis, a default that surprises, and a shear that nobody wrote.',
  entities: [
    'IfcCartesianTransformationOperator2DnonUniform',
    'IfcCartesianTransformationOperator3DnonUniform',
  ],
  steps: [
    {
      id: 'stretch',
      title: 'A scale for each axis',
      Body: () => (
        <TransformStep
          start={STRETCHED}
          fields={['Axis1', 'Scale', 'Scale2']}
          readout={(entity) => <TransformMatrix entity={entity} />}
        >
          {({ entity }) => {
            const { scales } = evaluateTransform(entity);
            return (
              <p>
                One outline can serve for beams of every width and depth, if it may be stretched.{' '}
                <Ifc name="IfcCartesianTransformationOperator2DnonUniform" /> adds a second scale for that.
                Drag the squares: <Term of="x">Scale</Term> is <Live value={scales[0]} /> and{' '}
                <Term of="y">Scale2</Term> is <Live value={scales[1]} />, so areas are multiplied by their
                product, <Live value={scales[0] * scales[1]} decimals={4} />. Then turn the F. The stretch
                turns with it, because scaling comes first, along the shape’s own axes.
              </p>
            );
          }}
        </TransformStep>
      ),
    },
    {
      id: 'defaults',
      title: 'The default is not 1',
      Body: () => (
        <TransformStep
          start={DEFAULTS}
          fields={['Scale', 'Scale2', 'Scale3']}
          readout={(entity) => (
            <RuleList verdicts={verdictsOn(entity).filter(({ name }) => name.startsWith('Scale'))} />
          )}
        >
          {({ entity }) => (
            <>
              <p>
                The non-uniform 3D operator has three scales. Suppose you want this house longer, so you set{' '}
                <Term of="x">Scale</Term> and leave the rest out. It grows wider and taller too. An omitted{' '}
                <Term of="y">Scale2</Term> or <Term of="z">Scale3</Term> copies Scale, so the scales in force
                are <Live value={evaluateTransform(entity).scales} />. To stretch along X alone, you must
                write 1 for both.
              </p>
              <p>
                And do not reach for a negative scale to mirror. The arithmetic would work, but the schema has
                a rule that each scale is greater than zero. Type a negative one, and see.
              </p>
            </>
          )}
        </TransformStep>
      ),
    },
    { id: 'shear', title: 'The shear that nesting makes', Body: Shear },
  ],
  challenges: [
    {
      id: 'predict',
      title: 'Mind the default',
      ask(dice) {
        const [Scale, other, [omitted, given]] = [
          dice.pick(2, 1.5, 4),
          dice.pick(3, 0.5, 5),
          dice.pick(['Scale2', 'Scale3'], ['Scale3', 'Scale2']),
        ];
        const probe = [dice.pick(1, 2), dice.pick(1, 2, 3), dice.pick(1, 2)];
        const start = operatorState(operator3D({ Scale, [given]: other }), { probe, shape: 'house' });
        return (
          <PredictPoint
            start={start}
            names={['x', 'y', 'z']}
            judge={judgeProbe(start)}
            praise={`${omitted} took the value of Scale.`}
          >
            <p>
              Scale is {Scale}, {omitted} is omitted and {given} is {other}. Nothing is turned or moved. Where
              does the point {formatExactVector(probe)} land?
            </p>
          </PredictPoint>
        );
      },
    },
    {
      id: 'match',
      title: 'Stretch it the right way',
      ask: (dice) => (
        <Match
          start={operatorState(operator2D({ Scale2: null }))}
          target={operatorState(
            operator2D({
              Axis1: [...dice.pick([0, 1], [0, -1])],
              Scale: dice.pick(2, 1.5, 2.5, 3),
              Scale2: dice.pick(0.5, 1, 0.75),
            }),
          )}
          fields={['Axis1', 'Scale', 'Scale2']}
          praise="The scales belong to the F’s own axes, wherever those end up."
        >
          <p>Match the ghost. It is stretched along the page’s Y, but which of its own axes is that?</p>
        </Match>
      ),
    },
  ],
};
