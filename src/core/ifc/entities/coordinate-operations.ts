import type { Measure } from '../../geometry/curves/entities.ts';
import type { MapConversionAttributes } from '../../geometry/map-conversion.ts';
import type { Unit } from '../units.ts';
import {
  entityType,
  isOfType,
  measureType,
  OUTSIDE,
  REAL,
  TEXT,
  type Attribute,
  type Description,
  type Entity,
  type WhereRule,
} from './description.ts';

type CrsAttributes = {
  Name: string | null;
  Description: string | null;
  GeodeticDatum: string | null;
  WellKnownText: string | null;
};
export type ProjectedCrs = CrsAttributes & {
  type: 'IfcProjectedCRS';
  VerticalDatum: string | null;
  MapProjection: string | null;
  MapZone: string | null;
  MapUnit: Unit | null;
};
export type GeographicCrs = CrsAttributes & {
  type: 'IfcGeographicCRS';
  PrimeMeridian: string | null;
  AngleUnit: Unit | null;
  HeightUnit: Unit | null;
};
export type CrsEntity = ProjectedCrs | GeographicCrs;

export type MapConversion = MapConversionAttributes & {
  type: 'IfcMapConversion' | 'IfcMapConversionScaled';
  TargetCRS: CrsEntity | null;
};
export type RigidOperation = {
  type: 'IfcRigidOperation';
  TargetCRS: CrsEntity | null;
  FirstCoordinate: Measure;
  SecondCoordinate: Measure;
  Height: number | null;
};
export type CoordinateOperation = MapConversion | RigidOperation;

export const projectedCrs = (Name: string | null, MapUnit: Unit | null = null): ProjectedCrs => ({
  type: 'IfcProjectedCRS',
  Name,
  Description: null,
  GeodeticDatum: null,
  VerticalDatum: null,
  MapProjection: null,
  MapZone: null,
  MapUnit,
  WellKnownText: null,
});

export const geographicCrs = (Name: string | null): GeographicCrs => ({
  type: 'IfcGeographicCRS',
  Name,
  Description: null,
  GeodeticDatum: null,
  PrimeMeridian: null,
  AngleUnit: null,
  HeightUnit: null,
  WellKnownText: null,
});

const text = (name: string, about: string): Attribute => ({ name, type: TEXT, optional: true, about });
const unit = (name: string, unitKind: 'LENGTHUNIT' | 'PLANEANGLEUNIT'): Attribute => ({
  name,
  type: { kind: 'unit', unitKind },
  optional: true,
  about: 'Omitted, it is the CRS’s own unit.',
});

const CRS_HEAD = [
  text('Name', 'EPSG: and a code, or WKT.'),
  text('Description', 'For information only.'),
  text('GeodeticDatum', 'For information only.'),
];
const WELL_KNOWN_TEXT: Attribute = {
  name: 'WellKnownText',
  type: { kind: 'wellKnownText' },
  optional: true,
  about: 'An IfcWellKnownText, for a CRS without an EPSG code.',
};

const NAME_OR_WKT: WhereRule<CrsEntity> = {
  declaredBy: 'IfcCoordinateReferenceSystem',
  name: 'NameOrWKT',
  requires: 'It has a Name or a WellKnownText',
  fault: ({ Name, WellKnownText }) =>
    Name !== null || WellKnownText !== null
      ? null
      : 'The CRS has neither a Name nor a WellKnownText, so nothing says which map is meant.',
};

function unitRule(
  declaredBy: string,
  name: string,
  attribute: string,
  kind: string,
  noun: string,
): WhereRule<CrsEntity> {
  return {
    declaredBy,
    name,
    requires: `${attribute} is a unit of ${noun}`,
    fault(crs) {
      const given = (crs as Entity)[attribute] as Unit | null;
      return !given || given.kind === kind
        ? null
        : `${attribute} is ${given.name}, which is not a unit of ${noun}.`;
    },
  };
}

