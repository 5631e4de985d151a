import { Matrix4, Vector3 } from 'three';
import { parameterAtLength } from '../../geometry/curves/curve-segment.ts';
import { domainOf, pointAt, type Curve, type CurvePoint } from '../../geometry/curves/curve.ts';
import { nearestParameter } from '../../geometry/curves/measure.ts';
import { byStation, frameAt, stationAt } from '../../geometry/curves/stations.ts';
import { forwardPart } from '../../geometry/curves/trim.ts';
import { columnOf } from '../../geometry/matrices.ts';
import { perpendicularTo } from '../../geometry/solids/clip.ts';
import { atMost, convexHull } from '../../geometry/solids/hull.ts';
import {
  revolved,
  ring,
  slicesOfSweep,
  slicesOfTurn,
  swept,
  type SectionAt,
} from '../../geometry/solids/sweep.ts';
import { orNull } from '../../ifc/problem.ts';
import { unitsOf } from '../../ifc/units.ts';
import { Enumeration, Reference, Typed, type StepValue } from '../../step/values.ts';
import { draftDistances, isDraft } from '../curve-drafts.ts';
import { curveIn } from '../curves.ts';
import { matrixIn } from '../transforms.ts';
import {
  directionIn,
  membersOf,
  moved,
  pointIn,
  positionOf,
  toleranceOf,
  unbounded,
  type Item,
} from './common.ts';
import { pathIn } from './curves.ts';
import { profileIn, profilePoints } from './profiles.ts';

const MAX_SECTION_POINTS = 256;
const fewer = (section: readonly Vector3[]): Vector3[] => convexHull(atMost(MAX_SECTION_POINTS, section));

/** Exporters count the parameters of these in several ways, and viewers sweep them whole. */
const SWEPT_WHOLE = ['IfcCompositeCurve', 'IfcIndexedPolyCurve', 'IfcTrimmedCurve', 'IfcPolyline'];

/** An alignment's curve is remembered, since many solids follow it. */
function curveOf(solid: Item): Curve {
  const { model } = solid;
  const id = solid.reference('Directrix');
  const isAlignment =
    model.isA(id, 'IfcGradientCurve') || model.isA(id, 'IfcSegmentedReferenceCurve') || !model.typeOf(id);
  return isAlignment ? curveIn(model, id) : pathIn(model, id);
}

function directrixOf(solid: Item): Curve {
  const { model } = solid;
  const id = solid.reference('Directrix');
  const curve = curveOf(solid);
  const [start, end] = domainOf(curve);
  const [from, to] = ['StartParam', 'EndParam'].map((attribute) => {
    const value = solid.value(attribute);
    if (value === null) return null;
    const isLength = value instanceof Typed && value.type !== 'IFCPARAMETERVALUE';
    return isLength ? parameterAtLength(curve, solid.number(attribute)) : solid.number(attribute);
  });
  if (curve.window && (from === null || to === null)) throw unbounded(solid, 'follows a curve without ends');
  const [low, high] = [from ?? start, to ?? end];
  const isBare = !(solid.value('EndParam') instanceof Typed);
  const isInDoubt =
    isBare &&
    low === 0 &&
    SWEPT_WHOLE.some((type) => model.isA(id, type)) &&
    (high === 1 || !model.isA(id, 'IfcPolyline'));
  if (isInDoubt || low === high) return curve;
  const range = high > low || !curve.closed ? Math.abs(high - low) : high - low + end - start;
  return forwardPart(curve, curve.closed ? low : Math.min(low, high), range);
}

/** A section across the curve, whose X is as near to `reference` as it can be. */
const across =
  (section: readonly Vector3[], reference: (here: CurvePoint) => Vector3): SectionAt =>
  (here) => {
    const x = reference(here).clone().projectOnPlane(here.tangent);
    if (x.lengthSq() < 1e-18) x.copy(perpendicularTo(here.tangent));
    const y = here.tangent.clone().cross(x.normalize());
    return section.map((point) => x.clone().multiplyScalar(point.x).addScaledVector(y, point.y));
  };

const disc = (radius: number, tolerance: number): SectionAt =>
  across(ring(radius, radius, tolerance), ({ tangent }) => perpendicularTo(tangent));

const reachOf = (section: readonly Vector3[]): number =>
  section.reduce((most, point) => Math.max(most, point.length()), 0);

