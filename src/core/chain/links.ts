import type { CurveEntity } from '../geometry/curves/entities.ts';
import { isOperator, spaceOf, type TransformEntity } from '../geometry/transform.ts';
import type { Coordinates } from '../geometry/vectors.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import type { GridAxis, GridIntersection, LinearAxisPlacement } from '../ifc/entities/positioning.ts';
import { isTransform } from '../ifc/entities/transforms.ts';
import type { Unit } from '../ifc/units.ts';

// A chain that stands free of any file, with each link's attributes in it. Share links hold these types.

interface Named {
  /** Whose it is, such as “storey”. */
  name: string | null;
  /** A link that is off keeps its place and its numbers, and does nothing. */
  isOn: boolean;
}

export interface TransformLink extends Named {
  kind: 'profile-operator' | 'solid-position' | 'mapping-origin' | 'mapping-target' | 'local-placement';
  entity: TransformEntity;
}

export interface GridLink extends Named {
  kind: 'grid-placement';
  entity: GridIntersection;
  axes: readonly [GridAxis, GridAxis];
  /** PlacementRefDirection. */
  direction: Coordinates | null;
}

export interface LinearLink extends Named {
  kind: 'linear-placement';
  entity: LinearAxisPlacement;
  curve: CurveEntity;
}

export interface MapLink extends Named {
  kind: 'map';
  entity: CoordinateOperation;
}

export type ChainLink = TransformLink | GridLink | LinearLink | MapLink;
export type ChainLinkKind = ChainLink['kind'];

export interface Chain {
  /** The first acts first. */
  links: readonly ChainLink[];
  lengthUnit: Unit;
  /** In which the arcs of grids and curves are trimmed. */
  angleUnit: Unit;
}

/** A profile, extruded upwards. */
export interface Prism {
  /** Each is an outline, and then its holes. */
  areas: readonly (readonly (readonly Coordinates[])[])[];
  depth: number;
}

export const MAX_LINKS = 100;

const OPERATOR = 'IfcCartesianTransformationOperator';
const OPERATORS_2D = [`${OPERATOR}2D`, `${OPERATOR}2DnonUniform`];
const OPERATORS_3D = [`${OPERATOR}3D`, `${OPERATOR}3DnonUniform`];
const PLACEMENT_3D = ['IfcAxis2Placement3D'];

interface Role {
  title: string;
  /** The entity that makes it a link. */
  holder: string;
  /** Links go in rising rank. */
  rank: number;
  /** A chain has at most one. */
  isSingle?: boolean;
  /** The entities that can be chosen for it, around a solid. */
  types?: readonly string[];
  about: string;
}

export const ROLES: Record<ChainLinkKind, Role> = {
  'profile-operator': {
    title: 'Profile operator',
    holder: 'IfcDerivedProfileDef',
    rank: 0,
    types: OPERATORS_2D,
    about: 'It acts on the flat outline, before that is extruded.',
  },
  'solid-position': {
    title: 'Solid Position',
    holder: 'IfcExtrudedAreaSolid',
    rank: 1,
    isSingle: true,
    types: PLACEMENT_3D,
    about: 'It puts the extruded solid in its representation.',
  },
  'mapping-origin': {
    title: 'MappingOrigin',
    holder: 'IfcRepresentationMap',
    rank: 2,
    types: PLACEMENT_3D,
    about: 'It belongs to the shared shape, and acts on every copy before that copy’s MappingTarget.',
  },
  'mapping-target': {
    title: 'MappingTarget',
    holder: 'IfcMappedItem',
    rank: 2,
    types: OPERATORS_3D,
    about: 'It says where one copy of a shared shape goes.',
  },
  'local-placement': {
    title: 'Local placement',
    holder: 'IfcLocalPlacement',
    rank: 3,
    types: PLACEMENT_3D,
    about: 'It counts along the axes of the next placement out, which its PlacementRelTo names.',
  },
  'grid-placement': {
    title: 'Grid placement',
    holder: 'IfcGridPlacement',
    rank: 3,
    about: 'It stands where two grid axes cross. The next placement out is the grid’s.',
  },
  'linear-placement': {
    title: 'Linear placement',
    holder: 'IfcLinearPlacement',
    rank: 3,
    about: 'It stands at a distance along a curve. The next placement out is the curve’s.',
  },
  map: {
    title: 'Map conversion',
    holder: 'IfcCoordinateOperation',
    rank: 4,
    isSingle: true,
    about: 'It takes the whole project onto a map.',
  },
};

