import { useDeferredValue, useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { Box3, Vector3 } from 'three';
import { separationOf } from '../../../core/compare/boxes.ts';
import { diagonalOf } from '../../../core/geometry/boxes.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { broadsideOf } from '../../scene/model/occluders.ts';
import type { Rig } from '../../scene/rig.ts';
import { useRig } from '../../scene/use-rig.ts';
import { placementIn } from '../chain/link-view.ts';
import { useModel, useSession, useWorkspace, workspace } from '../store.ts';
import { useOverlays } from './overlays.ts';
import type { Session } from '../workspace/model-state.ts';
import { boundsOfElements, padded, surveyOf, type Survey } from './bounds.ts';
import { currentLayers, layersWith } from './layers.ts';

const idsOf = new WeakMap<object, number>();
let named = 0;

/** Text that changes whenever one of the objects is replaced by another. */
export function identityOf(objects: readonly (object | null | undefined)[]): string {
  for (const object of objects) if (object && !idsOf.has(object)) idsOf.set(object, ++named);
  return objects.map((object) => object && idsOf.get(object)).join();
}

/** Changes whenever something is drawn in another place, or not at all. */
export function usePictureKey(): string {
  const models = useWorkspace(({ models: all, active }) =>
    identityOf([
      active,
      ...all.flatMap(({ visible, drawing, revised, hidden, isolated, toReference }) =>
        visible ? [drawing, revised, hidden, isolated, toReference] : [],
      ),
    ]),
  );
  return `${models} ${identityOf([useWorkspace((state) => state.sketches), useWorkspace((state) => state.hiddenKinds)])}`;
}

/** The model view's camera, which follows what is opened, focused, selected and made active, and takes in `journeys`. */
export function useCamera(journeys: Box3): Survey & { rig: Rig; selectedBounds: Box3; fit: () => void } {
  const { session, overview } = useSession();
  const unit = overview.length.size;
  const plan = useWorkspace((state) => state.plan);
  const focus = useWorkspace((state) => state.focus);
  // The chain is shown first: measuring the selection looks through every part.
  const selected = useDeferredValue(useWorkspace((state) => state.detail?.elementId));
  const clicked = useDeferredValue(useWorkspace((state) => state.clicked));
  const revised = useModel((model) => model.revised);
  const picture = usePictureKey();
  const survey = useMemo(() => ({ picture, ...surveyOf(session) }), [picture, session]);
  const { bounds: selectedBounds } = useMemo(
    () => ({
      picture,
      bounds: selected === undefined ? new Box3() : boundsOfElements(session, new Set([selected])),
    }),
    [picture, session, selected],
  );
  const { whole } = survey;
  const { rig } = useRig(plan, whole);

  const isOnWhole = useRef(true);
  const flyTo = (box: Box3, from?: Vector3): void => {
    isOnWhole.current = box === whole;
    rig.flyTo(box, from?.toArray());
  };
  const flyToElements = (ids: ReadonlySet<number>): void => {
    const box = boundsOfElements(session, ids);
    const { detail } = workspace.state;
    const placed = detail && ids.size > 0 && placementIn(detail);
    if (box.isEmpty() && placed) box.expandByPoint(translationOf(placed));
    if (!box.isEmpty() && box.min.equals(box.max)) box.expandByScalar(3 / unit);
    const alone = ids.size === 1 ? layersWith(currentLayers(), session, ids) : [];
    if (box.isEmpty()) flyTo(whole);
    else
      flyTo(
        padded(box, unit, ids.size > 1 ? 0.1 : 0.5),
        broadsideOf(alone, new Vector3(...rig.pose.direction)),
      );
  };
  const refocus = useEffectEvent(() => focus && flyToElements(focus.ids));
  useEffect(() => void refocus(), [focus]);

  // Until the user takes the camera, it keeps in view whatever arrives.
  const sketched = useWorkspace(({ sketches }) => sketches.size);
  const arrivals = useWorkspace(({ models }) =>
    models.map(({ visible, drawingProgress }) => `${visible} ${drawingProgress === null}`).join(),
  );
  const places = useWorkspace(({ models }) => models.map(({ toReference }) => toReference.elements).join());
  const isReady = useWorkspace(({ sketches }) => sketches.has(session));
  const wasReady = useRef(isReady);
  const onArrival = useEffectEvent(() => {
    const isFirst = isReady && !wasReady.current;
    wasReady.current ||= isReady;
    if (isFirst && focus?.ids.size) flyToElements(focus.ids);
    else if (isFirst || (isOnWhole.current && rig.isFitted)) rig.fit(whole);
  });
  useEffect(() => onArrival(), [arrivals, sketched, places]);

  // An edit or its undoing may take the model away, or change its size past recognition. Its sketch comes last.
  const sketch = useWorkspace(({ sketches }) => sketches.get(session));
  const lastSeen = useRef<{ session: Session; box: Box3 } | null>(null);
  const keepUp = useEffectEvent(() => {
    const before = lastSeen.current?.session === session ? lastSeen.current.box : null;
    lastSeen.current = sketch ? { session, box: whole } : null;
    if (!before || !sketch) return;
    const [small, large] = [diagonalOf(before), diagonalOf(whole)].sort((a, b) => a - b);
    if (separationOf(before, whole) > large! || large! > 20 * small!) flyTo(whole);
  });
  useEffect(() => keepUp(), [sketch]);

  const isAway = (box: Box3): boolean => box.distanceToPoint(rig.target) > 2 * rig.radius;
  const asked = useWorkspace((state) => state.pick?.within);
  const showAsked = useEffectEvent(() => {
    const box = survey.far.find((other) => other.session === asked && !other.ids)?.box ?? whole;
    if (asked && isAway(box)) flyTo(box);
  });
  useEffect(() => showAsked(), [asked]);

  const shown = useRef(session);
  const carryOver = useEffectEvent(() => {
    if (shown.current === session) return;
    const matrix = workspace.toView(shown.current, session);
    shown.current = session;
    const { target, direction, radius } = rig.pose;
    rig.setPose({
      target: new Vector3(...target).applyMatrix4(matrix).toArray(),
      direction: new Vector3(...direction).transformDirection(matrix).toArray(),
      radius: radius * matrix.getMaxScaleOnAxis(),
    });
    if (isAway(whole)) flyTo(whole);
  });
  useLayoutEffect(() => carryOver(), [session]);

  // An element chosen in the tree, or moved by an edit, may be out of sight.
  const reveal = useEffectEvent(() => {
    if (selected === undefined || selectedBounds.isEmpty() || (clicked && !revised.ids.has(selected))) return;
    if (!rig.sees(selectedBounds.getCenter(new Vector3()))) flyToElements(new Set([selected]));
  });
  useEffect(() => reveal(), [selected, revised]);

  useEffect(() => {
    const middle = selectedBounds.isEmpty() ? null : selectedBounds.getCenter(new Vector3());
    rig.orbitAbout(clicked ? new Vector3(...clicked) : middle);
  }, [rig, clicked, selectedBounds]);

  const asking = useWorkspace((state) => state.framed);
  const frame = useEffectEvent(() => {
    if (!asking) return;
    flyTo(padded(asking, unit, 0.02));
    workspace.set({ framed: null });
  });
  useEffect(() => frame(), [asking]);

  const aim = useWorkspace((state) => state.aim);
  const turn = useEffectEvent(() => {
    if (!aim || rig.planar) return;
    rig.setPose({ ...rig.pose, direction: aim.from });
    isOnWhole.current = true;
    rig.fit(whole);
    workspace.set({ aim: null });
  });
  useEffect(() => turn(), [aim, rig]);

  const framed = useOverlays((all) => Object.values(all).find(({ fit }) => fit && !fit.isEmpty())?.fit);
  // Whoever has gone to a far model wants to see it, and an arrow leads back to where it belongs.
  const isBeside = !journeys.isEmpty() && separationOf(whole, journeys) <= 3 * diagonalOf(journeys);
  const wanted = framed ?? (isBeside ? padded(journeys, unit) : null);
  const showWanted = useEffectEvent(() => wanted && flyTo(wanted));
  const corners = wanted && [...wanted.min, ...wanted.max].join();
  useEffect(() => void showWanted(), [corners]);

  return { ...survey, rig, selectedBounds, fit: () => flyTo(whole) };
}
