import type { ReactNode } from 'react';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { placed } from '../../lab/chain/presets.ts';
import { transformOf, type ChainState } from '../../lab/state.ts';
import { QUARTERS, type Pair } from '../challenges/dice.ts';
import { judgePoint } from '../challenges/judge.ts';
import { Match, PredictPoint } from '../challenges/tasks.tsx';
import { chainLines, inPlan, LabStep } from '../figures/LabStep.tsx';
import { BEFORE_MIRRORS, type Lesson } from '../lesson.ts';
import { formatExactVector } from '../../../core/text/working.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const PLAIN = { carried: false };
const MOVED = inPlan([placed('wall', [3, 1, 0])], PLAIN);
const TURNED = inPlan([placed('wall', [3, 0, 0], [1, 1, 0])]);
const RELATIVE = inPlan(
  [placed('wall', [2, 0.5, 0], [1, 0, 0]), placed('storey', [1, 1, 0], [0.8, 0.6, 0])],
  PLAIN,
);
const PLACING = ['Location', 'RefDirection'];

const footOf = (state: ChainState): Iterable<number> => translationOf(evaluateChain(state).matrix);

const Lines = (): ReactNode => (
  <LabStep start={MOVED} fields={['Location']} hide={BEFORE_MIRRORS} lines={chainLines}>
    {(state) => (
      <>
        <p>
          IFC is how one building program hands a model to another. A file is plain text: thousands of
          numbered lines, in a format called STEP. Each line is one <em>entity</em>: its kind, and then its{' '}
          <em>attributes</em> in brackets, in a fixed order.
        </p>
        <p>
          Here are three. Line #1 is a point, <Term of="origin">{formatExactVector(footOf(state))}</Term>.
          Line #2 uses that point by its number, and #3 uses #2. A $ is an attribute that is left out.
          Together they say where something is.
        </p>
        <p>
          That something could be a wall. We draw a letter F, because you can always tell which way it faces.
          Drag <Term of="origin">the dot</Term>, and watch line #1.
        </p>
      </>
    )}
  </LabStep>
);

const Aim = (): ReactNode => (
  <LabStep start={TURNED} fields={PLACING} hide={BEFORE_MIRRORS} lines={chainLines}>
    {(state) => (
      <>
        <p>
          A wall is drawn in coordinates of its own, from its own (0, 0, 0). Its{' '}
          <Ifc name="IfcLocalPlacement" /> then sets those down in the building. Nearly everything in a file
          is placed this way.
        </p>
        <p>
          <Term of="origin">Location</Term> is where the origin goes. There is no attribute for an angle:{' '}
          <Term of="x">RefDirection</Term> says where the X axis points. Drag the ring. The X axis, called{' '}
          <Term of="x">P1</Term>, is now <Live value={evaluateTransform(transformOf(state)).u[0]} />, and the
          Y axis, <Term of="y">P2</Term>, follows a quarter turn ahead. The whole orange grid comes along,
          since a placement moves all of space.
        </p>
      </>
    )}
  </LabStep>
);

const Relative = (): ReactNode => (
  <LabStep start={RELATIVE} fields={PLACING} hide={BEFORE_MIRRORS} lines={chainLines}>
    {(state) => (
      <>
        <p>
          The first attribute of a local placement, PlacementRelTo, was $ until now. It can name another
          placement. Then the numbers count from that one’s origin, along that one’s axes. In the last line
          below, the wall’s placement names the storey’s.
        </p>
        <p>
          The wall ends up at <Live value={footOf(state)} />, which no line says. Choose{' '}
          <strong>storey</strong> above the picture and drag it: the wall comes along, though none of its own
          numbers change.
        </p>
      </>
    )}
  </LabStep>
);

export const PLACEMENTS: Lesson = {
  id: 'placements',
  title: 'A file and its placements',
  summary: 'What an IFC file looks like, and the few lines that place nearly everything in it.',
  entities: ['IfcCartesianPoint', 'IfcAxis2Placement3D', 'IfcLocalPlacement'],
  steps: [
    { id: 'lines', title: 'A file is numbered lines', Body: Lines },
    { id: 'aim', title: 'An origin and a direction', Body: Aim },
    { id: 'relative', title: 'One placement inside another', Body: Relative },
  ],
  challenges: [
    {
      id: 'match',
      title: 'Place the wall',
      ask: (dice) => (
        <Match
          start={inPlan([placed('wall', [0, 0, 0], [1, 0, 0])], PLAIN)}
          target={inPlan([
            placed(
              'wall',
              [dice.pick(4, 2, 3, 5), dice.pick(1, -1, 0, 2), 0],
              [...dice.pick<Pair>(...QUARTERS, [1, 1], [1, -1]), 0],
            ),
          ])}
          fields={PLACING}
          hide={BEFORE_MIRRORS}
          lines={chainLines}
          praise="A point and a direction were all it took."
        >
          <p>Put the F exactly on the green ghost. Drag the dot and the ring, or type.</p>
        </Match>
      ),
    },
    {
      id: 'predict',
      title: 'Where does it end up?',
      ask(dice) {
        const [own, theirs] = [
          [dice.pick(2, 1, 3, 4), dice.pick(1, 2, -1, -2)],
          [dice.pick(5, 2, 3, 6), dice.pick(0, 1, 2, -1)],
        ] as const;
        const direction = dice.pick<Pair>(...QUARTERS);
        const start = inPlan(
          [placed('wall', [...own, 0]), placed('storey', [...theirs, 0], [...direction, 0])],
          { ...PLAIN, probe: [0, 0, 0] },
        );
        const storey = evaluateChain({ ...start, links: start.links.slice(1) }).matrix;
        return (
          <PredictPoint
            start={start}
            names={['x', 'y']}
            hide={BEFORE_MIRRORS}
            judge={(answer) => judgePoint(answer, [...own, 0], storey)}
            praise="The wall’s numbers count along the storey’s axes."
          >
            <p>
              A storey’s Location is {formatExactVector(theirs)}, and its X axis points along{' '}
              {formatExactVector(direction)}. A wall is placed relative to it, at {formatExactVector(own)}.
              Where is the wall’s origin?
            </p>
          </PredictPoint>
        );
      },
    },
  ],
};
