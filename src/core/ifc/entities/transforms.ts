import {
  originOf,
  scalesOf,
  spaceOf,
  type Operator,
  type Placement,
  type Placement3D,
  type TransformEntity,
} from '../../geometry/transform.ts';
import { toVector3, unitVector, VANISHING_LENGTH, type Coordinates } from '../../geometry/vectors.ts';
import { formatVector } from '../../text/wording.ts';
import { formatExact } from '../../text/working.ts';
import {
  DIRECTION,
  isOfType,
  POINT,
  REAL,
  type Attribute,
  type Description,
  type Entity,
  type WhereRule,
} from './description.ts';

const OPERATOR = 'IfcCartesianTransformationOperator';

const unitAxis = (entity: TransformEntity, axis: number): number[] =>
  [0, 1, 2].slice(0, spaceOf(entity)).map((index) => (index === axis ? 1 : 0));

/** The schema switches its default X to (0, 1, 0) for a Z along +X, and not for one along −X. */
function defaultX(entity: TransformEntity, zAxis: Coordinates | null): number[] {
  const { x, y, z } = unitVector(zAxis ?? []) ?? toVector3([]);
  return unitAxis(entity, x > 0 && Math.hypot(y, z) < VANISHING_LENGTH ? 1 : 0);
}

const inPlane = (direction: Coordinates | null): Coordinates | null =>
  direction && unitVector(direction.slice(0, 2)) && direction;

function defaultAxis1(entity: Operator): number[] {
  if ('Axis3' in entity) return defaultX(entity, entity.Axis3);
  const [x = 0, y = 0] = inPlane(entity.Axis2) ?? [0, 1];
  return [y, 0 - x];
}

function defaultAxis2(entity: Operator): number[] {
  const [x = 0, y = 0] = inPlane(entity.Axis1) ?? [1, 0];
  return 'Axis3' in entity ? [0, 1, 0] : [0 - y, x];
}

const BASE: Attribute<Operator>[] = [
  {
    name: 'Axis1',
    type: DIRECTION,
    optional: true,
    axis: 0,
    byDefault: defaultAxis1,
    about: 'Aims U1, the new X axis.',
  },
  {
    name: 'Axis2',
    type: DIRECTION,
    optional: true,
    axis: 1,
    byDefault: defaultAxis2,
    about: 'Picks the side that U2, the new Y axis, is on.',
  },
  { name: 'LocalOrigin', type: POINT, about: 'Where the origin goes.' },
  {
    name: 'Scale',
    type: REAL,
    optional: true,
    byDefault: () => 1,
    about: 'Scales every axis that has no scale of its own.',
  },
];
const AXIS3: Attribute<Operator> = {
  name: 'Axis3',
  type: DIRECTION,
  optional: true,
  axis: 2,
  byDefault: () => [0, 0, 1],
  about: 'Is U3, the new Z axis, exactly.',
};
const scaleAttribute = (axis: 1 | 2): Attribute<Operator> => ({
  name: `Scale${axis + 1}`,
  type: REAL,
  optional: true,
  axis,
  byDefault: (entity) => entity.Scale ?? 1,
  about: `Scales along U${axis + 1}. Omitted, it takes Scale, not 1.`,
});

/** Negative scales reverse their axes. An odd number of them is a mirror, and two are a half turn. */
function effectOfScales(entity: Operator): string {
  const scales = scalesOf(entity).slice(0, spaceOf(entity));
  if (scales.every((scale) => scale === 0)) return 'which shrinks the shape to a point';
  if (scales.includes(0)) return 'and a zero scale flattens the shape';
  return scales.filter((scale) => scale < 0).length === 2
    ? 'and reversing two axes is a half turn; a turn belongs in Axis1 and Axis2'
    : 'which mirrors the shape; a mirror belongs in Axis2';
}

function positiveRule(declaredBy: string, alias: string, axis: 0 | 1 | 2): WhereRule<Operator> {
  const suffix = axis === 0 ? '' : axis + 1;
  return {
    declaredBy,
    alias,
    name: `Scale${suffix}GreaterZero`,
    requires: `Scl${suffix} > 0`,
    formula: `Scl${suffix} > 0.0`,
    fault(entity) {
      const scale = scalesOf(entity)[axis];
      return scale > 0 ? null : `Scl${suffix} is ${formatExact(scale)}, ${effectOfScales(entity)}.`;
    },
  };
}

