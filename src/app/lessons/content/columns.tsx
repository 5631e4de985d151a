import { QUARTERS, type Pair } from '../challenges/dice.ts';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { operator2D } from '../../../core/ifc/writing/operators.ts';
import { operatorState } from '../../lab/state.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { judgeProbe } from '../challenges/operator-tasks.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { TransformStep } from '../figures/LabStep.tsx';
import { OriginFigure } from '../figures/OriginFigure.tsx';
import { Columns, WalkFigure } from '../figures/WalkFigure.tsx';
import { BEFORE_MIRRORS, type Lesson } from '../lesson.ts';
import { formatExactVector } from '../../../core/text/working.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const MOVED = operatorState(operator2D({ LocalOrigin: [3, 1] }));
const TURNED = operatorState(operator2D({ Axis1: [1, 1], LocalOrigin: [3.5, 0] }), {
  camera: { target: [2.5, 0.3, 0], direction: [0, 0, 1], radius: 2.5 },
});
const WHOLE = operatorState(operator2D({ Axis1: [4, 3], LocalOrigin: [5, 0.5], Scale: 1.5 }), {
  probe: [1, 2, 0],
});
export const COLUMNS: Lesson = {
  id: 'columns',
  title: 'Origin, axes and scale',
  summary: 'An operator says where the origin and the axes go. Those answers are the columns of its matrix.',
  entities: ['IfcCartesianTransformationOperator', 'IfcCartesianTransformationOperator2D'],
  steps: [
    {
      id: 'origin',
      title: 'Move the origin',
      Body: () => (
        <TransformStep start={MOVED} Picture={OriginFigure}>
          {({ entity }) => (
            <>
              <p>
                A building has hundreds of doors, but its file need draw only one. Each copy comes with an{' '}
                <Ifc name="IfcCartesianTransformationOperator" />, which says where that copy goes. Like a
                placement it has an origin and axes, but it can also scale and mirror. We start with the flat,
                2D kind.
              </p>
              <p>
                Drag the <Term of="origin">dot</Term>. It is LocalOrigin, the place where the F’s own (0, 0)
                ends up. Every other point tags along, shifted by the same{' '}
                <Live value={evaluateTransform(entity).origin.slice(0, 2)} />.
              </p>
              <p>Each $ in its line is an attribute that is left out. We will fill those in next.</p>
            </>
          )}
        </TransformStep>
      ),
    },
    {
      id: 'axes',
      title: 'Aim the axes',
      Body: () => (
        <TransformStep
          start={TURNED}
          fields={['Axis1']}
          hide={BEFORE_MIRRORS}
          readout={(entity) => <Columns entity={entity} />}
        >
          {({ entity }) => {
            const [u1, u2] = evaluateTransform(entity).u;
            return (
              <>
                <p>
                  An operator has no angle either. To turn something, you say where its X axis should point.
                  Drag the <Term of="x">ring</Term> to aim Axis1. Only its direction counts, so (1, 1) and
                  (50, 50) mean the same.
                </p>
                <p>
                  Cut down to length one, it becomes <Term of="x">U1</Term> = <Live value={u1.slice(0, 2)} />.
                  A quarter turn anticlockwise lies <Term of="y">U2</Term> = <Live value={u2.slice(0, 2)} />.
                  Write them side by side, with the origin, and you have a matrix. That is all a matrix is: a
                  list, column by column, of where the axes went.
                </p>
              </>
            );
          }}
        </TransformStep>
      ),
    },
    {
      id: 'together',
      title: 'Follow one point',
      Body: () => (
        <TransformStep start={WHOLE} Picture={WalkFigure}>
          {({ entity, probe }) => {
            const { matrix, origin, scales } = evaluateTransform(entity);
            return (
              <>
                <p>
                  A point’s coordinates are directions for a walk: so many steps along X, so many along Y. The
                  operator changes where the walk starts, which way the steps go and, through Scale, how long
                  each is: now <Live value={scales[0]} />.
                </p>
                <p>
                  Take the <Term of="probe">probe</Term> on the grey F. To find its copy, start at{' '}
                  <Term of="origin">the new origin</Term>, <Live value={origin.slice(0, 2)} />. Walk{' '}
                  <Live value={probe[0] ?? 0} /> times <Term of="x">the first column</Term>, then{' '}
                  <Live value={probe[1] ?? 0} /> times <Term of="y">the second</Term>, and you stand at{' '}
                  <Live value={formatVector(transformPoint(matrix, probe as Triple).slice(0, 2), 2)} />. Press
                  play to take the walk, or drag the probe.
                </p>
              </>
            );
          }}
        </TransformStep>
      ),
    },
    {
      id: 'stages',
      title: 'Scale, turn, move',
      Body: () => (
        <TransformStep
          start={WHOLE}
          fields={['Axis1', 'LocalOrigin', 'Scale']}
          hide={BEFORE_MIRRORS}
          controls
        >
          {({ entity }) => (
            <p>
              When every point takes its walk at once, the F is scaled, then turned, then moved. Press play,
              and note the order. The move comes last, so <Term of="origin">LocalOrigin</Term> is neither
              scaled nor turned: whatever you do to the rest, the F’s foot ends up at{' '}
              <Live value={evaluateTransform(entity).origin.slice(0, 2)} />.
            </p>
          )}
        </TransformStep>
      ),
    },
  ],
  challenges: [
    {
      id: 'match',
      title: 'Match the ghost',
      ask: (dice) => (
        <Match
          start={operatorState(operator2D())}
          target={operatorState(
            operator2D({
              Axis1: [...dice.pick<Pair>([0, -1], ...QUARTERS, [1, 1], [-1, 1])],
              LocalOrigin: [dice.pick(2, 3, 4, 5), dice.pick(3, 0, 1, 2)],
              Scale: dice.pick(1.5, 0.5, 2),
            }),
          )}
          fields={['Axis1', 'LocalOrigin', 'Scale']}
          hide={BEFORE_MIRRORS}
          praise="An origin, one direction and one scale were all it took."
        >
          <p>Put the F exactly on the green ghost. Drag the handles, or type.</p>
        </Match>
      ),
    },
    {
      id: 'predict',
      title: 'Predict the point',
      ask(dice) {
        const [Axis1, LocalOrigin, Scale] = [
          [...dice.pick<Pair>(...QUARTERS)],
          [dice.pick(3, 1, 2, 5), dice.pick(1, 0, -2, 3)],
          dice.pick(2, 3, 0.5),
        ];
        const point = [dice.pick(1, 2, 3), dice.pick(2, 4, -1)];
        const start = operatorState(operator2D({ Axis1, LocalOrigin, Scale }), { probe: [...point, 0] });
        return (
          <PredictPoint
            start={start}
            names={['x', 'y']}
            hide={BEFORE_MIRRORS}
            judge={judgeProbe(start)}
            praise="You multiplied a matrix by a vector, by walking."
          >
            <p>
              Axis1 is {formatExactVector(Axis1)}, LocalOrigin is {formatExactVector(LocalOrigin)} and Scale
              is {Scale}. Where does the point {formatExactVector(point)} land?
            </p>
          </PredictPoint>
        );
      },
    },
  ],
};
