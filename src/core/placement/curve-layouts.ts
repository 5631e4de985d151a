import { CurveError, type Curve } from '../geometry/curves/curve.ts';
import { gradientCurve } from '../geometry/curves/gradient.ts';
import {
  blendAt,
  planCurve,
  profileSpan,
  type BlendName,
  type PlanSegment,
  type ProfileSegment,
} from '../geometry/curves/layout.ts';
import { stationOrigin } from '../geometry/curves/stations.ts';
import { toVector3 } from '../geometry/vectors.ts';
import { readPoint } from '../ifc/entities/read.ts';
import { perEntity, perModel } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem, orNull } from '../ifc/problem.ts';
import { containersOf, relationsOf } from '../ifc/spatial.ts';
import { metresPerUnit, unitsOf } from '../ifc/units.ts';
import { Enumeration, Reference } from '../step/values.ts';
import { formatMetres } from '../text/wording.ts';

// An alignment's business logic: its horizontal, vertical and cant layouts, each a list of design segments.

export const LAYOUTS = ['IfcAlignmentHorizontal', 'IfcAlignmentVertical', 'IfcAlignmentCant'] as const;
type Layout = (typeof LAYOUTS)[number];

/** By the PredefinedType of a design segment, or its name in a draft of the schema. */
export const SHAPES: Record<string, PlanSegment['shape']> = {
  LINE: 'linear',
  CIRCULARARC: 'linear',
  CLOTHOID: 'linear',
  CLOTHOIDCURVE: 'linear',
  CONSTANTCANT: 'linear',
  LINEARTRANSITION: 'linear',
  CUBIC: 'cubic',
  CUBICPARABOLA: 'cubic',
  HELMERTCURVE: 'helmert',
  BIQUADRATICPARABOLA: 'helmert',
  BLOSSCURVE: 'bloss',
  COSINECURVE: 'cosine',
  SINECURVE: 'sine',
  VIENNESEBEND: 'viennese',
};

/** A design whose segments miss each other by more than this was not meant as we read it. */
const GAP_METRES = 0.5;

const partsByWhole = perModel((model) => {
  const parts = new Map<number, number[]>();
  for (const { whole, parts: own } of [
    ...relationsOf(model, 'IfcRelNests'),
    ...relationsOf(model, 'IfcRelAggregates'),
  ])
    if (model.isA(whole, 'IfcAlignment') || model.isA(whole, 'IfcLinearElement'))
      parts.set(whole, [...(parts.get(whole) ?? []), ...own]);
  return parts;
});

/** What is nested in an alignment or a layout. Some drafts of the schema list it in an attribute instead. */
export function partsOf(model: Model, id: number, type: string): number[] {
  const listed = (orNull(() => model.get(id).values) ?? []).flatMap((value) =>
    Array.isArray(value) ? value.flatMap((item) => (item instanceof Reference ? item.id : [])) : [],
  );
  return [...new Set([...(partsByWhole(model).get(id) ?? []), ...listed])].filter((part) =>
    model.isA(part, type),
  );
}

/** An alignment that is part of another may share that one's horizontal layout. */
export function layoutOf(model: Model, alignmentId: number, type: Layout): number | null {
  const parent = type === 'IfcAlignmentHorizontal' ? containersOf(model).get(alignmentId) : undefined;
  return partsOf(model, alignmentId, type)[0] ?? (parent ? partsOf(model, parent, type)[0] : null) ?? null;
}

export const designOf = (model: Model, segmentId: number): Instance<Model> =>
  model.get(segmentId).get('DesignParameters', 'IfcAlignmentParameterSegment');

function designsOf(model: Model, alignmentId: number, type: Layout): Instance<Model>[] {
  const layout = layoutOf(model, alignmentId, type);
  const segments = layout === null ? [] : partsOf(model, layout, 'IfcAlignmentSegment');
  return segments.map((id) => designOf(model, id));
}

/** PredefinedType is the last attribute, however many a draft has before it. */
function kindOf({ values }: Instance): string {
  const last = values.at(-1);
  return last instanceof Enumeration ? last.name : 'nothing';
}

export const unknownKind = (segment: Instance, kind: string): IfcProblem =>
  new IfcProblem(
    'unsupported',
    segment.id,
    `${segment.label} is of type ${kind}, which cannot be evaluated here.`,
  );

export const curvatureOf = (radius: number): number => (radius === 0 ? 0 : 1 / radius);

/** How much higher the left rail is than the right one, and how far apart they are. */
export interface Cant {
  rise: number;
  railDistance: number;
}

/** Null where the layout does not reach. `origin` is subtracted from its stations. */
function cantIn(model: Model, alignmentId: number, station: number, origin: number): Cant | null {
  for (const design of designsOf(model, alignmentId, 'IfcAlignmentCant')) {
    const length = design.number('HorizontalLength');
    const fraction = (station + origin - design.number('StartDistAlong')) / length;
    if (!(fraction >= -1e-4 && fraction <= 1 + 1e-4)) continue;
    const shape = SHAPES[kindOf(design)];
    if (!shape || shape === 'cubic') throw unknownKind(design, kindOf(design));
    const rail = (side: string, blend: BlendName): number => {
      const start = design.number(`StartCant${side}`);
      const end = design.value(`EndCant${side}`) === null ? start : design.number(`EndCant${side}`);
      return start + (end - start) * blendAt(blend, Math.min(1, Math.max(0, fraction)));
    };
    const layout = model.get(layoutOf(model, alignmentId, 'IfcAlignmentCant')!);
    return {
      rise: rail('Left', shape) - rail('Right', shape),
      railDistance: layout.number('RailHeadDistance'),
    };
  }
  return null;
}

