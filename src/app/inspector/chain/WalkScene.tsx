import type { ReactNode } from 'react';
import { isSolidLink } from '../../../core/explain/chain.ts';
import { isMirrored, translationOf } from '../../../core/geometry/matrices.ts';
import type { Drawing } from '../../scene/drawing.ts';
import { ALL_SELECTED, DrawingLayer, LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { FrameMark, Marker, Path } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { Placed } from '../../scene/Placed.tsx';
import { titleOfLink } from './link-title.ts';
import { useWorkspace } from '../store.ts';
import { legAt, poseOn, type Leg } from './walk-route.ts';

const ALL_MIRRORED: LookOf = () => LOOK.mirrored;

/** The walking shape. `shapeOn` gives its geometry part of the way through a leg. */
export function WalkShape({
  legs,
  shapeOn,
}: {
  legs: readonly Leg[];
  shapeOn: (leg: Leg, fraction: number) => Drawing;
}): ReactNode {
  const { index, fraction } = legAt(useWorkspace(({ walk }) => walk?.time) ?? 0);
  const leg = legs[index];
  if (!leg) return null;
  const pose = poseOn(leg, fraction);
  return (
    <Placed matrix={pose}>
      <DrawingLayer
        drawing={shapeOn(leg, fraction)}
        lookOf={isMirrored(pose) ? ALL_MIRRORED : ALL_SELECTED}
      />
    </Placed>
  );
}

/** Stops closer than this on screen share one frame and one name. */
const PIXELS_APART = 36;
/** Into which the way through one link is cut, so that a turn shows as an arc. */
const STEPS = 24;

/** A frame where each link has left the shape, the way between them, and the frame that is moving. */
export function WalkTrail({ legs }: { legs: readonly Leg[] }): ReactNode {
  const { rig } = useProjection();
  const { index, fraction } = legAt(useWorkspace(({ walk }) => walk?.time) ?? 0);
  const [first, current] = [legs[0], legs[index]];
  if (!first || !current) return null;
  const now = poseOn(current, fraction);
  const stops = [
    { label: 'Own geometry', pose: poseOn(first, 0) },
    ...legs
      .slice(0, index)
      .filter(({ link, isSkipped }) => !isSolidLink(link) && !isSkipped)
      .map((leg) => ({ label: `After ${titleOfLink(leg.link).kind.toLowerCase()}`, pose: poseOn(leg, 1) })),
  ];
  const points = [...stops.map(({ pose }) => pose), now].map(translationOf);
  const way = legs
    .slice(0, index + 1)
    .flatMap((leg, at) =>
      isSolidLink(leg.link)
        ? []
        : Array.from({ length: STEPS + 1 }, (_, step) =>
            translationOf(poseOn(leg, (step / STEPS) * (at < index ? 1 : fraction))),
          ),
    );
  const framed = points.slice(-1);
  for (const point of points)
    if (framed.every((other) => other.distanceTo(point) > PIXELS_APART * rig.unitsPerPixel))
      framed.push(point);
  return (
    <g className="walk-trail">
      {way.length > 0 && <Path points={way} className="walk-way" />}
      {stops.map(({ label, pose }, at) =>
        framed.includes(points[at]!) ? (
          <g key={at} className="walk-stop">
            <FrameMark matrix={pose} pixels={28} planar={rig.planar} label={label} className="faint" />
          </g>
        ) : (
          <Marker key={at} at={points[at]!} term="origin" />
        ),
      )}
      <FrameMark matrix={now} pixels={48} planar={rig.planar} />
    </g>
  );
}
