import { Matrix4, type Vector3 } from 'three';
import { offsetsOf } from '../geometry/curves/by-distances.ts';
import { domainOf, pointAt, signedCurvature, type Curve, type CurvePoint } from '../geometry/curves/curve.ts';
import { solve } from '../geometry/curves/measure.ts';
import { byStation, stationAt } from '../geometry/curves/stations.ts';
import { inverseOf, translationOf } from '../geometry/matrices.ts';
import { perEntity } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import type { Product } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { alignmentsByCurve, trackOf } from './curve-alignments.ts';
import { designedCant } from './curve-layouts.ts';
import { curveIn } from './curves.ts';
import { linearAxesOf, stationOf } from './linear.ts';
import { lineageOf, placementOfProduct, worldOf, type ResolvedPlacement } from './resolve.ts';
import { chainageAt } from './station-marks.ts';

/** Where an element stands along an alignment. Lengths are in metres. */
export interface Stationing {
  /** `placed`: its linear placement says so. `measured`: from its origin, square to the nearest alignment. */
  source: 'placed' | 'measured';
  /** The IfcAlignment; or the curve, if it belongs to none. */
  along: { id: number; type: string; name: string | null };
  /** From the start of the curve. */
  distanceAlong: number;
  /** As the alignment's referents count it; without any, the distance along. */
  station: number;
  /** To the left, up, and ahead. */
  offsets: { lateral: number; vertical: number; longitudinal: number };
  /** Rise over run; null on a curve without heights. */
  gradient: number | null;
  /** In plan, positive to the left; null on a straight. */
  radius: number | null;
  /** Null if the alignment states none. Positive when the left rail is higher. */
  cant: {
    degrees: number;
    /** Between the rails, if the file says how far apart they are. */
    height: number | null;
    /** Whether the element leans with it. */
    applied: boolean;
  } | null;
}

/** An element further than this from every alignment does not stand along one. */
const REACH_METRES = 100;
const STRAIGHT_METRES = 1e7;

interface Foot {
  curve: Curve;
  alignmentId: number | null;
  curveId: number;
  distance: number;
  onCurve: CurvePoint;
  /** Ahead, left and up. */
  offsets: Vector3;
}

/** The designed line, without the ramps that cant adds to it. */
const withoutCant = (model: Model, curveId: number): Curve | null =>
  model.isA(curveId, 'IfcSegmentedReferenceCurve')
    ? curveIn(model, model.get(curveId).reference('BaseCurve'))
    : null;

function placedFoot(model: Model, placementId: number): Foot {
  const { curveId, placement, onCurve } = stationOf(model.get(placementId));
  const curve = curveIn(model, curveId);
  const owners = alignmentsByCurve(model);
  const basisId = orNull(() => model.get(curveId).optionalReference('BasisCurve'));
  return {
    curve,
    curveId,
    alignmentId: owners.get(curveId) ?? owners.get(basisId ?? 0) ?? null,
    distance: stationAt(curve, placement.Location.DistanceAlong),
    onCurve,
    offsets: offsetsOf(placement.Location),
  };
}

/** Points along an alignment, close enough that the nearest one is a safe start for the search. */
const postsOf = perEntity((model, id) => {
  const { curve: whole, holder, itemId } = trackOf(model, id);
  const curve = withoutCant(model, itemId) ?? whole;
  const toLocal = inverseOf(worldOf(model, holder) ?? new Matrix4());
  if (!curve || !toLocal) return null;
  const stationed = byStation(curve);
  const posts = stationed.spans.flatMap((span) => {
    const count = Math.min(200, Math.ceil(((span.to - span.from) * metresPerUnit(model)) / 25)) || 1;
    return Array.from({ length: count + 1 }, (_, step) => ({
      station: span.from + ((span.to - span.from) * step) / count,
      point: span.at(step / count).point,
    }));
  });
  return { curve: stationed, toLocal, posts };
});