function dimFormula(attribute: string, dim: number): string {
  if (attribute === 'LocalOrigin') return `SELF\\${OPERATOR}.Dim = ${dim}`;
  if (attribute === 'Location') return `SELF\\IfcPlacement.Location.Dim = ${dim}`;
  const name = /^Axis[12]$/.test(attribute) ? `SELF\\${OPERATOR}.${attribute}` : attribute;
  return `NOT EXISTS(${name}) OR (${name}.Dim = ${dim})`;
}

function dimRule(
  declaredBy: string,
  name: string,
  alias: string,
  attribute: string,
  dim: number,
): WhereRule<TransformEntity> {
  return {
    declaredBy,
    name,
    alias,
    requires: `${attribute} has ${dim} components`,
    formula: dimFormula(attribute, dim),
    dim: { attribute, count: dim },
    fault(entity) {
      const value = (entity as Entity)[attribute] as Coordinates | null;
      return !value || value.length === dim
        ? null
        : `${attribute} ${formatVector(value)} has ${value.length} components and needs ${dim}, so viewers have to guess.`;
    },
  };
}

const RULES_2D = [
  positiveRule(OPERATOR, 'WR1', 0),
  dimRule(`${OPERATOR}2D`, 'DimEqual2', 'WR1', 'LocalOrigin', 2),
  dimRule(`${OPERATOR}2D`, 'Axis1Is2D', 'WR2', 'Axis1', 2),
  dimRule(`${OPERATOR}2D`, 'Axis2Is2D', 'WR3', 'Axis2', 2),
];
const RULES_3D = [
  positiveRule(OPERATOR, 'WR1', 0),
  dimRule(`${OPERATOR}3D`, 'DimIs3D', 'WR1', 'LocalOrigin', 3),
  dimRule(`${OPERATOR}3D`, 'Axis1Is3D', 'WR2', 'Axis1', 3),
  dimRule(`${OPERATOR}3D`, 'Axis2Is3D', 'WR3', 'Axis2', 3),
  dimRule(`${OPERATOR}3D`, 'Axis3Is3D', 'WR4', 'Axis3', 3),
];

const PLAIN = { Axis1: null, Axis2: null, Scale: null };

const OPERATORS: Description<Operator>[] = [
  {
    name: `${OPERATOR}2D`,
    attributes: BASE,
    rules: RULES_2D,
    example: { type: `${OPERATOR}2D`, ...PLAIN, LocalOrigin: [0, 0] },
  },
  {
    name: `${OPERATOR}2DnonUniform`,
    attributes: [...BASE, scaleAttribute(1)],
    rules: [...RULES_2D, positiveRule(`${OPERATOR}2DnonUniform`, 'WR1', 1)],
    example: { type: `${OPERATOR}2DnonUniform`, ...PLAIN, LocalOrigin: [0, 0], Scale2: null },
  },
  {
    name: `${OPERATOR}3D`,
    attributes: [...BASE, AXIS3],
    rules: RULES_3D,
    example: { type: `${OPERATOR}3D`, ...PLAIN, LocalOrigin: [0, 0, 0], Axis3: null },
  },
  {
    name: `${OPERATOR}3DnonUniform`,
    attributes: [...BASE, AXIS3, scaleAttribute(1), scaleAttribute(2)],
    rules: [
      ...RULES_3D,
      positiveRule(`${OPERATOR}3DnonUniform`, 'WR1', 1),
      positiveRule(`${OPERATOR}3DnonUniform`, 'WR2', 2),
    ],
    example: {
      type: `${OPERATOR}3DnonUniform`,
      ...PLAIN,
      LocalOrigin: [0, 0, 0],
      Axis3: null,
      Scale2: null,
      Scale3: null,
    },
  },
];

const LOCATION: Attribute<Placement> = {
  name: 'Location',
  type: POINT,
  typeRule: 'LocationIsCP',
  about: 'Where the origin goes.',
};
const REF_DIRECTION: Attribute<Placement> = {
  name: 'RefDirection',
  type: DIRECTION,
  optional: true,
  axis: 0,
  about: 'Aims the X axis.',
  byDefault: (entity) => defaultX(entity, 'Axis' in entity ? entity.Axis : null),
};
const locationRule = (declaredBy: string): WhereRule<Placement> => ({
  declaredBy,
  name: 'LocationIsCP',
  requires: 'Location is an IfcCartesianPoint',
  formula: isOfType('IfcCartesianPoint', 'SELF\\IfcPlacement.Location'),
});

export const NOT_PARALLEL =
  'NOT EXISTS(Axis) OR NOT EXISTS(RefDirection) OR (IfcCrossProduct(Axis, RefDirection).Magnitude > 0.0)';

