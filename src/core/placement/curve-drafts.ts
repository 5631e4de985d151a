import type { Curve } from '../geometry/curves/curve.ts';
import type { PointByDistance } from '../geometry/curves/entities.ts';
import type { PlanSegment, ProfileSegment } from '../geometry/curves/layout.ts';
import { toVector3 } from '../geometry/vectors.ts';
import { readPoint } from '../ifc/entities/read.ts';
import { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem } from '../ifc/problem.ts';
import { StepSyntaxError } from '../step/errors.ts';
import { Reference, type StepValue } from '../step/values.ts';
import { curvatureOf, joinedPlan, lifted, SHAPES, unknownKind } from './curve-layouts.ts';

// The alignments of IFC4X1 and IFC4X2, whose entities IFC4X3 dropped. Many bridge models were written in them.

const PLAN = 'StartPoint StartDirection SegmentLength';
const TAGS = 'TangentialContinuity StartTag EndTag';
const PROFILE = `${TAGS} StartDistAlong HorizontalLength StartHeight StartGradient`;
const ATTRIBUTES = {
  IfcAlignmentCurve: 'Horizontal Vertical',
  IfcAlignment2DHorizontal: 'StartDistAlong Segments',
  IfcAlignment2DHorizontalSegment: `${TAGS} CurveGeometry`,
  IfcLineSegment2D: PLAN,
  IfcCircularArcSegment2D: `${PLAN} Radius IsCCW`,
  IfcTransitionCurveSegment2D: `${PLAN} StartRadius EndRadius IsStartRadiusCCW IsEndRadiusCCW TransitionCurveType`,
  IfcAlignment2DVertical: 'Segments',
  IfcAlignment2DVerSegLine: PROFILE,
  IfcAlignment2DVerSegCircularArc: `${PROFILE} Radius IsConvex`,
  IfcAlignment2DVerSegParabolicArc: `${PROFILE} ParabolaConstant IsConvex`,
  IfcDistanceExpression: 'DistanceAlong OffsetLateral OffsetVertical OffsetLongitudinal',
};
type DraftName = keyof typeof ATTRIBUTES;

/** In capitals. */
export const DRAFT_TYPES: ReadonlySet<string> = new Set(
  Object.keys(ATTRIBUTES).map((name) => name.toUpperCase()),
);

export const isDraft = (model: Model, value: StepValue | undefined, name: DraftName): value is Reference =>
  value instanceof Reference && model.source.typeOf(value.id) === name.toUpperCase();

function instanceOf(model: Model, id: number, name: DraftName): Instance<Model> {
  const attributes = ATTRIBUTES[name].split(' ');
  const indexOf = new Map(attributes.map((attribute, index) => [attribute, index]));
  const type = { ...model.typeNamed('IFCCURVE')!, name, lineage: new Set([name]), attributes, indexOf };
  try {
    return new Instance(model, id, type, model.source.attributes(id));
  } catch (error) {
    if (!(error instanceof StepSyntaxError)) throw error;
    throw new IfcProblem('syntax', id, `${name} #${id} cannot be read: ${error.message}.`);
  }
}

function follow(
  owner: Instance<Model>,
  attribute: string,
  value: StepValue,
  ...names: DraftName[]
): Instance<Model> {
  const id = owner.follow(attribute, value);
  const name = names.find((candidate) => isDraft(owner.model, value, candidate));
  if (!name) throw owner.wrongType(attribute, `an ${names.join(' or ')}`, value);
  return instanceOf(owner.model, id, name);
}

const one = (owner: Instance<Model>, attribute: string, ...names: DraftName[]): Instance<Model> =>
  follow(owner, attribute, owner.value(attribute), ...names);
const each = (owner: Instance<Model>, attribute: string, ...names: DraftName[]): Instance<Model>[] =>
  owner.list(attribute).map((value) => follow(owner, attribute, value, ...names));
const optional = (owner: Instance, attribute: string): number | null =>
  owner.value(attribute) === null ? null : owner.number(attribute);
const signOf = (owner: Instance, flag: string): number => (owner.text(flag)?.startsWith('T') ? 1 : -1);

function planSegment(holder: Instance<Model>): PlanSegment {
  const segment = one(
    holder,
    'CurveGeometry',
    'IfcLineSegment2D',
    'IfcCircularArcSegment2D',
    'IfcTransitionCurveSegment2D',
  );
  const bend = (radius: string, flag: string): number =>
    signOf(segment, flag) * Math.abs(curvatureOf(optional(segment, radius) ?? 0));
  const kind = segment.text('TransitionCurveType');
  const shape = SHAPES[kind ?? 'LINE'];
  if (!shape) throw unknownKind(segment, kind ?? '');
  return {
    start: toVector3(readPoint(segment.model, segment.reference('StartPoint', 'IfcCartesianPoint'))).setZ(0),
    direction: segment.number('StartDirection'),
    length: segment.number('SegmentLength'),
    startCurvature: kind ? bend('StartRadius', 'IsStartRadiusCCW') : bend('Radius', 'IsCCW'),
    endCurvature: kind ? bend('EndRadius', 'IsEndRadiusCCW') : bend('Radius', 'IsCCW'),
    shape,
  };
}

function profileSegment(segment: Instance): ProfileSegment {
  const [length, startGradient] = [segment.number('HorizontalLength'), segment.number('StartGradient')];
  const radius = optional(segment, 'Radius');
  // A convex curve is a crest, over which the gradient falls.
  const change =
    -signOf(segment, 'IsConvex') *
    length *
    Math.abs(curvatureOf(radius ?? optional(segment, 'ParabolaConstant') ?? 0));
  return {
    from: segment.number('StartDistAlong'),
    length,
    height: segment.number('StartHeight'),
    startGradient,
    endGradient:
      radius === null
        ? startGradient + change
        : Math.tan(Math.asin(Math.sin(Math.atan(startGradient)) + change)),
    circular: radius !== null,
  };
}

/** An IfcAlignmentCurve. Throws IfcProblem and CurveError. */
export function draftAlignmentCurve(model: Model, id: number): Curve {
  const curve = instanceOf(model, id, 'IfcAlignmentCurve');
  const horizontal = one(curve, 'Horizontal', 'IfcAlignment2DHorizontal');
  const plan = joinedPlan(
    model,
    each(horizontal, 'Segments', 'IfcAlignment2DHorizontalSegment').map(planSegment),
  );
  if (curve.value('Vertical') === null) return plan;
  const segments = each(
    one(curve, 'Vertical', 'IfcAlignment2DVertical'),
    'Segments',
    'IfcAlignment2DVerSegLine',
    'IfcAlignment2DVerSegCircularArc',
    'IfcAlignment2DVerSegParabolicArc',
  );
  return lifted(plan, segments.map(profileSegment), optional(horizontal, 'StartDistAlong') ?? 0);
}

/** The IfcDistanceExpressions in a list, as the points that replaced them. */
export const draftDistances = (owner: Instance<Model>, attribute: string): PointByDistance[] =>
  each(owner, attribute, 'IfcDistanceExpression').map((point) => ({
    type: 'IfcPointByDistanceExpression',
    DistanceAlong: { type: 'IfcLengthMeasure', value: point.number('DistanceAlong') },
    OffsetLateral: optional(point, 'OffsetLateral'),
    OffsetVertical: optional(point, 'OffsetVertical'),
    OffsetLongitudinal: optional(point, 'OffsetLongitudinal'),
  }));
