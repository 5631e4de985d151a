import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef } from 'react';
import type { Box3 } from 'three';
import type { Triple } from '../../core/geometry/vectors.ts';
import { afterDrag } from '../ui/gesture.ts';
import { Rig, type Pose } from './rig.ts';

export interface RigOptions {
  /** Where an orbiting camera looks from. */
  direction?: Triple;
  /** Where the camera starts, in place of fitting. */
  pose?: Pose | null;
  onSettle?: (pose: Pose | null) => void;
}

/** A camera that starts on `bounds`, and goes after them when an edit takes them out of sight. */
export function useRig(
  planar: boolean,
  bounds: Box3,
  { direction, pose, onSettle }: RigOptions = {},
): { rig: Rig; fit: () => void } {
  const rig = useMemo(() => new Rig(planar, direction), [planar, direction]);
  const fit = (): void => {
    rig.fit(bounds);
    onSettle?.(null);
  };
  const start = useEffectEvent(() => (pose ? rig.setPose(pose) : rig.fit(bounds)));
  const settle = useEffectEvent((next: Pose | null) => onSettle?.(next));
  useLayoutEffect(() => {
    start();
    return rig.whenSettled(settle);
  }, [rig]);

  // A user who has zoomed in on a detail is left there.
  const previous = useRef(bounds);
  const follow = useEffectEvent(() => {
    if (rig.shows(previous.current) && !rig.shows(bounds)) fit();
    previous.current = bounds;
  });
  const extent = [...bounds.min, ...bounds.max].join();
  useEffect(() => afterDrag(follow), [extent]);

  return { rig, fit };
}
