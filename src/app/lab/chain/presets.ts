import { transformLink, type TransformLink } from '../../../core/chain/links.ts';
import { METRE } from '../../../core/ifc/units.ts';
import { operator2D, operator3D, placement3D } from '../../../core/ifc/writing/operators.ts';
import { chainState, operatorState, type ChainState, type Preset } from '../state.ts';
import { newLink } from './edits.ts';

const IN_METRES = { size: 1, lengthUnit: METRE };
/** A long chain has enough to show without them. */
const BARE = { carried: false, box: false, ghost: false };

export const placed = (
  name: string,
  Location: number[],
  RefDirection: number[] | null = null,
): TransformLink => transformLink(placement3D(Location, RefDirection), 'local-placement', name);

export const CHAIN_PRESETS: Preset<ChainState>[] = [
  {
    name: 'Mirror',
    about:
      'Axis1 points back along X while Axis2 stays, so the F is mirrored. Drag a ring, or the black dot.',
    state: operatorState(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0], LocalOrigin: [-1, 0, 0] }), {
      box: false,
    }),
  },
  {
    name: 'Mirror and stretch',
    about:
      'Each axis has a scale of its own, on a square handle. Together they make the unit cube twice as big.',
    state: operatorState(
      operator3D({
        Axis1: [-1, 0, 0],
        Axis2: [0, 1, 0],
        LocalOrigin: [-0.6, 0, 0],
        Scale: 1.25,
        Scale2: 1.6,
        Scale3: 1,
      }),
    ),
  },
  {
    name: 'Identity',
    about: 'Everything optional is omitted ($). The grey numbers are the defaults in force.',
    state: operatorState(operator3D()),
  },
  {
    name: 'Turn',
    about: 'Both axes turn together, so the door keeps its hand.',
    state: operatorState(operator3D({ Axis1: [0, 1, 0], Axis2: [-1, 0, 0], LocalOrigin: [2.5, 0, 0] }), {
      shape: 'door',
      probe: [1, 0, 2],
    }),
  },
  {
    name: 'False half turn',
    about: 'It looks like a half turn, but the omitted Axis2 defaults to (0, 1, 0), which makes it a mirror.',
    state: operatorState(operator3D({ Axis1: [-1, 0, 0], LocalOrigin: [-1, 0, 0] }), {
      shape: 'stair',
      probe: [1.6, 1.9, 1.36],
    }),
  },
  {
    name: 'Skew axes',
    about: 'The dashed axes are not perpendicular. Projection makes U so, and nothing shears.',
    state: operatorState(operator3D({ Axis1: [1, 0.3, 0.6], Axis2: [0.7, 1, 0], LocalOrigin: [2, 0, 0] })),
  },
  {
    name: 'Scale defaults',
    about: 'The omitted Scale2 and Scale3 take the value of Scale, not 1.',
    state: operatorState(operator3D({ Scale: 1.5, Scale2: null, LocalOrigin: [2.5, 0, 0] }), {
      shape: 'house',
      probe: [2, 1, 0.7],
    }),
  },
  {
    name: 'Indeterminate',
    about: 'The default Axis2 lies along Axis1, so the schema has no answer. Real files do this.',
    state: operatorState(operator3D({ Axis1: [0, 1, 0], LocalOrigin: [-0.5, 0, 0] })),
  },
  {
    name: '2D mirror',
    about: 'In 2D, Axis2 only picks a side. Drag it across Axis1 and the F flips.',
    state: operatorState(operator2D({ Axis1: [1, 0], Axis2: [0.5, -1], LocalOrigin: [0, -0.5] })),
  },
  {
    name: '2D stretch',
    about:
      'The non-uniform 2D operator has a Scale for U1 and a Scale2 for U2, so the square becomes an oblong.',
    state: operatorState(operator2D({ LocalOrigin: [2, 0], Scale: 2, Scale2: 0.75 })),
  },
  {
    name: '2D stretch, turned',
    about: 'The stretch is along the shape’s own axes, and comes before the turn, so nothing shears.',
    state: operatorState(operator2D({ Axis1: [1, 1], LocalOrigin: [3, 0], Scale: 1.75, Scale2: 0.75 })),
  },
  {
    name: '2D scale default',
    about: 'An omitted Scale2 takes the value of Scale, not 1. Give it as 1, and only the width grows.',
    state: operatorState(operator2D({ LocalOrigin: [2, 0], Scale: 1.5, Scale2: null })),
  },
  {
    name: 'Placement',
    about: 'A placement derives Y as Z × X, so it can never mirror.',
    state: operatorState({
      type: 'IfcAxis2Placement3D',
      Location: [2.5, 0.5, 0],
      Axis: [0, -0.5, 1],
      RefDirection: [1, 0.5, 0],
    }),
  },
  {
    name: 'Door to site',
    about:
      'Each link knows only the next one out. Choose one above the picture and drag it: all inside it comes along.',
    state: chainState(
      [
        transformLink(operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 1, 0], LocalOrigin: [1, 0, 0] })),
        placed('door', [2, 1.5, 0]),
        placed('storey', [0, 0, 3]),
        placed('site', [3, -1, 0], [0.8, 0.6, 0]),
      ],
      { ...BARE, shape: 'door', chosen: 1, probe: [1, 0, 2] },
    ),
  },
  {
    name: 'Nested shear',
    about:
      'A turn inside a stretch shears the grid, though neither does alone. Move one link past the other, and it is gone.',
    state: chainState(
      [
        transformLink(operator3D({ Axis1: [1, 1, 0], Axis2: [-1, 1, 0] })),
        transformLink(operator3D({ LocalOrigin: [5, 0, 0], Scale: 2, Scale2: 1, Scale3: 1 })),
      ],
      { plan: true },
    ),
  },
  {
    name: 'On a grid',
    about:
      'Each offset counts to the left of its own axis. So for axis 1, which runs up the page, the right is negative.',
    state: chainState([newLink('grid-placement', IN_METRES)], { ...BARE, plan: true }),
  },
  {
    name: 'Along a curve',
    about:
      'A linear placement goes a distance along a curve, steps to the left, and faces the way that the curve does.',
    state: chainState([newLink('linear-placement', IN_METRES)], { ...BARE, plan: true }),
  },
  {
    name: 'Profile to map',
    about: 'The whole way, from a flat outline to Eastings and Northings. Press play to walk it.',
    state: chainState(
      [
        transformLink(operator2D({ Axis1: [-1, 0], Axis2: [0, 1], LocalOrigin: [1.3, 0] })),
        transformLink({ ...placement3D([0, 0.5, 0], [1, 0, 0]), Axis: [0, -1, 0] }, 'solid-position'),
        transformLink(operator3D({ LocalOrigin: [1.5, 0, 0], Scale: 1.5 })),
        placed('element', [2, 2, 0]),
        newLink('map', IN_METRES),
      ],
      { ...BARE, chosen: 3 },
    ),
  },
];
