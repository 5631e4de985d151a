// What the standard says beyond the entities' descriptions. Each note is keyed by the entity that declares it, so
// that subtypes inherit it.

export interface Derived {
  name: string;
  type: string;
  formula: string;
  about: string;
}

export interface Notes {
  /** What the entity is. The most specific one is shown. */
  definition?: string;
  /** How it works, and what the text asks beyond the WHERE rules. */
  points?: string[];
  /** The EXPRESS type and the meaning of each attribute that it declares. */
  attributes?: Record<string, [type: string, about: string]>;
  /** What an inherited attribute means here, where that differs. */
  inherited?: Record<string, string>;
  /** The entity of ISO 10303-42 that it is adapted from. */
  iso?: string;
  inverse?: Record<string, [type: string, about: string]>;
  derived?: Derived[];
  /** What each rule is for. */
  rules?: Record<string, string>;
  /** Differences between releases that the schema's tables do not show. */
  changes?: string[];
  lessons?: [id: string, title: string][];
}

const OPERATOR = 'IfcCartesianTransformationOperator';
const SAME_SPACE = 'If it is given, it must be in the same space as the rest.';
const NO_MIRROR_BY_SCALE =
  'Zero would flatten the shape, and a negative scale would reverse an axis, which is the directions’ job.';
const realsChanged = (names: string): string =>
  `IFC2X3 types ${names} as plain REAL. Since IFC4 it is IfcReal, and a file looks the same.`;

const scaleAlong = (axis: number): Pick<Notes, 'attributes' | 'derived' | 'rules'> => ({
  attributes: {
    [`Scale${axis}`]: ['IfcReal', `The scale along U${axis}, the shape’s own ${'XYZ'[axis - 1]} axis.`],
  },
  derived: [
    {
      name: `Scl${axis}`,
      type: 'IfcReal',
      formula: `NVL(Scale${axis}, Scl)`,
      about: `Scale${axis} if it is given. Otherwise it is Scl, not 1.`,
    },
  ],
  rules: { [`Scale${axis}GreaterZero`]: NO_MIRROR_BY_SCALE },
});
const [SECOND, THIRD] = [scaleAlong(2), scaleAlong(3)];

const axesNote = (name: string, space: number, formula: string, about: string): Derived[] => [
  { name, type: `LIST [${space}:${space}] OF IfcDirection`, formula, about },
];
const dimNote = (formula: string, about: string): Derived => ({
  name: 'Dim',
  type: 'IfcDimensionCount',
  formula,
  about,
});

