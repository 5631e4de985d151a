import { ArrowLeftRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { isOperator, type Placement3D } from '../../../core/geometry/transform.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { Button } from '../../ui/Button.tsx';
import { Answer } from '../challenges/Answer.tsx';
import { FindTheFault } from '../challenges/FindTheFault.tsx';
import { judgeMatrix } from '../challenges/judge.ts';
import { BuildingFigure } from '../figures/BuildingFigure.tsx';
import { chainLines, matrixOfChain, type Chain, type ChainLink } from '../figures/chain.ts';
import { ChainFigure } from '../figures/ChainFigure.tsx';
import { ELIDED, type Excerpt } from '../figures/excerpt.ts';
import { FigureStep } from '../figures/LabStep.tsx';
import type { Controlled } from '../figures/Sketch.tsx';
import { StepLines } from '../figures/StepLines.tsx';
import type { Lesson } from '../lesson.ts';
import { Ifc, Live, Prose, Term } from '../prose.tsx';

const placement = (Location: number[], RefDirection = [1, 0, 0]): Placement3D => ({
  type: 'IfcAxis2Placement3D',
  Location,
  Axis: [0, 0, 1],
  RefDirection,
});
const PLACING = ['Location', 'RefDirection'];

const DOOR_TO_SITE: ChainLink[] = [
  {
    name: 'MappingTarget',
    entity: operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0], LocalOrigin: [1, 0, 0] }),
    fields: ['Axis1', 'LocalOrigin'],
  },
  { name: 'door', entity: placement([3, 2, 0]), fields: PLACING },
  { name: 'storey', entity: placement([0, 0, 3]), fields: PLACING },
  { name: 'building', entity: placement([3, 1, 0], [0.96, 0.28, 0]), fields: PLACING },
  { name: 'site', entity: placement([3, -1, 0]), fields: PLACING },
];

const TURN_THEN_MOVE: ChainLink[] = [
  { name: 'the turn', entity: operator2D({ Axis1: [0, 1] }), fields: ['Axis1'] },
  { name: 'the move', entity: operator2D({ LocalOrigin: [3, 0] }), fields: ['LocalOrigin'] },
];

const underTurnedParent = (LocalOrigin: number[]): ChainLink[] => [
  { name: 'the element', entity: operator2D({ LocalOrigin }), fields: ['LocalOrigin'] },
  { name: 'its parent', entity: operator2D({ Axis1: [0, 1], LocalOrigin: [1, 0] }), fields: [] },
];
const TARGET = matrixOfChain(underTurnedParent([2, -3]));

function linkLines({ links, chosen }: Chain, text: Excerpt): void {
  const { entity } = links[chosen]!;
  const outside = chosen === links.length - 1 ? null : ELIDED;
  text.add(isOperator(entity) ? 'IfcMappedItem' : 'IfcLocalPlacement', [outside, text.entity(entity)]);
}

const DoorToSite = (): ReactNode => (
  <FigureStep
    start={{ links: DOOR_TO_SITE, chosen: 2 }}
    figure={(props) => <BuildingFigure {...props} />}
    lines={linkLines}
  >
    {({ links }) => (
      <>
        <p>
          Seldom does one line of a file say where a door is. An <Ifc name="IfcMappedItem" /> says how its
          type is copied: here, mirrored. An <Ifc name="IfcLocalPlacement" /> says where that copy is in its
          storey. The storey is placed in the building, and the building on the site. Each knows only the one
          outside it.
        </p>
        <p>
          Follow <Term of="trail">the trail</Term> from the project’s origin, and you reach the hinge at{' '}
          <Live value={translationOf(matrixOfChain(links))} />. Choose <Term of="offset">a link</Term> and
          drag it. All that is inside it comes along, though none of their numbers change. So a misplaced door
          is often not the door’s fault.
        </p>
      </>
    )}
  </FigureStep>
);

const originOf = (links: Chain['links']): number[] =>
  translationOf(matrixOfChain(links)).toArray().slice(0, 2);

const swappable = ({ value, onChange }: Controlled<Chain>): ReactNode => (
  <ChainFigure value={value} onChange={onChange}>
    <Button icon={ArrowLeftRight} onClick={() => onChange({ ...value, links: value.links.toReversed() })}>
      Swap the order
    </Button>
  </ChainFigure>
);

const Order = (): ReactNode => (
  <FigureStep start={{ links: TURN_THEN_MOVE, chosen: 0 }} figure={swappable} lines={chainLines}>
    {({ links }) => (
      <>
        <p>
          Turn on the spot and then get carried east, and you end up in the east. Get carried east first, and
          the turn swings you round the origin like a seat on a carousel. With {links[0]?.name} first, the F’s
          foot lands at <Live value={originOf(links)} />. The other way round it lands at{' '}
          <Live value={originOf(links.toReversed())} />.
        </p>
        <p>
          IFC always works from the inside out. Written as matrices, the first link stands on the right, next
          to the point: site · building · storey · door · target · p.
        </p>
      </>
    )}
  </FigureStep>
);

function InParentsTerms(): ReactNode {
  const [chain, setChain] = useState<Chain>({ links: underTurnedParent([0, 0]), chosen: 0 });
  return (
    <>
      <Prose>
        <p>
          Put the F on the green ghost, where the whole chain ends. You may only change the element’s own
          origin, and its parent is turned.
        </p>
      </Prose>
      <ChainFigure value={chain} onChange={setChain} target={TARGET} />
      <Answer
        given={chain.links.map(({ entity }) => entity)}
        judge={() => judgeMatrix(matrixOfChain(chain.links), TARGET, 2)}
        praise="An element’s numbers count along its parent’s axes, not the world’s."
      />
      <StepLines of={(text) => chainLines(chain, text)} />
    </>
  );
}

export const CHAINS: Lesson = {
  id: 'chains',
  title: 'Chains',
  summary: 'From a door type to the site, one link at a time, and why their order matters.',
  entities: ['IfcMappedItem', 'IfcRepresentationMap', 'IfcLocalPlacement'],
  steps: [
    { id: 'door-to-site', title: 'From a door type to the site', Body: DoorToSite },
    { id: 'order', title: 'Order matters', Body: Order },
  ],
  challenges: [
    { id: 'parent', title: 'Think like the parent', Body: InParentsTerms },
    {
      id: 'find',
      title: 'Find the fault',
      Body: () => (
        <FindTheFault
          puzzle="tower"
          prompt="One of this tower’s three doors hangs in mid-air. Find the one link of its chain that is to blame."
        />
      ),
    },
  ],
};
