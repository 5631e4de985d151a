import { useId, useLayoutEffect, type ReactNode } from 'react';
import type { Box3, Matrix4 } from 'three';
import { create } from 'zustand';
import type { LocatorProps } from '../../ui/LeafletMap.tsx';
import { useWorkspace, workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';

/** A model shown moved, with a ghost left behind. */
export interface Preview {
  /** In its own project coordinates. */
  motion: Matrix4;
  /** By default the active one. */
  session?: Session;
  /** Only these elements move, and the others become ghosts. */
  ids?: readonly number[] | undefined;
}

/** A ghost where something belongs, with an arrow to it. The thing itself stays where it is. */
export interface Destination {
  /** By default the active one. */
  session?: Session;
  /** In that model's project coordinates. */
  motion: Matrix4;
  /** By default the whole model. */
  ids?: readonly number[] | undefined;
  /** The user did not ask to see it, so the camera stays where it is. */
  keepsCamera?: boolean;
  /** Words for the arrow. */
  label?: string;
}

/** What a panel adds to the centre of the screen, in the active model's project coordinates. */
export interface Overlay {
  /** SVG marks, such as Marker, Path and FrameMark. */
  marks?: ReactNode;
  /** WebGL, such as a Placed DrawingLayer. */
  scene?: ReactNode;
  /** It is put aside while a point is picked, since points are of the model where it is. */
  preview?: Preview | null | undefined;
  /** The camera takes in both ends. The list must be memoised. */
  destinations?: readonly Destination[] | null | undefined;
  /** Only these models keep their colours, and the others turn grey. */
  inColour?: readonly Session[] | null | undefined;
  /** Elements of the active model that are marked as being at fault. The set must be memoised. */
  marked?: ReadonlySet<number> | undefined;
  /** Things to drag. */
  handles?: ReactNode;
  /** What the large map shows in place of the active model's own footprint. */
  map?: Partial<LocatorProps>;
  /** Everything else becomes a ghost, the selection included. */
  ghosts?: boolean;
  /** The camera goes here whenever its corners change. */
  fit?: Box3 | null | undefined;
}

export const useOverlays = create<Record<string, Overlay>>(() => ({}));

function remove(id: string): void {
  const { [id]: removed, ...rest } = useOverlays.getState();
  if (removed) useOverlays.setState(rest, true);
}

/** Shows an overlay for as long as the caller is mounted and gives one. */
export function useOverlay(overlay: Overlay | null): void {
  const id = useId();
  useLayoutEffect(() => (overlay ? useOverlays.setState({ [id]: overlay }) : remove(id)));
  useLayoutEffect(() => () => remove(id), [id]);
}

export const previewOf = (all: Record<string, Overlay>, session: Session): Preview | undefined =>
  Object.values(all).find(({ preview }) => preview && (preview.session ?? workspace.state.active) === session)
    ?.preview ?? undefined;

export function usePreview(session: Session): Preview | undefined {
  const isPicking = useWorkspace((state) => state.pick !== null);
  return useOverlays((all) => (isPicking ? undefined : previewOf(all, session)));
}

const NO_DESTINATIONS: readonly Destination[] = [];

export function useDestinations(): readonly Destination[] {
  const isPicking = useWorkspace((state) => state.pick !== null);
  return useOverlays(
    (all) =>
      (!isPicking && Object.values(all).find(({ destinations }) => destinations?.length)?.destinations) ||
      NO_DESTINATIONS,
  );
}