/** The normal of a plane or an extruded surface along a curve that lies on it; null for other surfaces. */
function normalOf(surface: Item, directrix: Curve): ((here: CurvePoint) => Vector3) | null {
  if (surface.isA('IfcPlane')) return () => columnOf(positionOf(surface), 2);
  if (!surface.isA('IfcSurfaceOfLinearExtrusion')) return null;
  const frame = positionOf(surface);
  const rise = directionIn(surface, 'ExtrudedDirection').transformDirection(frame);
  const own = orNull(() => pathIn(surface.model, surface.get('SweptCurve').reference('Curve')));
  if (!own || own.window) return null;
  const { point, tangent } = directrix.spans[0]!.at(0.5);
  const beside = pointAt(own, nearestParameter(own, point.applyMatrix4(frame.clone().invert())));
  const sense = Math.sign(beside.tangent.transformDirection(frame).dot(tangent));
  return sense === 0 ? null : (here) => here.tangent.clone().cross(rise).multiplyScalar(sense);
}

type Sweep = Parameters<typeof swept>;

function alongDirectrix(solid: Item, section: readonly Vector3[]): Sweep {
  const [directrix, tolerance] = [directrixOf(solid), toleranceOf(solid.model)];
  if (solid.isA('IfcFixedReferenceSweptAreaSolid')) {
    const fixed = directionIn(solid, 'FixedReference');
    const leans = solid.isA('IfcDirectrixDerivedReferenceSweptAreaSolid');
    const reference = ({ tangent, bank }: CurvePoint): Vector3 =>
      leans && bank ? fixed.clone().applyAxisAngle(tangent, bank) : fixed;
    return [directrix, across(section, reference), tolerance];
  }
  const normal = normalOf(solid.get('ReferenceSurface', 'IfcSurface'), directrix);
  return [directrix, normal ? across(section, normal) : disc(reachOf(section), tolerance), tolerance];
}

export function axisIn(owner: Item, attribute: string): [centre: Vector3, direction: Vector3] {
  const axis = owner.get(attribute, 'IfcAxis1Placement');
  return [
    pointIn(axis, 'Location'),
    axis.value('Axis') === null ? new Vector3(0, 0, 1) : directionIn(axis, 'Axis'),
  ];
}

/** Swept area solids and swept surfaces, before their Position. `along` and `around` make what is wanted of them. */
function sweptProfile<Made>(
  solid: Item,
  straight: (points: Vector3[]) => Made,
  along: (...sweep: Sweep) => Made,
  around: (...turn: Parameters<typeof revolved>) => Made,
): Made {
  const start = profileIn(solid, solid.isA('IfcSweptSurface') ? 'SweptCurve' : 'SweptArea');
  const end = solid.value('EndSweptArea') === null ? start : profileIn(solid, 'EndSweptArea');
  if (solid.type.indexOf.has('ExtrudedDirection')) {
    const rise = directionIn(solid, 'ExtrudedDirection').multiplyScalar(solid.number('Depth'));
    return straight([...start, ...end.map((point) => point.clone().add(rise))]);
  }
  const section = fewer(start === end ? start : [...start, ...end]);
  const tolerance = toleranceOf(solid.model);
  if (solid.isA('IfcSurfaceOfRevolution'))
    return around(section, ...axisIn(solid, 'AxisPosition'), 2 * Math.PI, tolerance);
  if (!solid.isA('IfcRevolvedAreaSolid')) return along(...alongDirectrix(solid, section));
  return around(
    section,
    ...axisIn(solid, 'Axis'),
    solid.number('Angle') * unitsOf(solid.model).angle.size,
    tolerance,
  );
}

export const sweptPoints = (solid: Item): Iterable<Vector3> =>
  moved(
    sweptProfile<Iterable<Vector3>>(solid, (points) => points, swept, revolved),
    positionOf(solid),
  );

function diskSweep(solid: Item): Sweep {
  const tolerance = toleranceOf(solid.model);
  return [directrixOf(solid), disc(solid.number('Radius'), tolerance), tolerance];
}

export const sweptDiskPoints = (solid: Item): Iterable<Vector3> => swept(...diskSweep(solid));

/** Where a cross section stands: its station, and its own frame within the curve's. */
interface Stand {
  station: number;
  frame: Matrix4;
}

/** A profile's X points to the left of the curve, and its Y up. */
function sectionFrame(
  offsets: (number | null | undefined)[],
  up = new Vector3(0, 0, 1),
  ahead = new Vector3(1, 0, 0),
): Matrix4 {
  const left = up.clone().cross(ahead);
  if (left.lengthSq() < 1e-18) left.set(0, 1, 0);
  const [x, y, z] = offsets;
  return new Matrix4().makeBasis(left.normalize(), up, ahead).setPosition(x ?? 0, y ?? 0, z ?? 0);
}

