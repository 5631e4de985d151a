import type { ReactNode } from 'react';
import { Vector3, type Matrix4 } from 'three';
import { axisCurvesOf, crossingOf, curveFor, orCurveFault, stationOn } from '../../../core/chain/evaluate.ts';
import type { Chain, GridLink, LinearLink } from '../../../core/chain/links.ts';
import { domainOf, pointAt, type Curve, type CurvePoint } from '../../../core/geometry/curves/curve.ts';
import { nearestParameter } from '../../../core/geometry/curves/measure.ts';
import { diagonalOfCurve, quickPolylineOf } from '../../../core/geometry/curves/sample.ts';
import { byStation, frameAt, isParameter, stationAt } from '../../../core/geometry/curves/stations.ts';
import { columnOf, product, translationOf } from '../../../core/geometry/matrices.ts';
import { formatNumber } from '../../../core/text/wording.ts';
import { Handle, LEVEL, SNAP_ANGLE, snappedAngle } from '../../scene/Handle.tsx';
import { FrameMark, Leg, Marker, Path } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { Placed } from '../../scene/Placed.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { snapTo } from '../../ui/number-text.ts';
import { usePalette } from '../../ui/theme.ts';
import { roundStep } from '../../scene/rig.ts';

// The grid axes and curves that placements are measured from, with their marks and handles.

export interface Guide {
  link: GridLink | LinearLink;
  chain: Chain;
  /** The link's own; null if it has none. */
  matrix: Matrix4 | null;
  /** From the grid's or the curve's coordinates to the pane's. */
  frame: Matrix4;
}

const AIM_PIXELS = 84;
const sampled = new WeakMap<object, Vector3[][]>();

function curvesOf({ link, chain }: Guide): Curve[] {
  const curves = orCurveFault(() =>
    link.kind === 'grid-placement' ? axisCurvesOf(link, chain) : [curveFor(link.curve, chain)],
  );
  return typeof curves === 'string' ? [] : curves;
}

/** In the guide's own coordinates. */
export function linesOf(guide: Guide): Vector3[][] {
  const { link, chain } = guide;
  const key = link.kind === 'grid-placement' ? link.axes : link.curve;
  if (!sampled.has(key)) {
    const lines = orCurveFault(() =>
      curvesOf(guide).map((curve) => {
        const size = diagonalOfCurve(curve);
        return quickPolylineOf(
          curve,
          Math.max(Math.min(size / 4000, 0.02 / chain.lengthUnit.size), size * 1e-6),
        );
      }),
    );
    sampled.set(key, typeof lines === 'string' ? [] : lines);
  }
  return sampled.get(key)!;
}

export function GuideLines(guide: Guide): ReactNode {
  return (
    <Placed matrix={guide.frame}>
      <Polylines
        lines={linesOf(guide)}
        colour={usePalette().ink}
        width={guide.link.kind === 'grid-placement' ? 1.5 : 2.5}
      />
    </Placed>
  );
}

const footOn = (curve: Curve, point: Vector3): CurvePoint => pointAt(curve, nearestParameter(curve, point));
const leftOf = ({ tangent }: CurvePoint): Vector3 => new Vector3(-tangent.y, tangent.x, 0).normalize();
const sideOf = (offset: number): string =>
  `${formatNumber(Math.abs(offset))} ${offset < 0 ? 'right' : 'left'}`;

/** The point of the guide that the placement is measured from; null if there is none. */
export function footOf({ link, chain, frame }: Guide): Vector3 | null {
  const foot = orCurveFault(
    () => (link.kind === 'grid-placement' ? crossingOf(link, chain, []) : stationOn(link, chain)).point,
  );
  return typeof foot === 'string' ? null : foot.clone().applyMatrix4(frame);
}

/** Each line has an arrow, since left and right depend on the way that it runs. */
export function GuideMarks({ isChosen, ...guide }: Guide & { isChosen: boolean }): ReactNode {
  const { link, matrix, frame } = guide;
  const { rig } = useProjection();
  const seen = (point: Vector3): Vector3 => point.clone().applyMatrix4(frame);
  const ends = linesOf(guide).map((line, index) => {
    const [start, before, end] = [line[0]!, line.at(-2)!, line.at(-1)!].map(seen) as [
      Vector3,
      Vector3,
      Vector3,
    ];
    const tail = before
      .sub(end)
      .setLength(12 * rig.unitsPerPixel)
      .add(end);
    const tag =
      link.kind === 'grid-placement' ? (link.axes[index]!.AxisTag ?? `axis ${index + 1}`) : undefined;
    return (
      <g key={index}>
        <Path arrow className="large" label={tag} gap={15} points={[tail, end]} />
        {!tag && <Marker at={start} label="start" below />}
      </g>
    );
  });
  if (!matrix || !isChosen) return ends;
  const origin = translationOf(matrix);
  const foot = footOf(guide);
  const level = origin.clone().setZ(0);
  return (
    <>
      {ends}
      {link.kind === 'grid-placement'
        ? curvesOf(guide).map((curve, index) => {
            const offset = link.entity.OffsetDistances[index] ?? 0;
            const from = level.clone().addScaledVector(leftOf(footOn(curve, level)), -offset);
            const label = `${sideOf(offset)} of ${link.axes[index]!.AxisTag ?? 'it'}`;
            return (
              <Leg
                key={index}
                term="offset"
                className="given"
                from={seen(from)}
                to={seen(level)}
                label={label}
              />
            );
          })
        : foot && (
            <>
              <Marker
                term="probe"
                at={foot}
                below
                label={`${formatNumber(link.entity.Location.DistanceAlong.value)} along`}
              />
              <Leg
                term="offset"
                className="given"
                from={foot}
                to={seen(origin)}
                label={sideOf(link.entity.Location.OffsetLateral ?? 0)}
              />
            </>
          )}
      <FrameMark matrix={product(frame, matrix)} planar={rig.planar} />
    </>
  );
}