export const isTransformLink = (link: ChainLink): link is TransformLink => isTransform(link.entity);
export const isObjectPlacement = ({ kind }: Pick<ChainLink, 'kind'>): boolean => kind.endsWith('-placement');
export const titleOf = ({ kind, name }: ChainLink): string => name ?? ROLES[kind].title;

/** Unless it is told, an entity takes the role that it most often has. */
export const transformLink = (
  entity: TransformEntity,
  kind: TransformLink['kind'] = isOperator(entity)
    ? spaceOf(entity) === 2
      ? 'profile-operator'
      : 'mapping-target'
    : 'local-placement',
  name: string | null = null,
): TransformLink => ({ kind, entity, name, isOn: true });

/** Whether the schema lets that entity stand in that role. */
export function fitsRole({ kind, entity }: Pick<TransformLink, 'kind' | 'entity'>): boolean {
  if (kind === 'profile-operator' || kind === 'solid-position')
    return ROLES[kind].types!.includes(entity.type);
  return isOperator(entity) === (kind === 'mapping-target');
}

/** Whether IFC can say these links in this order. */
export const isWritable = (links: readonly ChainLink[]): boolean =>
  links.length <= MAX_LINKS &&
  links.some(({ kind }) => kind !== 'map') &&
  links.every(({ kind }, index) => {
    const next = links[index + 1]?.kind;
    if (kind === 'mapping-origin') return next === 'mapping-target';
    return !next || (ROLES[kind].rank <= ROLES[next].rank && !(kind === next && ROLES[kind].isSingle));
  });

/** A MappingOrigin and its MappingTarget go together. The range of the links that go with this one. */
function unitAround(links: readonly ChainLink[], index: number): [from: number, to: number] {
  const from = links[index - 1]?.kind === 'mapping-origin' ? index - 1 : index;
  return [from, from + (links[from]?.kind === 'mapping-origin' ? 2 : 1)];
}

const ifWritable = (links: ChainLink[]): ChainLink[] | null => (isWritable(links) ? links : null);

// Each of these gives null if IFC could not write the result.

/** With a link in the nearest place to just outside `after`. */
export function withLinkAdded(
  links: readonly ChainLink[],
  link: ChainLink,
  after: number,
): ChainLink[] | null {
  const places = [...links.keys(), links.length].sort(
    (a, b) => Math.abs(a - after - 1) - Math.abs(b - after - 1),
  );
  return places.map((place) => links.toSpliced(place, 0, link)).find(isWritable) ?? null;
}

/** A MappingTarget takes its MappingOrigin along. */
export function withLinkRemoved(links: readonly ChainLink[], index: number): ChainLink[] | null {
  const [from] = unitAround(links, index);
  return ifWritable(links.toSpliced(from, index + 1 - from));
}

/** Past its neighbour: outwards for 1, and inwards for −1. */
export function withLinkMoved(links: readonly ChainLink[], index: number, way: 1 | -1): ChainLink[] | null {
  const own = unitAround(links, index);
  const neighbour = way > 0 ? own[1] : own[0] - 1;
  if (!links[neighbour]) return null;
  const [inner, outer] = way > 0 ? [own, unitAround(links, neighbour)] : [unitAround(links, neighbour), own];
  return ifWritable(
    links.toSpliced(inner[0], outer[1] - inner[0], ...links.slice(...outer), ...links.slice(...inner)),
  );
}