const TRANSFORMS: Record<string, Notes> = {
  IfcRepresentationItem: {
    inverse: {
      LayerAssignment: [
        'SET [0:1] OF IfcPresentationLayerAssignment FOR AssignedItems',
        'The layer that this item is on, which overrides that of its representation.',
      ],
      StyledByItem: [
        'SET [0:1] OF IfcStyledItem FOR Item',
        'What gives this item its look, such as a colour or a line width.',
      ],
    },
    changes: ['The inverse attribute LayerAssignment is called LayerAssignments in IFC2X3.'],
  },
  [OPERATOR]: {
    attributes: {
      Axis1: [
        'IfcDirection',
        'The direction from which U1, the new X axis, is derived. Omitted, it is the old X axis, unless Axis3 is that axis too, and then the old Y.',
      ],
      Axis2: [
        'IfcDirection',
        'The direction from which U2, the new Y axis, is derived. Beside U1 it can only pick a side. Omitted, it is (0, 1, 0).',
      ],
      LocalOrigin: ['IfcCartesianPoint', 'The translation: the origin goes to this point.'],
      Scale: ['IfcReal', 'The scale of every axis that has none of its own.'],
    },
    derived: [
      {
        name: 'Scl',
        type: 'IfcReal',
        formula: 'NVL(Scale, 1.0)',
        about: 'Scale if it is given, and otherwise 1.',
      },
      dimNote('LocalOrigin.Dim', 'How many coordinates LocalOrigin has.'),
    ],
    rules: { ScaleGreaterZero: NO_MIRROR_BY_SCALE },
    changes: [realsChanged('Scale and Scl')],
    lessons: [
      ['columns', 'reading a matrix'],
      ['deriving-u', 'deriving U'],
      ['mirrors', 'mirrors'],
    ],
  },
  [`${OPERATOR}2D`]: {
    iso: 'cartesian_transformation_operator_2d',
    inherited: {
      Axis1:
        'The direction of U1, the new X axis. Omitted, U1 is a quarter turn clockwise from Axis2, or (1, 0) if that is omitted too.',
      Axis2:
        'Picks the side of U1 that U2, the new Y axis, is on. Omitted, U2 is the orthogonal complement of U1: a quarter turn anticlockwise, which IfcOrthogonalComplement computes.',
    },
    definition:
      'It moves, turns, mirrors and evenly scales geometry in a plane, such as the profile of an IfcDerivedProfileDef.',
    derived: axesNote(
      'U',
      2,
      'IfcBaseAxis(2, Axis1, Axis2, ?)',
      'Two perpendicular unit vectors, derived from Axis1 and then Axis2. They are the columns of T.',
    ),
    rules: { DimEqual2: 'A 2D operator works in a plane.', Axis1Is2D: SAME_SPACE, Axis2Is2D: SAME_SPACE },
  },
  [`${OPERATOR}2DnonUniform`]: {
    ...SECOND,
    definition:
      'It moves, turns and mirrors geometry in a plane, and scales it by two factors: Scale along its X axis, and Scale2 along its Y axis.',
    changes: [realsChanged('Scale2 and Scl2')],
    lessons: [['scale', 'scale']],
  },
  [`${OPERATOR}3D`]: {
    iso: 'cartesian_transformation_operator_3d',
    definition:
      'It moves, turns, mirrors and evenly scales geometry in space. An IfcMappedItem uses it to put a copy of a shape somewhere.',
    attributes: {
      Axis3: [
        'IfcDirection',
        'The exact direction of U3, the new Z axis. The other two give way to it. Omitted, it is (0, 0, 1).',
      ],
    },
    derived: axesNote(
      'U',
      3,
      'IfcBaseAxis(3, Axis1, Axis2, Axis3)',
      'Three perpendicular unit vectors, derived from Axis3, then Axis1, then Axis2. They are the columns of T.',
    ),
    rules: {
      DimIs3D: 'A 3D operator works in space.',
      Axis1Is3D: SAME_SPACE,
      Axis2Is3D: SAME_SPACE,
      Axis3Is3D: SAME_SPACE,
    },
  },
  [`${OPERATOR}3DnonUniform`]: {
    definition:
      'It moves, turns and mirrors geometry in space, and scales it by three factors: Scale along its X axis, Scale2 along Y, and Scale3 along Z.',
    attributes: { ...SECOND.attributes, ...THIRD.attributes },
    derived: [...SECOND.derived!, ...THIRD.derived!],
    rules: { ...SECOND.rules, ...THIRD.rules },
    changes: [realsChanged('Scale2, Scale3, Scl2 and Scl3')],
    lessons: [['scale', 'scale']],
  },
  IfcPlacement: {
    iso: 'placement',
    attributes: {
      Location: ['IfcPoint', 'Where the origin goes, in the coordinates of whatever it is placed in.'],
    },
    derived: [dimNote('Location.Dim', 'How many coordinates Location has.')],
    changes: [
      'Until IFC4X3, Location is an IfcCartesianPoint. It was widened to IfcPoint so that things can be placed along a curve.',
    ],
    lessons: [
      ['mirrors', 'mirrors'],
      ['chains', 'chains'],
    ],
  },
  IfcAxis2Placement2D: {
    iso: 'axis2_placement_2d',
    definition: 'It gives a position and a direction in a plane. It can neither scale nor mirror.',
    attributes: { RefDirection: ['IfcDirection', 'The direction of the X axis. Omitted, it is (1, 0).'] },
    derived: axesNote(
      'P',
      2,
      'IfcBuild2Axes(RefDirection)',
      'The X axis at unit length, and Y its orthogonal complement: a quarter turn anticlockwise.',
    ),
    rules: {
      RefDirIs2D: SAME_SPACE,
      LocationIs2D: 'A 2D placement works in a plane.',
      LocationIsCP: 'Other kinds of point are for other placements.',
    },
  },
  IfcAxis2Placement3D: {
    iso: 'axis2_placement_3d',
    definition: 'It gives a position and three right-handed axes in space. It can neither scale nor mirror.',
    attributes: {
      Axis: ['IfcDirection', 'The exact direction of the Z axis. Omitted, it is (0, 0, 1).'],
      RefDirection: ['IfcDirection', 'The direction of the X axis, once its part along Axis is taken away.'],
    },
    derived: axesNote(
      'P',
      3,
      'IfcBuildAxes(Axis, RefDirection)',
      'The X, Y and Z axes at unit length. Y is always Z × X.',
    ),
    rules: {
      LocationIs3D: 'A 3D placement works in space.',
      AxisIs3D: SAME_SPACE,
      RefDirIs3D: SAME_SPACE,
      AxisToRefDirPosition: 'Otherwise nothing of RefDirection is left to be the X axis.',
      AxisAndRefDirProvision: 'One alone would leave the other to a default that may not suit it.',
      LocationIsCP: 'A point along a curve needs an IfcAxis2PlacementLinear.',
    },
  },
};

