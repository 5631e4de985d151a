import { useMemo } from 'react';
import { Matrix4, Plane, Vector3, type Ray } from 'three';
import type { LaidPlan } from '../../../core/exchange/plans/laid.ts';
import type { Rig } from '../../scene/rig.ts';
import { useWorkspace, workspace } from '../store.ts';
import { showsLayerOf, type OpenPlan } from '../workspace/plan-state.ts';
import { matrixBetween, modelIn, type PickedPoint } from '../workspace/state.ts';

/** Those that are drawn in the model view. */
export const shownPlans = (
  plans: readonly OpenPlan[],
): { open: OpenPlan; laid: LaidPlan; height: number }[] =>
  plans.flatMap((open) =>
    open.visible && open.laying?.inModel
      ? { open, laid: open.laying.inModel, height: open.laying.height }
      : [],
  );

/** From the reference's project coordinates, in which plans are laid, to the view's. */
export function usePlanMatrix(): Matrix4 {
  const elements = useWorkspace((state) =>
    matrixBetween(modelIn(state, state.reference), modelIn(state)).elements.join(),
  );
  return useMemo(() => new Matrix4().fromArray(elements.split(',').map(Number)), [elements]);
}

/** The corner or line of a plan that is within some pixels of a ray. A measurement's second end snaps square to a line. */
export function pointOnPlans(rig: Rig, ray: Ray, pixels: number): PickedPoint | null {
  const { plans, reference, measured } = workspace.state;
  if (!reference) return null;
  const matrix = workspace.toView(reference);
  const own = ray.clone().applyMatrix4(matrix.clone().invert());
  const start =
    measured?.length === 1
      ? new Vector3(...measured[0]!.point).applyMatrix4(workspace.toView(measured[0]!.session, reference))
      : null;
  const found = shownPlans(plans).flatMap(({ open, laid, height }): PickedPoint[] => {
    const hit = own.intersectPlane(new Plane(new Vector3(0, 0, 1), -height), new Vector3());
    if (!hit) return [];
    const reach =
      (pixels * rig.pixelAt(hit.clone().applyMatrix4(matrix).distanceTo(ray.origin))) /
      matrix.getMaxScaleOnAxis();
    const snap = laid.snap([hit.x, hit.y], reach, showsLayerOf(open), start ? [start.x, start.y] : undefined);
    return snap
      ? [
          {
            session: reference,
            point: [...snap.point, height],
            elementId: null,
            snap: snap.isSquare ? 'square' : snap.kind,
            normal: null,
          },
        ]
      : [];
  });
  return found.find(({ snap }) => snap !== 'edge') ?? found[0] ?? null;
}
