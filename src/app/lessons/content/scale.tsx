import type { ReactNode } from 'react';
import { decompose } from '../../../core/geometry/matrices.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { verdictsOn } from '../../../core/ifc/entities/where-rules.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState } from '../../lab/state.ts';
import { TransformMatrix } from '../../lab/chain/panels.tsx';
import { formatDegrees } from '../../../core/text/wording.ts';
import { RuleList } from '../../ui/RuleList.tsx';
import { judgeOperator, judgeProbe } from '../challenges/operator-tasks.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { chainLines, matrixOfChain, type ChainLink } from '../figures/chain.ts';
import { ChainFigure } from '../figures/ChainFigure.tsx';
import { FigureStep, TransformStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const STRETCHED = operatorState(operator2D({ Axis1: [1, 0.5], LocalOrigin: [2.5, 0], Scale: 2, Scale2: 1 }));
const DEFAULTS = operatorState(operator3D({ LocalOrigin: [2.5, 0, 0], Scale: 1.5, Scale2: null }), {
  shape: 'house',
});
const TO_PREDICT = operatorState(operator3D({ Scale: 2, Scale3: 3 }), { probe: [1, 1, 1], shape: 'house' });

const NESTED: ChainLink[] = [
  { name: 'the inner turn', entity: operator2D({ Axis1: [1, 1] }), fields: ['Axis1'] },
  { name: 'the outer stretch', entity: operator2D({ Scale: 2, Scale2: 1 }), fields: ['Scale', 'Scale2'] },
];

const Shear = (): ReactNode => (
  <FigureStep
    start={{ links: NESTED, chosen: 0 }}
    figure={(props) => <ChainFigure {...props} />}
    lines={chainLines}
  >
    {({ links }) => (
      <>
        <p>
          One operator stretches along the shape’s own X and Y, so those two stay perpendicular, and so do the
          strokes of the F. Now nest two. Turn the F first, and the outer stretch no longer runs along its{' '}
          <Term of="x">own</Term> <Term of="y">axes</Term>. It pulls across them.
        </p>
        <p>
          The F’s right angles are now out by{' '}
          <Live value={formatDegrees(decompose(matrixOfChain(links)).shear)} />. Such a lean is a shear, and
          it cannot be written as a scale along the shape’s own axes, a rotation and a position. Software that
          stores only those three will lose it without a word. Turn Axis1 to a multiple of 90°, and the shear
          is gone.
        </p>
      </>
    )}
  </FigureStep>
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
      Body: () => (
        <PredictPoint
          start={TO_PREDICT}
          names={['x', 'y', 'z']}
          judge={judgeProbe(TO_PREDICT)}
          praise="Scale2 took the value of Scale."
        >
          <p>
            Scale is 2, Scale2 is omitted and Scale3 is 3. Nothing is turned or moved. Where does the point
            (1, 1, 1) land?
          </p>
        </PredictPoint>
      ),
    },
    {
      id: 'match',
      title: 'Stretch it the right way',
      Body: () => (
        <Match
          start={operatorState(operator2D({ Scale2: null }))}
          target={operatorState(operator2D({ Axis1: [0, 1], Scale: 2, Scale2: 0.5 }))}
          fields={['Axis1', 'Scale', 'Scale2']}
          judge={judgeOperator}
          praise="The scales belong to the F’s own axes, wherever those end up."
        >
          <p>Match the ghost. It is stretched up the page, but which of its own axes is that?</p>
        </Match>
      ),
    },
  ],
};