const SELF_INTERSECT: [string, string] = [
  'IfcLogical',
  'Whether the offset crosses itself. It only informs, and changes nothing.',
];
const LOGICAL_CHANGED =
  'IFC2X3 types SelfIntersect as plain LOGICAL. Since IFC4 it is IfcLogical, and a file looks the same.';

const CURVES: Record<string, Notes> = {
  IfcCurve: {
    derived: [
      dimNote(
        'IfcCurveDim(SELF)',
        'Whether the curve is in a plane or in space. Each kind of curve has its own way to tell.',
      ),
    ],
  },
  IfcOffsetCurve: {
    attributes: { BasisCurve: ['IfcCurve', 'The curve that the offset is measured from.'] },
    points: [
      'The basis must have a tangent at every point, so the segments of a composite curve must meet without a kink. A corner has no offset in the standard, and any join there is a program’s own.',
      'The offset has the parameter of its basis, and may cross itself even though the basis does not.',
    ],
    lessons: [['offsets', 'offset curves']],
  },
  IfcOffsetCurve2D: {
    iso: 'offset_curve_2d',
    definition:
      'It is the curve that keeps a fixed distance from another, in a plane: C(u) + Distance·⊥T, where T is the unit tangent of the basis C, and ⊥T its orthogonal complement.',
    points: [
      'It is no bounded curve, and may not itself be the OuterCurve of a profile (IfcArbitraryClosedProfileDef.WR3). Trimmed, it can be a segment of the composite curve that is.',
    ],
    attributes: {
      Distance: [
        'IfcLengthMeasure',
        'How far to the side. Positive is a quarter turn anticlockwise from the tangent, so to the left. It may be negative or zero.',
      ],
      SelfIntersect: SELF_INTERSECT,
    },
    rules: { DimIs2D: 'Only in a plane does a curve have a left and a right.' },
    changes: [LOGICAL_CHANGED],
  },
  IfcOffsetCurve3D: {
    iso: 'offset_curve_3d',
    definition:
      'It is the curve that keeps a fixed distance from another in space, in the direction V × T, where V is RefDirection and T the unit tangent of the basis.',
    points: ['The tangent must nowhere lie along RefDirection, or there would be no side to go to.'],
    attributes: {
      Distance: ['IfcLengthMeasure', 'How far along V × T. It may be negative or zero.'],
      SelfIntersect: SELF_INTERSECT,
      RefDirection: ['IfcDirection', 'The fixed direction V. With V up, a positive Distance is to the left.'],
    },
    rules: { DimIs2D: 'Despite its name, this rule asks for a basis in space.' },
    changes: [LOGICAL_CHANGED],
  },
};

const factorAlong = (axis: string): [string, string] => [
  'IfcReal',
  `Multiplies the model’s own ${axis} coordinates, after Scale and before the turn.`,
];

