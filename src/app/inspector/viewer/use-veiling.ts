import { useEffect } from 'react';
import type { Plane, Vector3 } from 'three';
import { hasFaces } from '../../scene/model/layer.ts';
import { occludersOf } from '../../scene/model/occluders.ts';
import type { Rig } from '../../scene/rig.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';
import { currentLayers, layersWith, narrowed, type ModelLayer } from './layers.ts';
import { usePictureKey } from './use-camera.ts';

/** The camera has to rest this long, so that orbiting and dragging cost nothing more. */
const REST_MS = 120;
const TOUCHING_METRES = 0.4;

/** For each model, the elements that hide these from the camera. */
export function veiledFor(
  rig: Rig,
  layers: readonly ModelLayer[],
  session: Session,
  ids: ReadonlySet<number>,
): Map<Session, Set<number>> {
  const subject = layersWith(layers, session, ids).filter(hasFaces);
  const solids = layers.filter(({ role }) => role === 'solid');
  const others = narrowed(solids, (id, layer) => layer.session !== session || !ids.has(id));
  const top = rig.rayAt(0, 0).origin;
  const eyeFor = (point: Vector3): Vector3 => (rig.planar ? point.clone().setZ(top.z) : top);
  const touching = TOUCHING_METRES / (workspace.modelOf(session)?.overview.length.size ?? 1);
  const veiled = new Map<Session, Set<number>>();
  for (const [layer, elements] of occludersOf(subject, others, eyeFor, touching))
    if (elements.size > 0)
      veiled.set(layer.session, new Set([...(veiled.get(layer.session) ?? []), ...elements]));
  return veiled;
}

function show(veiled: ReadonlyMap<Session, ReadonlySet<number>>): void {
  const before = workspace.state.veiled;
  const isSame = [...veiled].every(
    ([session, ids]) =>
      before.get(session)?.size === ids.size && [...ids].every((id) => before.get(session)!.has(id)),
  );
  if (!isSame || before.size !== veiled.size) workspace.set({ veiled });
}

/** Keeps whatever hides the selection ghosted. */
export function useVeiling(rig: Rig, cut: Plane | null): void {
  const { session } = useSession();
  const selected = useWorkspace((state) => state.detail?.elementId);
  const picture = usePictureKey();
  useEffect(() => {
    if (selected === undefined) return show(new Map());
    let timer: ReturnType<typeof setTimeout>;
    const later = (): void => {
      clearTimeout(timer);
      timer = setTimeout(
        () => show(veiledFor(rig, currentLayers(cut), session, new Set([selected]))),
        REST_MS,
      );
    };
    later();
    const stop = rig.subscribe(later);
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [rig, cut, session, selected, picture]);
}