const CRS_DESCRIPTIONS: Description<CrsEntity>[] = [
  {
    name: 'IfcProjectedCRS',
    attributes: [
      ...CRS_HEAD,
      text('VerticalDatum', 'What heights are measured from.'),
      text('MapProjection', 'For information only.'),
      text('MapZone', 'For information only.'),
      unit('MapUnit', 'LENGTHUNIT'),
      WELL_KNOWN_TEXT,
    ],
    rules: [NAME_OR_WKT, unitRule('IfcProjectedCRS', 'MapUnitIsLength', 'MapUnit', 'LENGTHUNIT', 'length')],
    example: projectedCrs('EPSG:25832'),
  },
  {
    name: 'IfcGeographicCRS',
    attributes: [
      ...CRS_HEAD,
      text('PrimeMeridian', 'For information only.'),
      unit('AngleUnit', 'PLANEANGLEUNIT'),
      unit('HeightUnit', 'LENGTHUNIT'),
      WELL_KNOWN_TEXT,
    ],
    rules: [
      NAME_OR_WKT,
      unitRule('IfcGeographicCRS', 'AngleUnitIsPlaneAngle', 'AngleUnit', 'PLANEANGLEUNIT', 'angle'),
      unitRule('IfcGeographicCRS', 'HeightUnitIsLength', 'HeightUnit', 'LENGTHUNIT', 'length'),
    ],
    example: geographicCrs('EPSG:4258'),
  },
];

const HEAD: Attribute[] = [
  { name: 'SourceCRS', type: OUTSIDE, about: 'The model’s own context.' },
  {
    name: 'TargetCRS',
    type: entityType('IfcCoordinateReferenceSystem', 'IfcProjectedCRS', 'IfcGeographicCRS'),
    dispensable: true,
    about: 'The map.',
  },
];

const CONVERSION: Attribute<MapConversion>[] = [
  ...HEAD,
  { name: 'Eastings', type: REAL, axis: 0, about: 'How far east the model’s origin is, in map units.' },
  { name: 'Northings', type: REAL, axis: 1, about: 'How far north it is, in map units.' },
  { name: 'OrthogonalHeight', type: REAL, axis: 2, about: 'How high it is, in map units.' },
  {
    name: 'XAxisAbscissa',
    type: REAL,
    optional: true,
    byDefault: ({ XAxisOrdinate }) => (XAxisOrdinate === null ? 1 : 0),
    about: 'The eastward part of the model’s X axis.',
  },
  {
    name: 'XAxisOrdinate',
    type: REAL,
    optional: true,
    byDefault: () => 0,
    about: 'The northward part of the model’s X axis.',
  },
  { name: 'Scale', type: REAL, optional: true, byDefault: () => 1, about: 'Project unit ÷ map unit.' },
];

const ONLY_PROJECTED: WhereRule<MapConversion> = {
  declaredBy: 'IfcMapConversion',
  name: 'TargetCRSOnlyProjected',
  requires: 'TargetCRS is an IfcProjectedCRS',
  formula: isOfType('IfcProjectedCRS', 'SELF\\IfcCoordinateOperation.TargetCRS'),
  fault: ({ TargetCRS }) =>
    TargetCRS?.type === 'IfcGeographicCRS'
      ? 'TargetCRS is geographic, but Eastings and Northings are lengths. Use a projected CRS, or an IfcRigidOperation.'
      : null,
};

const PLAIN = {
  TargetCRS: projectedCrs('EPSG:25832'),
  Eastings: 500_000,
  Northings: 5_600_000,
  OrthogonalHeight: 0,
  XAxisAbscissa: null,
  XAxisOrdinate: null,
  Scale: null,
};
const COORDINATE = measureType('IfcLengthMeasure', 'IfcPlaneAngleMeasure');

export const isLengthOrAngle = ({ type }: Measure): boolean =>
  type === 'IfcLengthMeasure' || type === 'IfcPlaneAngleMeasure';
export const isAngle = ({ type }: Measure): boolean => /PlaneAngle/i.test(type);

const RIGID: Description<RigidOperation> = {
  name: 'IfcRigidOperation',
  attributes: [
    ...HEAD,
    { name: 'FirstCoordinate', type: COORDINATE, axis: 0, about: 'Eastings, or longitude.' },
    { name: 'SecondCoordinate', type: COORDINATE, axis: 1, about: 'Northings, or latitude.' },
    {
      name: 'Height',
      type: REAL,
      optional: true,
      axis: 2,
      byDefault: () => 0,
      about: 'How high the model’s origin is.',
    },
  ],
  rules: [
    {
      declaredBy: 'IfcRigidOperation',
      name: 'SameCoordinateType',
      requires: 'Both coordinates are lengths, or both are angles',
      formula: ['IfcLengthMeasure', 'IfcPlaneAngleMeasure']
        .map((type) => `((${isOfType(type, 'FirstCoordinate')}) AND (${isOfType(type, 'SecondCoordinate')}))`)
        .join(' OR '),
      fault: ({ FirstCoordinate: first, SecondCoordinate: second }) =>
        [/LengthMeasure/i, /PlaneAngleMeasure/i].some(
          (kind) => kind.test(first.type) && kind.test(second.type),
        )
          ? null
          : `FirstCoordinate is an ${first.type} and SecondCoordinate an ${second.type}, so they make no position together.`,
    },
  ],
  example: {
    type: 'IfcRigidOperation',
    TargetCRS: PLAIN.TargetCRS,
    FirstCoordinate: { type: 'IfcLengthMeasure', value: PLAIN.Eastings },
    SecondCoordinate: { type: 'IfcLengthMeasure', value: PLAIN.Northings },
    Height: null,
  },
};