const OPERATIONS: Record<string, Notes> = {
  IfcCoordinateOperation: {
    attributes: {
      SourceCRS: [
        'IfcCoordinateReferenceSystemSelect',
        'Where the coordinates come from: usually the model’s IfcGeometricRepresentationContext, or else another CRS. That has the inverse attribute HasCoordinateOperation, which leads back here.',
      ],
      TargetCRS: [
        'IfcCoordinateReferenceSystem',
        'The coordinate reference system that they go to. If a projected one omits its MapUnit, the standard takes the project’s unit.',
      ],
    },
    lessons: [['map', 'the map']],
  },
  IfcMapConversion: {
    definition:
      'It takes the model’s coordinates onto a map: it scales them, turns them anticlockwise about Z by θ, and translates them. It does not project, and Z stays upright.',
    points: [
      'θ is the angle of the direction (XAxisAbscissa, XAxisOrdinate). The standard writes it as the arctan of their ratio, but only atan2 keeps all four quadrants.',
    ],
    attributes: {
      Eastings: ['IfcLengthMeasure', 'How far east on the map the model’s origin is.'],
      Northings: ['IfcLengthMeasure', 'How far north on the map it is.'],
      OrthogonalHeight: ['IfcLengthMeasure', 'How high it is above the map’s vertical datum.'],
      XAxisAbscissa: ['IfcReal', 'The eastward part of a vector along the model’s X axis.'],
      XAxisOrdinate: ['IfcReal', 'The northward part of that vector.'],
      Scale: ['IfcReal', 'Changes the model’s unit into the map’s, on all three axes. Omitted, it is 1.'],
    },
    rules: {
      TargetCRSOnlyProjected: 'Eastings and Northings are lengths, and a geographic CRS counts in angles.',
    },
    changes: [
      'IFC2X3 files carry the same values by convention, in the property sets ePSet_MapConversion and ePSet_ProjectedCRS.',
    ],
  },
  IfcMapConversionScaled: {
    definition:
      'It is a map conversion with a factor for each axis: first Scale, then the factors, then the anticlockwise turn about Z by θ, and last the translation.',
    points: [
      'The standard allows it only when factors are explicitly exchanged. That is typical of a building or a small site, where a project has agreed on constant ones.',
      'Scale changes units. The factors change lengths, as from the ground’s to the map’s.',
    ],
    attributes: { FactorX: factorAlong('x'), FactorY: factorAlong('y'), FactorZ: factorAlong('z') },
    changes: [
      'IFC4 has only Scale, so exporters put both the units and one factor for all three axes there.',
    ],
  },
  IfcRigidOperation: {
    definition:
      'It translates the whole model, by lengths or by angles, and neither turns nor distorts it. One use is to put back the leading digits of shortened map coordinates.',
    attributes: {
      FirstCoordinate: [
        'IfcMeasureValue',
        'The first part of the translation: a length on a map, or an angle in a geographic CRS.',
      ],
      SecondCoordinate: ['IfcMeasureValue', 'The second part, of the same kind.'],
      Height: [
        'IfcLengthMeasure',
        'The translation upwards: from the vertical datum on a map, and from the ellipsoid in a geographic CRS.',
      ],
    },
    rules: { SameCoordinateType: 'A length and an angle make no position together.' },
  },
};

const POSITIONING: Record<string, Notes> = {
  IfcVirtualGridIntersection: {
    definition: 'It is the point where two grid axes cross, once each is moved sideways by its offset.',
    points: [
      'An IfcGridPlacement has it as its PlacementLocation. The X axis follows the first grid axis, unless the placement’s PlacementRefDirection gives a direction, or a second intersection to point at.',
    ],
    attributes: {
      IntersectingAxes: [
        'LIST [2:2] OF UNIQUE IfcGridAxis',
        'Two axes of one IfcGrid, from different rows of it.',
      ],
      OffsetDistances: [
        'LIST [2:3] OF IfcLengthMeasure',
        'How far each axis is moved to its left, along the orthogonal complement of its tangent. A third number is the height above the grid.',
      ],
    },
    changes: [
      'IfcGridPlacement has PlacementRelTo only since IFC4X3. Before that, the grid that owns the axes gives the frame.',
    ],
    lessons: [['chains', 'chains']],
  },
  IfcAxis2PlacementLinear: {
    definition: 'It gives a position at a distance along a curve, with axes that follow the curve.',
    points: [
      'An IfcLinearPlacement has it as its RelativePlacement. That may also state the result as a CartesianPosition, for programs that cannot follow curves.',
    ],
    inherited: {
      Location:
        'An IfcPointByDistanceExpression: DistanceAlong its BasisCurve, then offsets to the left, upwards and along the tangent.',
    },
    attributes: {
      Axis: [
        'IfcDirection',
        'The Z axis, in the frame of the curve at that point. Omitted, it is square to the curve and as near to up as can be.',
      ],
      RefDirection: ['IfcDirection', 'Aims the X axis, in the same frame. Omitted, it is the tangent.'],
    },
    rules: {
      WR1: 'A plain point needs an IfcAxis2Placement3D.',
      WR2: 'Otherwise nothing of RefDirection is left to be the X axis.',
    },
  },
};

export const NOTES: Readonly<Record<string, Notes>> = {
  ...TRANSFORMS,
  ...POSITIONING,
  ...CURVES,
  ...OPERATIONS,
};
