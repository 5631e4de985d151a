// Which attributes of a piece of geometry are in its own coordinates, and which in those of a frame inside it.
import { Matrix4 } from 'three';
import type { Model } from '../ifc/model.ts';
import type { EntityType } from '../ifc/schema.ts';
import { matrixIn } from './transforms.ts';
import { Reference, type StepValue } from '../step/values.ts';

export const MAX_NESTING = 400;

interface Layout {
  /** Attributes in the entity's own coordinates. All of them, where the table has no entry. */
  outer: string[];
  /** The attribute that places an inner frame, and the attributes in that frame's coordinates. */
  frame?: string;
  inner?: string[];
}

const DIRECTRIX: Layout = { outer: [], frame: 'Position', inner: ['Directrix', 'ReferenceSurface'] };

/** The first entry that an entity is a kind of holds. */
const LAYOUTS: [string, Layout][] = [
  ['IfcDirectrixCurveSweptAreaSolid', DIRECTRIX],
  ['IfcSurfaceCurveSweptAreaSolid', DIRECTRIX],
  ['IfcFixedReferenceSweptAreaSolid', DIRECTRIX],
  ['IfcSweptAreaSolid', { outer: [], frame: 'Position', inner: ['SweptArea', 'EndSweptArea', 'Axis'] }],
  ['IfcSweptSurface', { outer: [], frame: 'Position', inner: ['SweptCurve', 'AxisPosition'] }],
  ['IfcParameterizedProfileDef', { outer: [], frame: 'Position', inner: [] }],
  ['IfcDerivedProfileDef', { outer: [], frame: 'Operator', inner: ['ParentProfile'] }],
  [
    'IfcPolygonalBoundedHalfSpace',
    { outer: ['BaseSurface'], frame: 'Position', inner: ['PolygonalBoundary'] },
  ],
  ['IfcCurveBoundedPlane', { outer: [], frame: 'BasisSurface', inner: ['OuterBoundary', 'InnerBoundaries'] }],
  ['IfcMappedItem', { outer: [], frame: 'MappingTarget', inner: ['MappingSource'] }],
  ['IfcRepresentationMap', { outer: [], frame: 'MappingOrigin', inner: ['MappedRepresentation'] }],
  ['IfcSectionedSolid', { outer: ['Directrix', 'CrossSectionPositions'] }],
  ['IfcSectionedSurface', { outer: ['Directrix', 'CrossSectionPositions'] }],
  ['IfcSectionedSpine', { outer: ['SpineCurve', 'CrossSectionPositions'] }],
  // Their segments are drawn over the distance along the base curve.
  ['IfcGradientCurve', { outer: ['BaseCurve'] }],
  ['IfcSegmentedReferenceCurve', { outer: ['BaseCurve'] }],
  ['IfcCurveSegment', { outer: ['Placement'] }],
  ['IfcPcurve', { outer: ['BasisSurface'] }],
  ['IfcPolygonalFaceSet', { outer: ['Coordinates'] }],
  ['IfcTriangulatedFaceSet', { outer: ['Coordinates'] }],
];

const GEOMETRY = [
  'IfcRepresentationItem',
  'IfcRepresentation',
  'IfcRepresentationMap',
  'IfcProductRepresentation',
  'IfcProfileDef',
  'IfcGridAxis',
  'IfcAlignmentParameterSegment',
];

/** The same, as the indices of attributes. `outer` is null for all of them. */
export interface Anatomy {
  outer: number[] | null;
  frame: number | null;
  inner: number[];
}

const ALL: Anatomy = { outer: null, frame: null, inner: [] };
const anatomies = new Map<EntityType, Anatomy | null>();

function anatomyOfType({ lineage, indexOf }: EntityType): Anatomy | null {
  const isA = (name: string): boolean => lineage.has(name);
  if (!GEOMETRY.some(isA) || isA('IfcDirection') || isA('IfcVector')) return null;
  if (isA('IfcStyledItem') && !isA('IfcAnnotationOccurrence')) return null;
  const layout = LAYOUTS.find(([name]) => isA(name))?.[1];
  if (!layout) return ALL;
  const indices = (names: string[] = []): number[] => names.flatMap((name) => indexOf.get(name) ?? []);
  return {
    outer: indices(layout.outer),
    frame: indexOf.get(layout.frame ?? '') ?? null,
    inner: indices(layout.inner),
  };
}

/** Null for what holds no position. An entity of a withdrawn draft, which no table knows, is taken to hold some. */
export function anatomyOf(model: Model, id: number): Anatomy | null {
  const type = model.typeOf(id);
  if (!type) return model.has(id) ? ALL : null;
  let anatomy = anatomies.get(type);
  if (anatomy === undefined) anatomies.set(type, (anatomy = anatomyOfType(type)));
  return anatomy;
}

/** From an entity's inner frame to its own coordinates. Throws IfcProblem. */
export function innerFrameOf(model: Model, id: number, frame: StepValue | undefined): Matrix4 {
  if (model.isA(id, 'IfcMirroredProfileDef')) return new Matrix4().makeScale(-1, 1, 1);
  if (!(frame instanceof Reference)) return new Matrix4();
  const matrix = matrixIn(
    model,
    model.isA(frame.id, 'IfcPlane') ? model.get(frame.id).reference('Position') : frame.id,
  ).clone();
  return model.isA(id, 'IfcRepresentationMap') && model.readings.mappingOrigin === 'inverted'
    ? matrix.invert()
    : matrix;
}

export const valuesOf = (model: Model, id: number): StepValue[] =>
  model.typeOf(id) ? model.get(id).values : model.source.attributes(id);

export const isCoordinates = (value: StepValue | undefined): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number');
