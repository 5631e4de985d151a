import { createContext, useContext, useSyncExternalStore } from 'react';
import { Vector3, type Vector2 } from 'three';
import { roundStep, type Rig } from './rig.ts';

export interface PaneFrame {
  rig: Rig;
  /** The point of this pane's coordinates that the shared camera takes for its origin. */
  offset: Vector3;
}

export const NO_OFFSET = new Vector3();
export const PaneContext = createContext<PaneFrame | null>(null);

export function usePaneFrame(): PaneFrame {
  const frame = useContext(PaneContext);
  if (!frame) throw new Error('This belongs inside a pane of a Stage.');
  return frame;
}

/** For marks drawn over the picture. It renders its caller again whenever the camera moves. */
export function useProjection(): PaneFrame & {
  project: (point: Vector3) => Vector2 | null;
  isInSight: (point: Vector3) => boolean;
} {
  const { rig, offset } = usePaneFrame();
  useSyncExternalStore(rig.subscribe, rig.getRevision, rig.getRevision);
  const project = (point: Vector3): Vector2 | null => rig.project(point.clone().sub(offset));
  const isInSight = (point: Vector3): boolean => {
    const seen = project(point);
    return seen !== null && Math.min(seen.x, seen.y, rig.size.x - seen.x, rig.size.y - seen.y) >= 0;
  };
  return { rig, offset, project, isInSight };
}

/** A round number of `gridUnit`, which is a length in the pane. */
export const gridStepOf = (rig: Rig, gridUnit = 1): number =>
  roundStep((rig.unitsPerPixel * 36) / gridUnit) * gridUnit;
