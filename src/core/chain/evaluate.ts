import type { Matrix4, Vector3 } from 'three';
import { buildCurve, DEFAULT_CURVE_OPTIONS } from '../geometry/curves/build.ts';
import { CurveError, reversed, type Curve, type CurvePoint } from '../geometry/curves/curve.ts';
import type { CurveEntity } from '../geometry/curves/entities.ts';
import { firstMeeting } from '../geometry/curves/intersect.ts';
import { IDENTITY, isFiniteMatrix, product } from '../geometry/matrices.ts';
import { frameAlong, frameOnGrid, offsetAxes, pointAlong } from '../geometry/positioning.ts';
import { evaluateTransform } from '../geometry/transform.ts';
import type { Unit } from '../ifc/units.ts';
import type { Geodesy } from '../map/crs/load.ts';
import { mapFrameOf, type MapFrame } from '../map/map-frame.ts';
import type { Chain, ChainLink, GridLink, LinearLink } from './links.ts';

export interface EvaluatedLink {
  link: ChainLink;
  /** The identity if the link is off, or has a problem. */
  matrix: Matrix4;
  problem: string | null;
  /** From the shape's own coordinates through this link. */
  running: Matrix4;
  /** From the coordinates that this link leads into, to the project's. */
  outer: Matrix4;
}

export interface EvaluatedChain {
  links: EvaluatedLink[];
  /** Through every link, the map's included. */
  matrix: Matrix4;
  inProject: Matrix4;
  map: MapFrame | null;
  /** That of the first link which has one. */
  problem: string | null;
}

type Units = Omit<Chain, 'links'>;

const built = new WeakMap<CurveEntity, { angleUnit: Unit; curve: Curve }>();

/** An alignment is slow to build, and stays the same while an element slides along it. Throws CurveError. */
export function curveFor(entity: CurveEntity, { angleUnit }: Units): Curve {
  if (built.get(entity)?.angleUnit !== angleUnit) {
    const curve = buildCurve(entity, { ...DEFAULT_CURVE_OPTIONS, radiansPerUnit: angleUnit.size });
    built.set(entity, { angleUnit, curve });
  }
  return built.get(entity)!.curve;
}

/** Each in the sense that tells its left from its right. Throws CurveError. */
export const axisCurvesOf = ({ axes }: GridLink, units: Units): Curve[] =>
  axes.map(({ AxisCurve, SameSense }) =>
    SameSense ? curveFor(AxisCurve, units) : reversed(curveFor(AxisCurve, units)),
  );

/** Where the axes cross once they are offset, and the first one's tangent there. Throws CurveError. */
export function crossingOf(
  link: GridLink,
  units: Units,
  offsets = link.entity.OffsetDistances,
): { point: Vector3; tangent: Vector3 } {
  const meeting = firstMeeting(...offsetAxes(axisCurvesOf(link, units), offsets));
  if (!meeting) throw new CurveError('IntersectingAxes never cross.');
  return { point: meeting.point.setZ(offsets[2] ?? 0), tangent: meeting.tangent };
}

/** On the curve itself, before the offsets. Throws CurveError. */
export function stationOn({ curve, entity }: LinearLink, units: Units): CurvePoint {
  if (/Sine|Cosine/.test(curve.type))
    throw new CurveError(`An ${curve.type} has no shape until a segment gives it a length.`);
  const point = pointAlong(curveFor(curve, units), entity.Location.DistanceAlong, units.lengthUnit.size);
  if (typeof point === 'string') throw new CurveError(`DistanceAlong ${point}`);
  return point;
}

/** Throws CurveError. */
export function matrixOfLink(link: ChainLink, units: Units, geodesy: Geodesy | null = null): Matrix4 {
  if (link.kind === 'map') return mapFrameOf(link.entity, units.lengthUnit, geodesy).matrix;
  if (link.kind === 'linear-placement') return frameAlong(stationOn(link, units), link.entity);
  if (link.kind !== 'grid-placement') return evaluateTransform(link.entity).matrix;
  const { point, tangent } = crossingOf(link, units);
  const frame = frameOnGrid(point, link.direction ?? tangent.toArray());
  if (!frame) throw new CurveError('PlacementRefDirection gives no direction in the plane of the grid.');
  return frame;
}

/** The work's result, or the reason why its curves give none. */
export function orCurveFault<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof CurveError) return error.message;
    throw error;
  }
}

/** `geodesy` tells a CRS's own unit, which only an IfcRigidOperation without a MapUnit depends on. */
export function evaluateChain(chain: Chain, geodesy: Geodesy | null = null): EvaluatedChain {
  let [matrix, inProject] = [IDENTITY, IDENTITY];
  let map: MapFrame | null = null;
  const links: EvaluatedLink[] = [];
  for (const link of chain.links) {
    if (link.kind === 'map' && link.isOn) map = mapFrameOf(link.entity, chain.lengthUnit, geodesy);
    let own = link.isOn ? (map?.matrix ?? orCurveFault(() => matrixOfLink(link, chain))) : IDENTITY;
    if (typeof own !== 'string' && !isFiniteMatrix(product(own, matrix)))
      own = 'Its numbers are too large to compute with.';
    const [result, problem] = typeof own === 'string' ? [IDENTITY, own] : [own, null];
    matrix = product(result, matrix);
    if (link.kind !== 'map') inProject = matrix;
    links.push({ link, matrix: result, problem, running: matrix, outer: IDENTITY });
  }
  links.reduceRight((outer, each) => {
    each.outer = outer;
    return each.link.kind === 'map' ? outer : product(outer, each.matrix);
  }, IDENTITY);
  return { links, matrix, inProject, map, problem: links.find(({ problem }) => problem)?.problem ?? null };
}
