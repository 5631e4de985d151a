import { Vector3 } from 'three';
import type { Placement } from '../transform.ts';
import { unitVector } from '../vectors.ts';
import { cutOf } from './curve-segment.ts';
import { CurveError, pointAt, signedCurvature, type Curve } from './curve.ts';
import type { CurveEntity, SegmentedReferenceCurve } from './entities.ts';
import { lengthOf } from './measure.ts';
import { alongside, byStation, stationOrigin, type Stretch } from './stations.ts';

/** What a Placement of a cant segment says. */
interface Section {
  station: number;
  height: number;
  /** The sine of the tilt, positive when the left rail is higher. */
  lean: number;
}

function sectionOf(placement: Placement): Section {
  const [station = 0, height = 0] = placement.Location;
  const axis = ('Axis' in placement && placement.Axis && unitVector(placement.Axis)) || new Vector3(0, 0, 1);
  // Some exporters take Y for up, as Location does, and then Z points to the right. No track leans 45°.
  return { station, height, lean: Math.abs(axis.y) > Math.abs(axis.z) ? axis.z : -axis.y };
}

/** Height and tilt go from one section to the next as the parent's curvature does; evenly, if that is constant. */
function stretchOf(start: Section, next: Section | null, cut: Curve, origin: number): Stretch {
  const length = lengthOf(cut);
  const from = start.station - origin;
  const curvatureAt = (along: number): number => signedCurvature(pointAt(byStation(cut), along));
  const first = curvatureAt(0);
  const change = curvatureAt(length) - first;
  const height = start.height + length * change;
  // With nothing to aim for, the curvature is taken at the scale that buildingSMART's test files give it.
  const end = next ?? { height, lean: start.height ? (start.lean * height) / start.height : start.lean };
  const progress = (station: number): number => {
    const along = Math.min(Math.max(station - from, -0.002 * length), 1.002 * length);
    return Math.abs(change * length) > 1e-12 ? (curvatureAt(along) - first) / change : along / length;
  };
  return {
    from,
    shift: (station) => new Vector3(0, 0, start.height + (end.height - start.height) * progress(station)),
    bank: (station) =>
      Math.asin(Math.max(-1, Math.min(1, start.lean + (end.lean - start.lean) * progress(station)))),
  };
}

const held = ({ height, lean }: Section, from: number): Stretch => ({
  from,
  shift: () => new Vector3(0, 0, height),
  bank: () => Math.asin(lean),
});

/** IfcSegmentedReferenceCurve: its base, raised and tilted by the cant. Where no segment reaches, it is the base. */
export function cantedCurve(
  { Segments, EndPoint }: SegmentedReferenceCurve,
  base: Curve,
  build: (parent: CurveEntity) => Curve,
): Curve {
  const pieces = Segments.flatMap((segment, index) => {
    const cut = cutOf(segment, build);
    if (!cut) return [];
    const start = sectionOf(segment.Placement);
    const following = Segments[index + 1];
    const ends = following?.SegmentLength.value ? [following.Placement] : [EndPoint, following?.Placement];
    const to = start.station + lengthOf(cut);
    const next = ends
      .flatMap((placement) => (placement ? sectionOf(placement) : []))
      .find(({ station }) => Math.abs(station - to) <= 0.01 * (to - start.station));
    return { start, next: next ?? null, cut, to };
  });
  if (!pieces[0]) throw new CurveError('Segments of IfcSegmentedReferenceCurve have no length.');
  const origin = stationOrigin(pieces[0].start.station, pieces.at(-1)!.to, base);
  const level = { station: 0, height: 0, lean: 0 };
  const slack = ({ start, to }: (typeof pieces)[number]): number => 0.002 * (to - start.station);
  const stretches = pieces.flatMap((piece, index) => {
    const own = stretchOf(piece.start, piece.next, piece.cut, origin);
    const isFollowed = (pieces[index + 1]?.start.station ?? Infinity) <= piece.to + slack(piece);
    return isFollowed ? [own] : [own, held(piece.next ?? level, piece.to + slack(piece) - origin)];
  });
  const lead = pieces[0].start.station - origin > slack(pieces[0]) ? [held(level, -Infinity)] : [];
  return alongside(base, [...lead, ...stretches], 3);
}
