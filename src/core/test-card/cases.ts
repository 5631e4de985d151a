import type { Operator2D, Operator3D, Placement3D } from '../geometry/transform.ts';
import type { Coordinates } from '../geometry/vectors.ts';
import type { SchemaName } from '../ifc/schema.ts';
import { operator2D, operator3D } from '../ifc/writing/operators.ts';
import { LETTER_F, LETTER_P } from './letter.ts';

export const SCHEMAS = ['IFC2X3', 'IFC4', 'IFC4X3'] as const satisfies SchemaName[];

/** One way of putting the letter somewhere. The schema gives each exactly one answer. */
export interface Case {
  /** People quote these, so a case keeps its number, and new ones go at the end. */
  number: number;
  title: string;
  about: string;
  /** The first schema that can say it. */
  since?: SchemaName;
  /** What is done to the profile before it is extruded. */
  profile?: Operator2D | 'mirrored' | 'offset';
  /** The MappingTargets, innermost first. */
  targets?: Operator3D[];
  axes?: Pick<Placement3D, 'Axis' | 'RefDirection'>;
  /** It stands this far along X and Y from where a grid's axes cross, or from the start of an alignment. */
  positioned?: { by: 'grid' | 'alignment'; at: [x: number, y: number] };
}

const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const PLAIN = { Axis1: X, Axis2: Y, Axis3: Z };
const QUARTER_TURN = { Axis1: Y, Axis2: [-1, 0, 0], Axis3: Z };

const UNNUMBERED: Omit<Case, 'number'>[] = [
  {
    title: 'A plain turn',
    about: 'Three perpendicular axes, all written out. This is the control, which any viewer should pass.',
    targets: [operator3D({ ...QUARTER_TURN, LocalOrigin: [0.5, 0.5, 0] })],
  },
  {
    title: 'A mirror, written out',
    about: 'Axis1 is reversed and the other two are not, so the axes are left-handed.',
    targets: [operator3D({ ...PLAIN, Axis1: [-1, 0, 0] })],
  },
  {
    title: 'A mirror by omission',
    about: 'Axis1 is reversed, and the omitted Axis2 defaults to (0, 1, 0). That is no half turn.',
    targets: [operator3D({ Axis1: [-1, 0, 0] })],
  },
  {
    title: 'A turn by Axis1 alone',
    about: 'The default Axis2 is not square to Axis1, and has to be projected.',
    targets: [operator3D({ Axis1: [0.8, 0.6, 0] })],
  },
  {
    title: 'A skew Axis2',
    about: 'Axis2 only picks a side, so the letter stays upright.',
    targets: [operator3D({ ...PLAIN, Axis2: [0.6, 0.8, 0] })],
  },
  {
    title: 'A leaning Axis1',
    about: 'Axis3 is obeyed exactly and Axis1 gives way, so the letter lies flat.',
    targets: [operator3D({ ...PLAIN, Axis1: [0.8, 0, 0.6] })],
  },
  {
    title: 'A tilt by Axis3 alone',
    about: 'Both other axes come from their defaults, projected square to Axis3.',
    targets: [operator3D({ Axis3: [0, -0.6, 0.8] })],
  },
  {
    title: 'Long directions',
    about: 'The axes are perpendicular but not of length one. Only their directions count.',
    targets: [operator3D({ Axis1: [1.2, 0.9, 0], Axis2: [-0.9, 1.2, 0], Axis3: [0, 0, 2] })],
  },
  {
    title: 'A scale and a move',
    about: 'Scale acts on the shape, and not on LocalOrigin.',
    targets: [operator3D({ ...PLAIN, Scale: 1.3, LocalOrigin: [1.5, 1, 0] })],
  },
  {
    title: 'Omitted scales',
    about: 'An omitted Scale2 or Scale3 takes the value of Scale, not 1.',
    targets: [operator3D({ ...PLAIN, Scale: 1.3, Scale2: null })],
  },
  {
    title: 'A stretch and a turn',
    about: 'The scales act along the letter’s own axes, before the turn.',
    targets: [operator3D({ ...QUARTER_TURN, Scale: 1.8, Scale2: 0.8, Scale3: 1 })],
  },
  {
    title: 'A move inside a turn',
    about: 'One mapped item holds another, and the inner operator acts first.',
    targets: [operator3D({ ...PLAIN, LocalOrigin: [0.8, 0, 0] }), operator3D(QUARTER_TURN)],
  },
  {
    title: 'A turn inside a stretch',
    about: 'Neither operator shears, but together they do.',
    targets: [
      operator3D({ Axis1: [0.8, 0.6, 0], Axis2: [-0.6, 0.8, 0], Axis3: Z }),
      operator3D({ ...PLAIN, Scale: 1.3, Scale2: 0.85, Scale3: 1 }),
    ],
  },
  {
    title: 'A leaning RefDirection',
    about: 'A placement projects its RefDirection square to its Axis, so the letter lies flat.',
    axes: { Axis: Z, RefDirection: [0.64, 0.48, 0.6] },
  },
  {
    title: 'A profile turned by Axis1 alone',
    about: 'In 2D, an omitted Axis2 is a quarter turn from Axis1.',
    profile: operator2D({ Axis1: [0.8, 0.6] }),
  },
  {
    title: 'A stretched profile',
    about: 'A 2D operator with a scale for each axis.',
    profile: operator2D({ Axis1: [1, 0], Axis2: [0, 1], Scale: 1.6, Scale2: 1 }),
  },
  {
    title: 'On a grid',
    about: 'The letter is placed by its offsets from two grid axes.',
    positioned: { by: 'grid', at: [0.6, 0.8] },
  },
  {
    title: 'An offset curve',
    about: 'The bowl of this P is a small circle, offset outwards.',
    profile: 'offset',
  },
  {
    title: 'A mirrored profile',
    about: 'IfcMirroredProfileDef derives its own operator, which reverses x.',
    since: 'IFC4',
    profile: 'mirrored',
  },
  {
    title: 'Along an alignment',
    about: 'The letter is placed along and beside a line, which has a placement of its own.',
    since: 'IFC4X3',
    positioned: { by: 'alignment', at: [0.8, 0.5] },
  },
];

export const CASES: readonly Case[] = UNNUMBERED.map((each, index) => ({ number: index + 1, ...each }));

export const casesIn = (schema: SchemaName): Case[] =>
  CASES.filter(({ since = 'IFC2X3' }) => SCHEMAS.indexOf(since) <= SCHEMAS.indexOf(schema));

export const outlineOf = ({ profile }: Case): Coordinates[] => (profile === 'offset' ? LETTER_P : LETTER_F);