interface Editing<L> {
  snap: boolean;
  fields?: readonly string[];
  onChange: (link: L) => void;
}

function GridHandles({
  snap,
  fields,
  onChange,
  ...guide
}: Guide & Editing<GridLink> & { link: GridLink; matrix: Matrix4 }): ReactNode {
  const { link, matrix, frame } = guide;
  const { rig } = useProjection();
  const [origin, x] = [translationOf(matrix), columnOf(matrix, 0)];
  const turnTo = (angle: number): void =>
    onChange({
      ...link,
      direction: [Math.cos(angle), Math.sin(angle)].map((part) => Number(part.toFixed(12)) + 0),
    });
  const offsetsAt = (point: Vector3, step: number): number[] =>
    curvesOf(guide).map((curve) => {
      const foot = footOn(curve, point.clone().setZ(0));
      return snapTo(point.clone().sub(foot.point).dot(leftOf(foot)), step);
    });
  return (
    <>
      {(fields?.includes('OffsetDistances') ?? true) && (
        <Handle
          {...{ frame, snap }}
          label="OffsetDistances"
          at={origin}
          track={LEVEL}
          term="origin"
          onMove={({ point, step }) =>
            onChange({
              ...link,
              entity: {
                ...link.entity,
                OffsetDistances: [...offsetsAt(point, step), ...link.entity.OffsetDistances.slice(2)],
              },
            })
          }
        />
      )}
      {(fields?.includes('PlacementRefDirection') ?? true) && (
        <Handle
          {...{ frame, snap }}
          label="PlacementRefDirection"
          at={origin.clone().addScaledVector(x, AIM_PIXELS * rig.unitsPerPixel)}
          track={LEVEL}
          term="x"
          shape="ring"
          onMove={({ point, snap: snaps }) =>
            turnTo(snappedAngle(Math.atan2(point.y - origin.y, point.x - origin.x), snaps))
          }
          onKey={(sideways, upwards) =>
            turnTo(snappedAngle(Math.atan2(x.y, x.x) + (upwards - sideways) * SNAP_ANGLE, true))
          }
        />
      )}
    </>
  );
}

function LinearHandles({
  snap,
  fields,
  onChange,
  link,
  chain,
  matrix,
  frame,
}: Guide & Editing<LinearLink> & { link: LinearLink; matrix: Matrix4 }): ReactNode {
  const { rig } = useProjection();
  const { Location } = link.entity;
  const { DistanceAlong } = Location;
  const curve = curveFor(link.curve, chain);
  const station = frameAt(stationOn(link, chain));
  const [foot, left] = [translationOf(station), columnOf(station, 1)];
  const set = (changes: Partial<typeof Location>): void =>
    onChange({ ...link, entity: { ...link.entity, Location: { ...Location, ...changes } } });
  const measured = isParameter(DistanceAlong) ? curve : byStation(curve);
  const [start, end] = curve.window ? [-Infinity, Infinity] : domainOf(measured);
  const slideTo = (value: number, step: number): void => {
    const notch = isParameter(DistanceAlong) ? 0.01 : step;
    const last = snapTo(Math.floor(end / notch) * notch, notch);
    set({
      DistanceAlong: { ...DistanceAlong, value: Math.max(start, Math.min(snapTo(value, notch), last)) },
    });
  };
  const valueAt = (point: Vector3): number => {
    if (curve.window)
      return (
        DistanceAlong.value +
        point.clone().sub(foot).dot(columnOf(station, 0)) /
          (isParameter(DistanceAlong) ? (curve.lengthPerUnit ?? 1) : 1)
      );
    const value = nearestParameter(curve, point);
    return isParameter(DistanceAlong) ? value : stationAt(curve, { type: 'IfcParameterValue', value });
  };
  const notch = roundStep(9 * rig.unitsPerPixel);
  return (
    <>
      {(fields?.includes('DistanceAlong') ?? true) && (
        <Handle
          {...{ frame, snap }}
          label="DistanceAlong"
          at={foot}
          track={LEVEL}
          term="probe"
          onMove={({ point, step }) => slideTo(valueAt(point), step)}
          onKey={(sideways, upwards) =>
            slideTo(
              DistanceAlong.value + (sideways + upwards) * (isParameter(DistanceAlong) ? 0.05 : notch),
              notch,
            )
          }
        />
      )}
      {(fields?.includes('OffsetLateral') ?? true) && (
        <Handle
          {...{ frame, snap }}
          label="OffsetLateral"
          at={translationOf(matrix)}
          track={{ line: left }}
          term="offset"
          shape="square"
          onMove={({ point, step }) => set({ OffsetLateral: snapTo(point.sub(foot).dot(left), step) })}
          onKey={(sideways, upwards) =>
            set({
              OffsetLateral: snapTo((Location.OffsetLateral ?? 0) + (sideways + upwards) * notch, notch),
            })
          }
        />
      )}
    </>
  );
}

export function GuideHandles({ link, matrix, ...rest }: Guide & Editing<GridLink | LinearLink>): ReactNode {
  if (!matrix) return null;
  return link.kind === 'grid-placement' ? (
    <GridHandles {...rest} {...{ link, matrix }} />
  ) : (
    <LinearHandles {...rest} {...{ link, matrix }} />
  );
}