export function parallelFault({
  Axis,
  RefDirection,
}: Pick<Placement3D, 'Axis' | 'RefDirection'>): string | null {
  if (!Axis || !RefDirection) return null;
  const [z, x] = [Axis, RefDirection].map((direction) => unitVector(direction) ?? toVector3([]));
  return z!.cross(x!).length() > 1e-15
    ? null
    : `Axis ${formatVector(Axis)} and RefDirection ${formatVector(RefDirection)} span no plane, so there is no X axis.`;
}

const PLACEMENT_2D: Description<Placement> = {
  name: 'IfcAxis2Placement2D',
  attributes: [LOCATION, REF_DIRECTION],
  rules: [
    dimRule('IfcAxis2Placement2D', 'RefDirIs2D', 'WR1', 'RefDirection', 2),
    dimRule('IfcAxis2Placement2D', 'LocationIs2D', 'WR2', 'Location', 2),
    locationRule('IfcAxis2Placement2D'),
  ],
  example: { type: 'IfcAxis2Placement2D', Location: [0, 0], RefDirection: null },
};

const PLACEMENT_3D: Description<Placement3D> = {
  name: 'IfcAxis2Placement3D',
  attributes: [
    LOCATION,
    {
      name: 'Axis',
      type: DIRECTION,
      optional: true,
      axis: 2,
      byDefault: () => [0, 0, 1],
      about: 'Is the Z axis, exactly.',
    },
    REF_DIRECTION,
  ],
  rules: [
    dimRule('IfcAxis2Placement3D', 'LocationIs3D', 'WR1', 'Location', 3),
    dimRule('IfcAxis2Placement3D', 'AxisIs3D', 'WR2', 'Axis', 3),
    dimRule('IfcAxis2Placement3D', 'RefDirIs3D', 'WR3', 'RefDirection', 3),
    {
      declaredBy: 'IfcAxis2Placement3D',
      name: 'AxisToRefDirPosition',
      alias: 'WR4',
      requires: 'Axis and RefDirection are not parallel',
      formula: NOT_PARALLEL,
      fault: parallelFault,
    },
    {
      declaredBy: 'IfcAxis2Placement3D',
      name: 'AxisAndRefDirProvision',
      alias: 'WR5',
      requires: 'Axis and RefDirection are both given or both omitted',
      formula: 'NOT (EXISTS(Axis) XOR EXISTS(RefDirection))',
      fault: ({ Axis, RefDirection }) =>
        !Axis === !RefDirection
          ? null
          : `${Axis ? 'Axis is given without RefDirection' : 'RefDirection is given without Axis'}. Validators reject that, and viewers fill in the other one in their own ways.`,
    },
    locationRule('IfcAxis2Placement3D'),
  ],
  example: { type: 'IfcAxis2Placement3D', Location: [0, 0, 0], Axis: null, RefDirection: null },
};

export const TRANSFORM_DESCRIPTIONS: Description<TransformEntity>[] = [
  ...OPERATORS,
  PLACEMENT_2D,
  PLACEMENT_3D,
];
export const TRANSFORM_TYPES = TRANSFORM_DESCRIPTIONS.map(({ name }) => name);
export const isTransform = (entity: Entity): entity is TransformEntity =>
  TRANSFORM_TYPES.includes(entity.type);

/** The entity as another type, keeping what the two have in common. */
export function retyped(entity: TransformEntity, type: string): TransformEntity {
  const { example } = TRANSFORM_DESCRIPTIONS.find(({ name }) => name === type) ?? { example: entity };
  const from: Entity = entity;
  const fitted = (value: Entity[string]): Coordinates | null => {
    const resized = Array.isArray(value)
      ? [0, 1, 2].slice(0, spaceOf(example)).map((index) => Number(value[index] ?? 0))
      : [];
    return resized.length > 0 ? resized : null;
  };
  const [origin, x, z] = [
    fitted(originOf(entity)),
    fitted(from.Axis1 ?? from.RefDirection),
    fitted(from.Axis3 ?? from.Axis),
  ];
  const carried: Entity = {
    ...from,
    type,
    LocalOrigin: origin,
    Location: origin,
    Axis1: x,
    RefDirection: x,
    Axis2: fitted(from.Axis2),
    Axis3: z,
    Axis: z,
  };
  return Object.fromEntries(
    Object.keys(example).map((name) => [name, carried[name] ?? null]),
  ) as TransformEntity;
}
