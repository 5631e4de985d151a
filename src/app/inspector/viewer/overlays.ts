import { useId, useLayoutEffect, type ReactNode } from 'react';
import { Matrix4, type Box3 } from 'three';
import { create } from 'zustand';
import type { Session } from '../model-state.ts';
import { inspector, modelOf } from '../store.ts';
import { usePicking } from './picking.ts';

/** A model shown moved, with a ghost left behind. */
export interface Preview {
  /** In its own project coordinates. */
  motion: Matrix4;
  /** By default the active one. */
  session?: Session;
  /** Only these elements move, and the others become ghosts. */
  ids?: readonly number[] | undefined;
}

/** What a panel adds to the model view, in the active model's project coordinates. */
export interface Overlay {
  /** SVG marks, such as Marker, Path and FrameMark. */
  marks?: ReactNode;
  /** WebGL, such as a Placed DrawingLayer. */
  scene?: ReactNode;
  /** It is put aside while a point is picked, since points are of the model where it is. */
  preview?: Preview | null | undefined;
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
  Object.values(all).find(({ preview }) => preview && (preview.session ?? inspector().active) === session)
    ?.preview ?? undefined;

export function usePreview(session: Session): Preview | undefined {
  const isPicking = usePicking((state) => state.request !== null);
  return useOverlays((all) => (isPicking ? undefined : previewOf(all, session)));
}

/** From a model's project coordinates to those of another, by default the active one, which the view is in. */
export function toView(session: Session, view = inspector().active): Matrix4 {
  const [from, to] = [modelOf(session), modelOf(view)];
  return from && to && from !== to
    ? to.toReference.clone().invert().multiply(from.toReference)
    : new Matrix4();
}
