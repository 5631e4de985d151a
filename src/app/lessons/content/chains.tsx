import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import type { StepValue } from '../../../core/step/values.ts';
import { ELIDED, type Excerpt } from '../figures/excerpt.ts';
import { isObjectPlacement, transformLink, type ChainLink } from '../../../core/chain/links.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { METRE } from '../../../core/ifc/units.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { newLink } from '../../lab/chain/edits.ts';
import { placed } from '../../lab/chain/presets.ts';
import { chainState, type ChainState } from '../../lab/state.ts';
import { Button } from '../../ui/Button.tsx';
import { QUARTERS } from '../challenges/dice.ts';
import { FindTheFault } from '../challenges/FindTheFault.tsx';
import { Match } from '../challenges/tasks.tsx';
import { BuildingFigure } from '../figures/BuildingFigure.tsx';
import { inPlan, LabStep } from '../figures/LabStep.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Term } from '../prose.tsx';

const BARE = { carried: false, ghost: false };
const IN_METRES = { size: 1, lengthUnit: METRE };

const DOOR_TO_SITE = chainState(
  [
    transformLink(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0], LocalOrigin: [1, 0, 0] })),
    placed('door', [3, 2, 0]),
    placed('storey', [0, 0, 3]),
    placed('building', [3, 1, 0], [0.96, 0.28, 0]),
    placed('site', [3, -1, 0]),
  ],
  { ...BARE, box: false, shape: 'door', chosen: 2 },
);
const IN_ITS_OPENING = chainState(
  [placed('door', [0, 0.1, 0]), placed('opening', [2.5, 0, 0]), placed('wall', [1, 1, 0], [0.96, 0.28, 0])],
  { ...BARE, box: false, shape: 'door', chosen: 1 },
);
const TURN_THEN_MOVE = inPlan([placed('the turn', [0, 0, 0], [0, 1, 0]), placed('the move', [3, 0, 0])], {
  carried: false,
});
const ON_A_GRID = inPlan([newLink('grid-placement', IN_METRES)], BARE);
const ALONG_A_CURVE = inPlan([newLink('linear-placement', IN_METRES)], BARE);

const footOf = (state: ChainState, links: readonly ChainLink[] = state.links): number[] =>
  translationOf(evaluateChain({ ...state, links }).matrix)
    .toArray()
    .slice(0, 2);

/** Every link, joined as in a file, but the numbers of the chosen one alone. */
function briefLines({ links, chosen }: ChainState, text: Excerpt): void {
  links.reduceRight<StepValue>((parent, link, index) => {
    const own = index === chosen ? text.entity(link.entity) : ELIDED;
    return isObjectPlacement(link)
      ? text.add('IfcLocalPlacement', [parent, own])
      : text.add('IfcMappedItem', [ELIDED, own]);
  }, null);
}

const DoorToSite = (): ReactNode => (
  <LabStep start={DOOR_TO_SITE} Picture={BuildingFigure} lines={briefLines}>
    {(state) => (
      <>
        <p>
          Seldom does one line of a file say where a door is. An <Ifc name="IfcMappedItem" /> says how its
          type is copied: here, mirrored. An <Ifc name="IfcLocalPlacement" /> says where that copy is in its
          storey. The storey is placed in the building, and the building on the site. Each knows only the one
          outside it.
        </p>
        <p>
          Follow <Term of="trail">the trail</Term> from the project’s origin, and you reach the hinge at{' '}
          <Live value={translationOf(evaluateChain(state).matrix)} />. Choose <Term of="offset">a link</Term>{' '}
          and drag it. All that is inside it comes along, though none of their numbers change. So a misplaced
          door is often not the door’s fault.
        </p>
      </>
    )}
  </LabStep>
);

const Order = (): ReactNode => (
  <LabStep
    start={TURN_THEN_MOVE}
    fields={['Location']}
    controls
    readout={({ state, onChange }) => (
      <Button icon={ArrowLeftRight} onClick={() => onChange({ ...state, links: state.links.toReversed() })}>
        Swap the order
      </Button>
    )}
  >
    {(state) => (
      <>
        <p>
          Turn on the spot and then get carried east, and you end up in the east. Get carried east first, and
          the turn swings you round the origin like a seat on a carousel. With {state.links[0]?.name} first,
          the F’s foot lands at <Live value={footOf(state)} />. The other way round it lands at{' '}
          <Live value={footOf(state, state.links.toReversed())} />.
        </p>
        <p>
          IFC always works from the inside out: a placement acts before the one that its PlacementRelTo names.
          Written as matrices, the first link stands on the right, next to the point: site · building · storey
          · door · target · p.
        </p>
      </>
    )}
  </LabStep>
);

