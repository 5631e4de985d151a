import { Matrix4, Plane } from 'three';
import { create } from 'zustand';
import type { Triple } from '../../../core/geometry/vectors.ts';
import type { SketchKind } from '../../meshing/sketch.ts';
import type { Session } from '../model-state.ts';
import { useInspector } from '../store.ts';
import { toView } from './overlays.ts';
import { cancelPicking, type PickedPoint } from './picking.ts';

/** What the model view's own tools have set. Places are in the active model's project coordinates. */
export interface ViewState {
  /** What lies on the side of its normal is cut away. */
  section: Plane | null;
  /** The storey that Plan cuts: null to follow the selection, and 0 for no cut. */
  storey: number | null;
  /** The ends of the measurement so far; null when not measuring. */
  measured: PickedPoint[] | null;
  hiddenKinds: ReadonlySet<SketchKind>;
  /** Also the axes and footprints of elements that have solids. */
  everyLine: boolean;
  /** For each model, the elements that hide the selection. */
  veiled: ReadonlyMap<Session, ReadonlySet<number>>;
  /** A new object turns the camera to look from there. */
  aim: { from: Triple } | null;
}

const AT_FIRST: ViewState = {
  section: null,
  storey: null,
  measured: null,
  hiddenKinds: new Set(),
  everyLine: false,
  veiled: new Map(),
  aim: null,
};

export const useView = create<ViewState>(() => AT_FIRST);
export const setView = useView.setState;

useInspector.subscribe((now, before) => {
  // The ends of a measurement may have been in the model that was closed.
  if (now.models.length < before.models.length && useView.getState().measured) cancelPicking();
  if (now.workspace !== before.workspace) setView(AT_FIRST);
  else if (now.active !== before.active) {
    const carried = before.active ? toView(before.active) : new Matrix4();
    const section = useView.getState().section;
    setView({ storey: null, section: section && new Plane().copy(section).applyMatrix4(carried) });
  } else if (now.models.length < before.models.length) setView({ veiled: AT_FIRST.veiled });
});
