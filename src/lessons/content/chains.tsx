import { ArrowLeftRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { translationOf } from '../../geometry/matrices.ts';
import type { Placement3D } from '../../geometry/transform.ts';
import { operator2D, operator3D } from '../../lab/operator/presets.ts';
import { Button } from '../../ui/Button.tsx';
import { Answer } from '../challenges/Answer.tsx';
import { FindTheFault } from '../challenges/FindTheFault.tsx';
import { judgeMatrix } from '../challenges/judge.ts';
import { ChainFigure, matrixOfChain, type ChainLink } from '../figures/ChainFigure.tsx';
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
  { name: 'door', entity: placement([2, 0, 0]), fields: PLACING },
  { name: 'storey', entity: placement([0, 0, 3]), fields: PLACING },
  { name: 'site', entity: placement([1, 1, 0], [1, 1, 0]), fields: PLACING },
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

function DoorToSite(): ReactNode {
  const [links, setLinks] = useState(DOOR_TO_SITE);
  return (
    <>
      <Prose>
        <p>
          No line of an IFC file says where a door is. One says how its type is copied, through an{' '}
          <Ifc name="IfcMappedItem" />. Another, an <Ifc name="IfcLocalPlacement" />, says where the copy is
          in its storey. The storey is placed in the building, and the building on the site. Each knows only
          the one outside it.
        </p>
        <p>
          Step through the links below. The left pane shows what each one does, from the{' '}
          <Term of="ghost">ghost</Term> to the solid; the right goes through them all, and puts the door’s
          hinge at <Live value={translationOf(matrixOfChain(links))} />. Move the{' '}
          <Term of="origin">storey</Term>, and the door follows though none of its own numbers change. So a
          misplaced door is often not the door’s fault.
        </p>
      </Prose>
      <ChainFigure links={links} onChange={setLinks} shape="door" />
    </>
  );
}

function Order(): ReactNode {
  const [links, setLinks] = useState(TURN_THEN_MOVE);
  const originOf = (chain: ChainLink[]): number[] =>
    translationOf(matrixOfChain(chain)).toArray().slice(0, 2);
  return (
    <>
      <Prose>
        <p>
          Turn on the spot and then get carried east, and you end up in the east. Get carried east first, and
          the turn swings you round <Term of="origin">the origin</Term> like a seat on a carousel. With{' '}
          {links[0]?.name} first, the F’s foot lands at <Live value={originOf(links)} />. The other way round
          it lands at <Live value={originOf(links.toReversed())} />.
        </p>
        <p>
          IFC always works from the inside out. Written as matrices, the first link stands on the right, next
          to the point: site · storey · door · target · p.
        </p>
      </Prose>
      <ChainFigure links={links} onChange={setLinks}>
        <Button icon={ArrowLeftRight} onClick={() => setLinks(links.toReversed())}>
          Swap the order
        </Button>
      </ChainFigure>
    </>
  );
}

function InParentsTerms(): ReactNode {
  const [links, setLinks] = useState(() => underTurnedParent([0, 0]));
  return (
    <>
      <Prose>
        <p>
          Put the F on the green ghost in the right pane. You may only change the element’s own origin, and
          its parent is turned.
        </p>
      </Prose>
      <ChainFigure links={links} onChange={setLinks} target={TARGET} />
      <Answer
        judge={() => judgeMatrix(matrixOfChain(links), TARGET, 2)}
        praise="An element’s numbers count along its parent’s axes, not the world’s."
      />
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
