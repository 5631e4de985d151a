// Which attributes of a piece of geometry are in its own coordinates, and which in those of a frame inside it.
import { Matrix4, Vector3 } from 'three';
import { toVector3 } from '../../geometry/vectors.ts';
import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { matrixIn } from '../../placement/transforms.ts';
import { Reference, Typed, type StepValue } from '../../step/values.ts';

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

const anatomiesOf = perModel(() => new Map<string, Anatomy | null>());

/** Null for what holds no position. An entity of a withdrawn draft, which no table knows, is taken to hold some. */
export function anatomyOf(model: Model, id: number): Anatomy | null {
  const key = model.source.typeOf(id);
  if (key === undefined) return null;
  const known = anatomiesOf(model).get(key);
  if (known !== undefined) return known;
  const type = model.typeOf(id);
  const isA = (name: string): boolean => type?.lineage.has(name) ?? false;
  const layout = LAYOUTS.find(([name]) => isA(name))?.[1];
  const indices = (names: string[] = []): number[] => names.flatMap((name) => type?.indexOf.get(name) ?? []);
  const anatomy =
    type &&
    (!GEOMETRY.some(isA) ||
      isA('IfcDirection') ||
      isA('IfcVector') ||
      (isA('IfcStyledItem') && !isA('IfcAnnotationOccurrence')))
      ? null
      : {
          outer: layout ? indices(layout.outer) : null,
          frame: indices([layout?.frame ?? ''])[0] ?? null,
          inner: indices(layout?.inner),
        };
  anatomiesOf(model).set(key, anatomy);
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

/** The first point that a value leads to, in the coordinates that the value is in. */
export function firstPointIn(model: Model, value: StepValue | undefined, depth = 0): Vector3 | null {
  if (value instanceof Typed) return firstPointIn(model, value.value, depth);
  if (value instanceof Reference)
    return depth > MAX_NESTING ? null : orNull(() => firstPointOf(model, value.id, depth));
  for (const item of Array.isArray(value) ? value : []) {
    const point = firstPointIn(model, item, depth);
    if (point) return point;
  }
  return null;
}

const pointsOf = perModel(() => new Map<number, Vector3 | null>());

function firstPointOf(model: Model, id: number, depth: number): Vector3 | null {
  const known = pointsOf(model);
  const anatomy = anatomyOf(model, id);
  if (!anatomy || known.has(id)) return known.get(id)?.clone() ?? null;
  // Marked first, so that a cycle ends here.
  known.set(id, null);
  const values = valuesOf(model, id);
  const within = (indices: number[] | null): Vector3 | null =>
    firstPointIn(model, indices?.map((index) => values[index] ?? null) ?? values, depth + 1);
  let point: Vector3 | null;
  if (model.isA(id, 'IfcCartesianPoint') || model.isA(id, 'IfcCartesianPointList')) {
    const [first] = values;
    const numbers = Array.isArray(first) && Array.isArray(first[0]) ? first[0] : first;
    point = isCoordinates(numbers) ? toVector3(numbers) : null;
  } else if (anatomy.frame === null) point = within(anatomy.outer);
  else
    point = (within(anatomy.inner) ?? new Vector3()).applyMatrix4(
      innerFrameOf(model, id, values[anatomy.frame]),
    );
  known.set(id, point);
  return point?.clone() ?? null;
}

export const isCoordinates = (value: StepValue | undefined): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number');
