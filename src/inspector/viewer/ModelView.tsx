import { useDeferredValue, useEffect, useEffectEvent, useMemo, type ReactNode } from 'react';
import { Box3, Matrix4, Vector2, Vector3, type Ray } from 'three';
import { product, translationOf } from '../../geometry/matrices.ts';
import { toTriple } from '../../geometry/vectors.ts';
import { countOf, formatVector } from '../../text/wording.ts';
import { isMappingLink } from '../../explain/chain.ts';
import { symbolOf } from '../../ifc/units.ts';
import { ALL_SELECTED, DrawingLayer, LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { Grid } from '../../scene/Grid.tsx';
import { FrameMark, GridLabels, Marker, Path } from '../../scene/marks.tsx';
import { Placed } from '../../scene/Placed.tsx';
import { Preload } from '../../scene/Preload.tsx';
import { Stage } from '../../scene/Stage.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { editSelectedLink } from '../editing.ts';
import { matrixOf, placementIn } from '../chain/link-view.ts';
import { select } from '../selection.ts';
import { inspector, useInspector, useModel, useSession } from '../store.ts';
import { useDocument } from '../use-document.ts';
import { useLinkView } from '../chain/use-link-view.ts';
import { boundsOf, padded } from './bounds.ts';
import { Frames } from './Frames.tsx';
import { GuideLines, GuideMarks } from './Guides.tsx';
import { SlideHandle } from './SlideHandle.tsx';
import { Specks } from './Specks.tsx';
import { useLooks } from './use-looks.ts';

const NOBODY: ReadonlySet<number> = new Set();

const Arriving = (): ReactNode => <Preload chunk={useModel((model) => model.arriving)} />;

/** The file's meshes, those that edits have changed, and those that a draft is moving, each with a ghost left behind. */
function Meshes(): ReactNode {
  const drawing = useModel((model) => model.drawing);
  const revised = useModel((model) => model.revised);
  const own = useInspector((state) => state.own);
  const moved = useInspector(({ reach, scope }) => reach?.[scope]);
  const selected = useInspector((state) => state.detail?.elementId);
  const view = useLinkView();
  const { lookOf, isShown } = useLooks();
  const motion = view?.motion ?? null;
  const isMapping = view !== null && isMappingLink(view.link);
  const isMoving = motion !== null;

  // Its own memo, or a new selection would rewrite every part's look twice.
  const moving = useMemo(
    () => (!isMoving ? NOBODY : new Set(isMapping ? [selected ?? 0] : moved)),
    [isMoving, isMapping, selected, moved],
  );
  const looks = useMemo(() => {
    const ghost = (id: number): ReturnType<LookOf> => (isShown(id) ? LOOK.ghost : LOOK.hidden);
    return {
      original: (id, mirrored) => (revised.ids.has(id) || moving.has(id) ? ghost(id) : lookOf(id, mirrored)),
      revised: (id, mirrored) => (moving.has(id) ? LOOK.hidden : lookOf(id, mirrored)),
      movingOriginal: (id, mirrored) =>
        moving.has(id) && !revised.ids.has(id) ? lookOf(id, mirrored) : LOOK.hidden,
      movingRevised: (id, mirrored) => (moving.has(id) ? lookOf(id, mirrored) : LOOK.hidden),
    } satisfies Record<string, LookOf>;
  }, [lookOf, isShown, revised, moving]);

  return (
    <>
      <DrawingLayer drawing={drawing} lookOf={looks.original} />
      <DrawingLayer drawing={revised.drawing} lookOf={looks.revised} />
      {motion && !isMapping && (
        <Placed matrix={motion}>
          <DrawingLayer drawing={drawing} lookOf={looks.movingOriginal} />
          <DrawingLayer drawing={revised.drawing} lookOf={looks.movingRevised} />
        </Placed>
      )}
      {motion && isMapping && view.outer && view.matrix && view.inner && (
        <Placed matrix={product(view.outer, view.matrix).multiply(view.inner)}>
          <DrawingLayer drawing={own} lookOf={ALL_SELECTED} />
        </Placed>
      )}
    </>
  );
}

export function ModelView(): ReactNode {
  const { overview } = useSession();
  const drawing = useModel((model) => model.drawing);
  const revised = useModel((model) => model.revised);
  const isDrawn = useModel((model) => model.drawingProgress === null);
  // The chain is shown first, and the picture follows.
  const detail = useDeferredValue(useInspector((state) => state.detail));
  const clicked = useDeferredValue(useInspector((state) => state.clicked));
  const plan = useInspector((state) => state.plan);
  const focus = useInspector((state) => state.focus);
  const findings = useModel((model) => model.findings);
  const view = useLinkView();
  const { isShown } = useLooks();
  const unit = overview.length.size;
  const isBare = isDrawn && drawing.chunks.length === 0;
  const frames = useDocument(
    async (document) =>
      (isBare ? await document.frames() : []).map(({ name, type, matrix }) => ({
        label: name ?? type,
        matrix: matrixOf(matrix),
      })),
    String(isBare),
  ).value;

  const whole = useMemo(() => {
    const astray = new Set(
      findings?.flatMap(({ rule, elements }) => (rule === 'stray-element' ? elements : [])),
    );
    const box = drawing.bounds(astray.size > 0 ? (id) => !astray.has(id) : undefined);
    const origins = frames?.length
      ? frames.map(({ matrix }) => translationOf(matrix))
      : [new Vector3(...overview.centre)];
    return box.isEmpty() ? padded(new Box3().setFromPoints(origins).expandByScalar(4 / unit), unit) : box;
  }, [drawing, findings, frames, overview.centre, unit]);
  const { rig } = useRig(plan, whole);
  const placement = detail && placementIn(detail);
  const selectedId = detail?.elementId;
  const selectedBounds = useMemo(
    () => (selectedId === undefined ? new Box3() : boundsOf({ drawing, revised }, (id) => id === selectedId)),
    [drawing, revised, selectedId],
  );

  const flyTo = (ids: ReadonlySet<number>): void => {
    const box = boundsOf({ drawing, revised }, (id) => (ids.size > 0 ? ids.has(id) : isShown(id)));
    const { detail: latest } = inspector();
    const placed = latest && placementIn(latest);
    if (box.isEmpty() && ids.size > 0 && placed)
      box.setFromCenterAndSize(translationOf(placed), new Vector3().setScalar(6 / unit));
    rig.flyTo(box.isEmpty() ? whole : ids.size > 0 ? padded(box, unit, ids.size > 1 ? 0.1 : 0.5) : box);
  };
  const refocus = useEffectEvent(() => (focus ? flyTo(focus.ids) : rig.fit(whole)));
  useEffect(() => refocus(), [focus, drawing, isBare, frames?.length]);

  // An element chosen in the tree, or moved by an edit, may be out of sight.
  const reveal = useEffectEvent(() => {
    const seen = selectedBounds.isEmpty() ? undefined : rig.project(selectedBounds.getCenter(new Vector3()));
    if (
      detail &&
      (!clicked || revised.ids.has(detail.elementId)) &&
      seen !== undefined &&
      !seen?.equals(seen.clone().clamp(new Vector2(), rig.size))
    )
      flyTo(new Set([detail.elementId]));
  });
  useEffect(() => reveal(), [detail?.elementId, revised]);

  const onPick = (ray: Ray): void => {
    const hits = [
      drawing.pick(ray, (id) => isShown(id) && !revised.ids.has(id)),
      revised.drawing.pick(ray, isShown),
    ];
    const [hit] = hits.filter((found) => found !== null).sort((a, b) => a.distance - b.distance);
    const query = hit && { elementId: hit.element, part: { item: hit.item, ordinal: hit.ordinal } };
    inBackground(select(query ?? null, { clicked: hit ? toTriple(hit.point) : null, flagged: null }));
  };

  const origin = placement && translationOf(placement);
  const middle = selectedBounds.isEmpty() ? null : selectedBounds.getCenter(new Vector3());
  // What comes before the WCS is the project's own coordinates, which this view shows.
  const frame = view?.side === 'after' ? view.outer : view?.link.kind === 'wcs' ? new Matrix4() : null;
  const gizmo = view?.gizmo && frame && { ...view.gizmo, frame };
  const bareReason = overview.tree.broken.includes(1)
    ? 'Broken chains leave nothing to draw'
    : 'No shapes to draw';
  const pane = {
    title: plan ? 'Plan' : 'Model',
    badge: isBare && <span className="badge">{bareReason}: these are the file’s frames</span>,
    onPick,
    scene: (
      <>
        <Grid height={isBare ? overview.centre[2] : whole.min.z} />
        <Arriving />
        <Meshes />
        {detail && <GuideLines guides={detail.guides} />}
      </>
    ),
    marks: (
      <>
        <GridLabels suffixes={[` ${symbolOf(overview.length)}`, '']} />
        {frames && <Frames frames={frames} />}
        <Specks isShown={isShown} />
        {detail && <GuideMarks guides={detail.guides} />}
        {!view && placement && <FrameMark matrix={placement} planar={plan} label="placement origin" />}
        {!view && origin && middle && selectedBounds.distanceToPoint(origin) * unit > 0.05 && (
          <>
            <Path className="given" term="ghost" points={[origin, middle]} />
            <Marker at={middle} glyph="diamond" term="ghost" label="geometry" />
          </>
        )}
        {gizmo && <TransformMarks {...gizmo} />}
        {!gizmo && view?.outer && view.matrix && (
          <FrameMark matrix={product(view.outer, view.matrix)} planar={plan} label={view.link.role} />
        )}
        {!gizmo && view?.link.kind === 'wcs' && view.matrix && (
          <FrameMark matrix={view.matrix.clone().invert()} planar={plan} label="WCS" />
        )}
        {clicked && <Marker at={new Vector3(...clicked)} term="probe" />}
      </>
    ),
    handles: gizmo ? (
      <TransformHandles {...gizmo} snap onChange={editSelectedLink} />
    ) : (
      view && <SlideHandle view={view} />
    ),
  };
  const selection = detail
    ? ` ${detail.name ?? detail.type} is selected${origin ? `, with its origin at ${formatVector(origin)}` : ''}.`
    : '';
  const status = !isDrawn
    ? 'is being drawn'
    : isBare
      ? 'has no shapes that can be drawn, so its frames are shown'
      : 'is drawn';
  return (
    <Stage
      rig={rig}
      panes={[pane]}
      onFit={() => flyTo(NOBODY)}
      description={`The model, of ${countOf(overview.tree.ids.length, 'element')}, ${status}.${selection}`}
    />
  );
}