const OPERATIONS: Description<CoordinateOperation>[] = [
  {
    name: 'IfcMapConversion',
    attributes: CONVERSION,
    rules: [ONLY_PROJECTED],
    example: { type: 'IfcMapConversion', ...PLAIN },
  },
  {
    name: 'IfcMapConversionScaled',
    attributes: [
      ...CONVERSION,
      ...([0, 1, 2] as const).map((axis) => ({
        name: `Factor${'XYZ'[axis]}`,
        type: REAL,
        axis,
        about: `Stretches the model’s own ${'XYZ'[axis]} axis, before the turn.`,
      })),
    ],
    rules: [ONLY_PROJECTED],
    example: { type: 'IfcMapConversionScaled', ...PLAIN, FactorX: 1, FactorY: 1, FactorZ: 1 },
  },
  RIGID,
];

export const OPERATION_DESCRIPTIONS: Description[] = [...OPERATIONS, ...CRS_DESCRIPTIONS];
export const OPERATION_TYPES = OPERATIONS.map(({ name }) => name);
export const isCoordinateOperation = (entity: Entity): entity is CoordinateOperation =>
  OPERATION_TYPES.includes(entity.type);

/** A rigid operation as the conversion that only translates. */
export function asConversion(operation: CoordinateOperation): MapConversion {
  if (operation.type !== 'IfcRigidOperation') return operation;
  const { TargetCRS, FirstCoordinate, SecondCoordinate, Height } = operation;
  return {
    ...PLAIN,
    type: 'IfcMapConversion',
    TargetCRS,
    Eastings: FirstCoordinate.value,
    Northings: SecondCoordinate.value,
    OrthogonalHeight: Height ?? 0,
  };
}

export function originOf(operation: CoordinateOperation): [number, number, number] {
  const { Eastings, Northings, OrthogonalHeight } = asConversion(operation);
  return [Eastings, Northings, OrthogonalHeight];
}

/** The operation with its origin at another point of the map. */
export function withOrigin<T extends CoordinateOperation>(
  operation: T,
  [east, north, height]: readonly number[],
): T {
  if (operation.type !== 'IfcRigidOperation')
    return {
      ...operation,
      Eastings: east,
      Northings: north,
      OrthogonalHeight: height ?? operation.OrthogonalHeight,
    };
  const { FirstCoordinate, SecondCoordinate, Height } = operation;
  return {
    ...operation,
    FirstCoordinate: { ...FirstCoordinate, value: east },
    SecondCoordinate: { ...SecondCoordinate, value: north },
    Height: height === undefined || height === (Height ?? 0) ? Height : height,
  };
}

/** The conversion with its X axis at an angle from east. */
export function withHeading(conversion: MapConversion, angle: number, decimals: number): MapConversion {
  const rounded = (value: number): number => Number(value.toFixed(decimals)) + 0;
  return { ...conversion, XAxisAbscissa: rounded(Math.cos(angle)), XAxisOrdinate: rounded(Math.sin(angle)) };
}

/** Values that no WHERE rule forbids, but that leave no usable conversion. Each message names its attribute. */
export function conversionFaults(operation: CoordinateOperation): { attribute: string; message: string }[] {
  const conversion = asConversion(operation);
  const faults = (['Scale', 'FactorX', 'FactorY', 'FactorZ'] as const).flatMap((attribute) => {
    const value = conversion[attribute] ?? 1;
    const effect =
      value === 0
        ? 'zero, which flattens the model on the map'
        : 'negative, which mirrors the model on the map';
    return value > 0 ? [] : [{ attribute: attribute as string, message: `${attribute} is ${effect}.` }];
  });
  const { XAxisAbscissa: x, XAxisOrdinate: y } = conversion;
  if (!x && !y && (x !== null || y !== null))
    faults.push({
      attribute: 'XAxisAbscissa',
      message: 'XAxisAbscissa and XAxisOrdinate are both zero, so they give no angle. No turn is made.',
    });
  return faults;
}