const Opening = (): ReactNode => (
  <LabStep start={IN_ITS_OPENING} Picture={BuildingFigure} lines={briefLines}>
    {(state) => (
      <>
        <p>
          A wall is usually written whole, and its holes apart. Each hole is an{' '}
          <Ifc name="IfcOpeningElement" />: a box that is never drawn, but is cut out of the wall. A door then
          fills the opening.
        </p>
        <p>
          So the chain gains a link that you cannot see. The door is placed in the opening, and the opening in
          the wall. Drag <Term of="offset">the opening</Term>. The door goes with it, now to{' '}
          <Live value={footOf(state)} />, and its own numbers stay as they were.
        </p>
      </>
    )}
  </LabStep>
);

const Grid = (): ReactNode => (
  <LabStep start={ON_A_GRID} fields={['OffsetDistances', 'PlacementRefDirection']} hide={['badge']}>
    {(state) => (
      <>
        <p>
          An engineer says “the column at A1”. An <Ifc name="IfcGridPlacement" /> says the same: it names two
          grid axes, and stands where they cross. Move an axis, and all that stands on it follows.
        </p>
        <p>
          OffsetDistances steps aside first. Each distance is to the left of its own axis, as you walk along
          that axis, so for axis 1, which runs up the page, the right is negative. Drag{' '}
          <Term of="origin">the dot</Term>, now at <Live value={footOf(state)} />, and watch the two numbers.
        </p>
      </>
    )}
  </LabStep>
);

const Linear = (): ReactNode => (
  <LabStep start={ALONG_A_CURVE} fields={['DistanceAlong', 'OffsetLateral']} hide={['badge']}>
    {(state) => (
      <>
        <p>
          On a road or a railway, things are placed by how far along they are. An{' '}
          <Ifc name="IfcLinearPlacement" /> walks DistanceAlong down a curve, steps OffsetLateral to the left,
          and faces the way that the curve does there.
        </p>
        <p>
          Drag <Term of="probe">the point on the curve</Term>. The F is now at <Live value={footOf(state)} />,
          and turns with the bend, though no line holds an angle.
        </p>
      </>
    )}
  </LabStep>
);

export const CHAINS: Lesson = {
  id: 'chains',
  title: 'Chains',
  summary: 'From a door type to the site, one link at a time, and placements on grids and along curves.',
  entities: [
    'IfcMappedItem',
    'IfcRepresentationMap',
    'IfcLocalPlacement',
    'IfcGridPlacement',
    'IfcLinearPlacement',
  ],
  steps: [
    { id: 'door-to-site', title: 'From a door type to the site', Body: DoorToSite },
    { id: 'order', title: 'Order matters', Body: Order },
    { id: 'opening', title: 'A door is in its opening', Body: Opening },
    { id: 'grid', title: 'Where two axes cross', Body: Grid },
    { id: 'linear', title: 'Along a curve', Body: Linear },
  ],
  challenges: [
    {
      id: 'parent',
      title: 'Think like the parent',
      ask(dice) {
        const parent = placed('its parent', [1, 0, 0], [...dice.pick(...QUARTERS), 0]);
        const under = (Location: number[]): ChainState =>
          inPlan([placed('the element', Location), parent], BARE);
        return (
          <Match
            start={under([0, 0, 0])}
            target={under([dice.pick(2, 1, -1, 3), dice.pick(-3, -2, 2, 3), 0])}
            fields={['Location']}
            praise="An element’s numbers count along its parent’s axes, not the world’s."
          >
            <p>
              Put the F on the green ghost, where the whole chain ends. You may only change the element’s own
              Location, and its parent is turned.
            </p>
          </Match>
        );
      },
    },
    {
      id: 'find',
      title: 'Find the fault',
      ask: ({ round }) => (
        <FindTheFault
          puzzle="tower"
          round={round}
          prompt="One of this tower’s three doors is not in its place. Find the one link of its chain that is to blame."
        />
      ),
    },
  ],
};
