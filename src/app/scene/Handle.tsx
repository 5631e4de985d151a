import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { MathUtils, type Matrix4, Plane, Vector2, Vector3, type Ray, type Sphere } from 'three';
import { columnOf, IDENTITY, inverseOf } from '../../core/geometry/matrices.ts';
import { snapTo } from '../ui/number-text.ts';
import { useProjection } from './pane.ts';
import { roundStep } from './rig.ts';

/** What a handle moves on. Without one it moves level, or with Shift up and down. */
export type Track = { line: Vector3 } | { plane: Vector3 } | { sphere: Sphere };

export interface Move {
  point: Vector3;
  /** The length to round to. It is coarse with snapping on, and about a pixel without. */
  step: number;
  snap: boolean;
}

interface HandleProps {
  label: string;
  /** In `frame`, as is everything here. */
  at: Vector3;
  /** From the handle's coordinates to the pane's. */
  frame?: Matrix4;
  track?: Track;
  snap: boolean;
  term?: string;
  shape?: 'round' | 'square' | 'ring';
  /** Its attribute is omitted, so it keeps out of sight until the pointer or the focus comes. */
  isDormant?: boolean;
  onMove: (move: Move) => void;
  /** In place of moving by a step: `sideways` and `upwards` are −1, 0 or 1. */
  onKey?: (sideways: number, upwards: number) => void;
}

const UP = new Vector3(0, 0, 1);
export const LEVEL: Track = { plane: UP };
const KEYS: Record<string, [number, number, number]> = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowDown: [0, -1, 0],
  ArrowUp: [0, 1, 0],
  PageDown: [0, 0, -1],
  PageUp: [0, 0, 1],
};

function pointOn(track: Track, through: Vector3, ray: Ray): Vector3 | null {
  if ('sphere' in track) {
    const { center, radius } = track.sphere;
    return (
      ray.intersectSphere(track.sphere, new Vector3()) ??
      ray.closestPointToPoint(center, new Vector3()).sub(center).setLength(radius).add(center)
    );
  }
  // Seen edge-on, a plane would fling the handle far away, so the plane of the screen stands in.
  const normal =
    'line' in track
      ? ray.direction.clone().projectOnPlane(track.line)
      : Math.abs(track.plane.dot(ray.direction)) > 0.08
        ? track.plane
        : ray.direction;
  const hit = ray
    .intersectPlane(
      new Plane().setFromNormalAndCoplanarPoint(normal.clone().normalize(), through),
      new Vector3(),
    )
    ?.sub(through);
  return hit
    ? ('line' in track ? hit.projectOnVector(track.line) : hit.projectOnPlane(track.plane)).add(through)
    : null;
}

/** Rounds the coordinates that the drag has changed, and leaves the others exactly as they were. */
export function snapped(from: readonly number[], { point, step }: Move): number[] {
  return from.map((value, axis) =>
    Math.abs(point.getComponent(axis) - value) < step * 1e-6 ? value : snapTo(point.getComponent(axis), step),
  );
}

export const SNAP_ANGLE = MathUtils.degToRad(15);

/** Without snapping, it still rounds to half a degree. */
export const snappedAngle = (angle: number, snaps: boolean): number =>
  snapTo(angle, snaps ? SNAP_ANGLE : SNAP_ANGLE / 30);

/** A point to drag. It is a real button, so it works by touch and with the arrow keys. Alt inverts snapping. */
export function Handle({
  label,
  at,
  frame = IDENTITY,
  track,
  snap,
  term,
  shape = 'round',
  isDormant,
  onMove,
  onKey,
}: HandleProps): ReactNode {
  const { rig, offset, project } = useProjection();
  const drag = useRef<{ grip: Vector2; from: Vector3 } | null>(null);
  const seen = project(at.clone().applyMatrix4(frame));
  if (!seen) return null;
  const stepFor = (snaps: boolean): number =>
    roundStep((rig.unitsPerPixel * (snaps ? 9 : 0.6)) / (columnOf(frame, 0).length() || 1));

  const onPointerMove = (event: PointerEvent): void => {
    const back = inverseOf(frame);
    if (!drag.current || !back) return;
    const { grip, from } = drag.current;
    const ray = rig.rayAt(event.clientX - grip.x, event.clientY - grip.y);
    ray.origin.add(offset);
    const point = pointOn(
      track ?? (event.shiftKey && !rig.planar ? { line: UP } : LEVEL),
      from,
      ray.applyMatrix4(back),
    );
    const snaps = snap !== event.altKey;
    if (point && point.length() < 1e15) onMove({ point, step: stepFor(snaps), snap: snaps });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [x, y, z] = KEYS[event.key] ?? [];
    if (x === undefined || y === undefined || z === undefined) return;
    event.preventDefault();
    const step = stepFor(true);
    const along =
      track && 'line' in track ? track.line.clone().multiplyScalar(x + y + z) : new Vector3(x, y, z);
    if (onKey) onKey(x, y + z);
    else onMove({ point: along.multiplyScalar(step).add(at), step, snap: true });
  };
  return (
    <button
      type="button"
      className={`handle handle-${shape}${isDormant ? ' handle-dormant' : ''}`}
      data-term={term}
      aria-label={`${label} handle`}
      title={`${label}: drag it, or use the arrow keys`}
      style={{ transform: `translate(${seen.x.toFixed(1)}px, ${seen.y.toFixed(1)}px)` }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { grip: new Vector2(event.clientX, event.clientY).sub(seen), from: at.clone() };
      }}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (drag.current = null)}
      onKeyDown={onKeyDown}
    />
  );
}