/** Drafts of the schema give the horizontal layout a StartDistAlong. */
export function startStationOf(model: Model, alignmentId: number): number {
  const horizontal = layoutOf(model, alignmentId, 'IfcAlignmentHorizontal');
  const start = horizontal === null ? null : orNull(() => model.get(horizontal).values[7]);
  return typeof start === 'number' ? start : 0;
}

/** What to subtract from the stations of a vertical or cant layout, to get those of the plan. */
export function originOf(model: Model, alignmentId: number, type: Layout, plan: Curve): number {
  const designs = designsOf(model, alignmentId, type);
  const [first, last] = [designs[0], designs.at(-1)];
  if (!first || !last) return 0;
  const end = last.number('StartDistAlong') + last.number('HorizontalLength');
  return stationOrigin(first.number('StartDistAlong'), end, plan, startStationOf(model, alignmentId));
}

/** The cant that the design states at a station. Throws IfcProblem. */
export const designedCant = (model: Model, alignmentId: number, plan: Curve, station: number): Cant | null =>
  cantIn(model, alignmentId, station, originOf(model, alignmentId, 'IfcAlignmentCant', plan));

/**
 * Directions are in the project's angle unit, but exporters also write radians or degrees whatever that is.
 * The reading under which each segment ends where the next one starts is the one that was meant.
 */
export function joinedPlan(model: Model, segments: readonly PlanSegment[]): Curve {
  let least = Infinity;
  for (const unit of new Set([unitsOf(model).angle.size, 1, Math.PI / 180])) {
    const plan = planCurve(segments.map((segment) => ({ ...segment, direction: segment.direction * unit })));
    const gap = plan.spans.reduce(
      (widest, span, index) =>
        Math.max(widest, plan.spans[index + 1]?.at(0).point.distanceTo(span.at(1).point) ?? 0),
      0,
    );
    least = Math.min(least, gap * metresPerUnit(model));
    if (least <= GAP_METRES) return plan;
  }
  throw new CurveError(
    `The horizontal segments do not join: one ends ${formatMetres(least)} from the start of the next.`,
  );
}

export function lifted(plan: Curve, profile: readonly ProfileSegment[], startStation: number): Curve {
  const segments = profile.filter(({ length }) => length > 0);
  const [first, last] = [segments[0], segments.at(-1)];
  if (!first || !last) return plan;
  const origin = stationOrigin(first.from, last.from + last.length, plan, startStation);
  return gradientCurve(
    plan,
    segments.map((segment) => profileSpan({ ...segment, from: segment.from - origin })),
  );
}

/** Null if the alignment has no horizontal layout. Throws IfcProblem and CurveError. */
export const designedPlan = perEntity((model, alignmentId): Curve | null => {
  let reached = 0;
  const segments = designsOf(model, alignmentId, 'IfcAlignmentHorizontal').map((design): PlanSegment => {
    const kind = kindOf(design);
    const shape = SHAPES[kind];
    if (!shape) throw unknownKind(design, kind);
    const [from, length] = [reached, design.number('SegmentLength')];
    reached += length;
    const tiltAt = (station: number): number => {
      const cant = cantIn(model, alignmentId, station, 0);
      return cant ? cant.rise / cant.railDistance : 0;
    };
    const gravityHeight =
      shape === 'viennese' ? orNull(() => design.number('GravityCenterLineHeight')) : null;
    const startCurvature = kind === 'LINE' ? 0 : curvatureOf(design.number('StartRadiusOfCurvature'));
    const isConstant = kind === 'LINE' || kind === 'CIRCULARARC';
    return {
      start: toVector3(readPoint(model, design.reference('StartPoint', 'IfcCartesianPoint'))).setZ(0),
      direction: design.number('StartDirection'),
      length,
      startCurvature,
      endCurvature: isConstant ? startCurvature : curvatureOf(design.number('EndRadiusOfCurvature')),
      shape,
      sway: gravityHeight
        ? gravityHeight * (tiltAt(from + length * 1e-3) - tiltAt(reached - length * 1e-3))
        : 0,
    };
  });
  return segments.length > 0 ? joinedPlan(model, segments) : null;
});

/** The plan with the heights of the vertical layout, if there is one. Throws IfcProblem and CurveError. */
export function withDesignedHeights(model: Model, alignmentId: number, plan: Curve): Curve {
  const profile = designsOf(model, alignmentId, 'IfcAlignmentVertical').map((design): ProfileSegment => {
    const kind = kindOf(design);
    if (!['CONSTANTGRADIENT', 'CIRCULARARC', 'PARABOLICARC'].includes(kind)) throw unknownKind(design, kind);
    const startGradient = design.number('StartGradient');
    return {
      from: design.number('StartDistAlong'),
      length: design.number('HorizontalLength'),
      height: design.number('StartHeight'),
      startGradient,
      endGradient: kind === 'CONSTANTGRADIENT' ? startGradient : design.number('EndGradient'),
      circular: kind === 'CIRCULARARC',
    };
  });
  return lifted(plan, profile, startStationOf(model, alignmentId));
}