function measuredFoot(model: Model, alignmentId: number, origin: Vector3): Foot | null {
  const track = postsOf(model, alignmentId);
  if (!track) return null;
  const { curve, toLocal, posts } = track;
  const target = origin.clone().applyMatrix4(toLocal);
  const apart = ({ point }: (typeof posts)[number]): number =>
    (point.x - target.x) ** 2 + (point.y - target.y) ** 2;
  const post = posts.reduce((best, other) => (apart(other) < apart(best) ? other : best));
  const [start, end] = domainOf(curve);
  const within = (station: number): number => Math.min(end, Math.max(start, station));
  const footAt = (station: number): { onCurve: CurvePoint; offsets: Vector3 } => {
    const onCurve = pointAt(curve, within(station));
    const ahead = onCurve.tangent.clone().setZ(0).normalize();
    const { x, y, z } = target.clone().sub(onCurve.point);
    return { onCurve, offsets: ahead.set(x * ahead.x + y * ahead.y, y * ahead.x - x * ahead.y, z) };
  };
  const distance = within(
    solve(post.station, (station) => {
      const { onCurve, offsets } = footAt(station);
      const rate = Math.max(0.2, 1 - offsets.y * signedCurvature(onCurve));
      return [Math.abs(offsets.x) < 1e-7 ? 0 : station - within(station + offsets.x / rate), 1];
    }),
  );
  const { onCurve, offsets } = footAt(distance);
  const metres = metresPerUnit(model);
  if (Math.abs(offsets.x) * metres > 0.01 || !(Math.abs(offsets.y) * metres <= REACH_METRES)) return null;
  return {
    curve,
    alignmentId,
    curveId: trackOf(model, alignmentId).itemId,
    distance,
    onCurve,
    offsets: offsets.setX(0),
  };
}

/** Beside the alignment that a placement further out is on; failing that, the nearest one. */
function nearestFoot(model: Model, product: Product, placement: ResolvedPlacement): Foot | null {
  const world = model.isA(product.id, 'IfcElement') ? worldOf(model, product) : null;
  // At the project's origin, a placement says nothing about where the shape is.
  if (!world || translationOf(world).lengthSq() === 0) return null;
  const feet = model
    .idsOf('IfcAlignment')
    .flatMap((id) => orNull(() => measuredFoot(model, id, translationOf(world))) ?? []);
  const linear = lineageOf(placement).find(({ id }) => model.isA(id, 'IfcLinearPlacement'));
  const own = linear && orNull(() => placedFoot(model, linear.id).alignmentId);
  feet.sort((a, b) => Math.abs(a.offsets.y) - Math.abs(b.offsets.y));
  return feet.find(({ alignmentId }) => alignmentId === own) ?? feet[0] ?? null;
}

function cantAt(
  model: Model,
  { alignmentId, distance, onCurve }: Foot,
  isPlaced: boolean,
): Stationing['cant'] {
  const track = alignmentId === null ? null : trackOf(model, alignmentId).curve;
  const designed = track && orNull(() => designedCant(model, alignmentId!, track, distance));
  const bank = designed?.railDistance
    ? Math.asin(Math.max(-1, Math.min(1, designed.rise / designed.railDistance)))
    : (onCurve.bank ?? (track ? pointAt(byStation(track), distance).bank : undefined));
  if (bank === undefined) return null;
  return {
    degrees: (bank * 180) / Math.PI,
    height: designed && designed.rise * metresPerUnit(model),
    applied: isPlaced && Boolean(onCurve.bank),
  };
}

/** Null for an element that is not along an alignment. Never throws. */
export function stationingOf(model: Model, product: Product): Stationing | null {
  if (model.idsOf('IfcLinearPlacement').length + model.idsOf('IfcAlignment').length === 0) return null;
  const placement = placementOfProduct(model, product);
  if (!placement) return null;
  const placed = model.isA(placement.id, 'IfcLinearPlacement')
    ? orNull(() => placedFoot(model, placement.id))
    : null;
  const foot = placed ?? nearestFoot(model, product, placement);
  if (!foot) return null;
  const { curve, alignmentId, curveId, distance, onCurve, offsets } = foot;
  const metres = metresPerUnit(model);
  const base = withoutCant(model, curveId);
  const designed = base ? pointAt(byStation(base), distance) : onCurve;
  const run = Math.hypot(designed.tangent.x, designed.tangent.y);
  const radius = (metres * run ** 3) / signedCurvature(designed);
  const id = alignmentId ?? curveId;
  const leans = placed !== null && orNull(() => linearAxesOf(model, placement.id).used) === 'curve';
  return {
    source: placed ? 'placed' : 'measured',
    along: { id, type: model.typeOf(id)?.name ?? '', name: orNull(() => model.get(id).text('Name')) },
    distanceAlong: distance * metres,
    station: (alignmentId === null ? distance : chainageAt(model, alignmentId, distance)) * metres,
    offsets: { lateral: offsets.y * metres, vertical: offsets.z * metres, longitudinal: offsets.x * metres },
    gradient: curve.dim === 3 && run > 1e-9 ? designed.tangent.z / run : null,
    radius: Math.abs(radius) < STRAIGHT_METRES ? radius : null,
    cant: orNull(() => cantAt(model, foot, leans)),
  };
}