/** Each release of IFC4X3, and the drafts before it, gave the positions another type. */
function standsOf(solid: Item, curve: Curve): Stand[] {
  const { model } = solid;
  const positions = solid.list('CrossSectionPositions');
  if (isDraft(model, positions[0], 'IfcDistanceExpression'))
    return draftDistances(solid, 'CrossSectionPositions').map((point) => ({
      station: point.DistanceAlong.value,
      frame: sectionFrame([point.OffsetLongitudinal, point.OffsetLateral, point.OffsetVertical]),
    }));
  const stationOf = (measure: StepValue): number => {
    const value = measure instanceof Typed ? measure.value : measure;
    if (typeof value !== 'number')
      throw solid.wrongType('CrossSectionPositions', 'a list of distances along', measure);
    const isParameter = measure instanceof Typed && measure.type === 'IFCPARAMETERVALUE';
    return isParameter ? stationAt(curve, { type: 'IfcParameterValue', value }) : value;
  };
  return positions.map((position) => {
    if (!(position instanceof Reference)) return { station: stationOf(position), frame: sectionFrame([]) };
    const axes = model.get(solid.follow('CrossSectionPositions', position));
    const point = axes.isA('IfcAxis2PlacementLinear') ? axes.get('Location') : axes;
    const offsets = ['OffsetLongitudinal', 'OffsetLateral', 'OffsetVertical'].map((name) =>
      point.value(name) === null ? 0 : point.number(name),
    );
    const [up, ahead] = ['Axis', 'RefDirection'].map((name) =>
      axes.value(name) === null ? undefined : directionIn(axes, name),
    );
    return { station: stationOf(point.value('DistanceAlong')), frame: sectionFrame(offsets, up, ahead) };
  });
}

const sectionsOf = (solid: Item): Vector3[][] =>
  membersOf(solid, 'CrossSections', 'IfcProfileDef').map((id) => fewer(profilePoints(solid.model, id)));

/** Between two sections the shape is a blend of them, so both are swept over that stretch. */
function* sectionedSweeps(solid: Item): Generator<Sweep> {
  const own = curveOf(solid);
  const [stands, sections, curve] = [standsOf(solid, own), sectionsOf(solid), byStation(own)];
  if (stands.length < 2 || stands.length !== sections.length)
    throw unbounded(solid, 'needs one position for each of two or more sections');
  // FixedAxisVertical, which only the drafts have.
  const staysUpright = solid.values[3] instanceof Enumeration && solid.values[3].name === 'T';
  const placed = stands.map(({ frame }, index) => [...moved(sections[index]!, frame)]);
  for (let index = 1; index < stands.length; index++) {
    const [from, to] = [stands[index - 1]!.station, stands[index]!.station];
    const both = [...placed[index - 1]!, ...placed[index]!];
    const sectionAt: SectionAt = (here) => {
      const tangent = staysUpright ? here.tangent.clone().setZ(0).normalize() : here.tangent;
      return [...moved(both, frameAt({ ...here, tangent }).setPosition(0, 0, 0))];
    };
    if (from !== to)
      yield [
        forwardPart(curve, Math.min(from, to), Math.abs(to - from)),
        sectionAt,
        toleranceOf(solid.model),
      ];
  }
}

export function* sectionedPoints(solid: Item): Generator<Vector3> {
  for (const sweep of sectionedSweeps(solid)) yield* swept(...sweep);
}

/** A solid that follows a curve, as short convex pieces, each given by its points. Null for any other item. */
export function slicesOf(solid: Item): Vector3[][] | null {
  if (solid.isA('IfcSweptDiskSolid')) return slicesOfSweep(...diskSweep(solid));
  if (solid.isA('IfcSectionedSolid') || solid.isA('IfcSectionedSurface'))
    return [...sectionedSweeps(solid)].flatMap((sweep) => slicesOfSweep(...sweep));
  if (!solid.isA('IfcSweptAreaSolid') && !solid.isA('IfcSweptSurface')) return null;
  const position = positionOf(solid);
  return (
    sweptProfile(solid, () => null, slicesOfSweep, slicesOfTurn)?.map((slice) => [
      ...moved(slice, position),
    ]) ?? null
  );
}

export function* spinePoints(spine: Item): Generator<Vector3> {
  const { model } = spine;
  const [sections, tolerance] = [sectionsOf(spine), toleranceOf(model)];
  for (const [index, id] of membersOf(spine, 'CrossSectionPositions', 'IfcAxis2Placement3D').entries())
    yield* moved(sections[index] ?? [], matrixIn(model, id));
  const curve = pathIn(model, spine.reference('SpineCurve', 'IfcCompositeCurve'));
  const bends = { ...curve, closed: false, spans: curve.spans.filter(({ kind }) => kind !== 'line') };
  yield* swept(bends, disc(reachOf(sections.flat()), tolerance), tolerance);
}
