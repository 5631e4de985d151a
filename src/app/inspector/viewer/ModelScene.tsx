import { memo, useDeferredValue, useEffect, useMemo, type ReactNode } from 'react';
import { Matrix4, type Plane, type Vector3 } from 'three';
import { useShallow } from 'zustand/react/shallow';
import { isMappingLink } from '../../../core/explain/chain.ts';
import { product } from '../../../core/geometry/matrices.ts';
import type { Drawing, Filter } from '../../scene/drawing.ts';
import { ALL_SELECTED, DrawingLayer, LOOK, type Look, type LookOf } from '../../scene/DrawingLayer.tsx';
import type { Style } from '../../scene/model/chunk-view.ts';
import { Placed } from '../../scene/Placed.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { Preload } from '../../scene/Preload.tsx';
import { usePalette } from '../../ui/theme.ts';
import { useLinkView } from '../chain/use-link-view.ts';
import { useWorkspace, workspace } from '../store.ts';
import { useOverlays, usePreview } from './overlays.ts';
import type { ModelState, Session } from '../workspace/model-state.ts';
import { looksIn, type Emphasis } from './emphasis.ts';
import { layersOf, type ModelLayer } from './layers.ts';

const NOBODY: Filter = () => false;
const EVERYBODY: Filter = () => true;
/** For the models that step back while another is in colour. */
const GREY = '#b9bdc6';

interface LayerProps extends Style {
  layer: ModelLayer;
  looksOf: (layer: ModelLayer) => LookOf;
  moves: Filter;
  /** It is the copy that shows what moves, where it is going. */
  isCopy?: boolean;
}

const LayerView = memo(function LayerView({
  layer,
  looksOf,
  moves,
  isCopy = false,
  ...style
}: LayerProps): ReactNode {
  const looks = useMemo((): LookOf => {
    const lookOf = looksOf(layer);
    return (id, mirrored) => {
      if (layer.shows(id) && moves(id) === isCopy) return lookOf(id, mirrored);
      return !isCopy && layer.role === 'solid' && layer.isShown(id) ? LOOK.ghost : LOOK.hidden;
    };
  }, [layer, looksOf, moves, isCopy]);
  return (
    <>
      <DrawingLayer drawing={layer.drawing} lookOf={looks} cut={layer.cut} {...style} />
      {layer.role === 'line' && <BoldLines layer={layer} lookOf={looks} tint={style.tint} />}
      {layer.role === 'cap' && <Released drawing={layer.drawing} />}
    </>
  );
});

/** Caps belong to no store, so they give their GPU buffers back when they leave the view. */
function Released({ drawing }: { drawing: Drawing }): null {
  useEffect(() => () => drawing.dispose(), [drawing]);
  return null;
}

/** Tracks, and lines that are selected or flagged, are drawn wide and over all else. */
function BoldLines({
  layer,
  lookOf,
  tint,
}: Pick<LayerProps, 'layer' | 'tint'> & { lookOf: LookOf }): ReactNode {
  const palette = usePalette();
  const [tracks, selected, faulty] = useMemo(() => {
    const segmentsOf = (...looks: Look[]): Vector3[][] => {
      const segments: Vector3[][] = [];
      const includes: Filter = (id) => looks.includes(lookOf(id, false));
      layer.drawing.forEachEdge(includes, ({ start, end }) => segments.push([start.clone(), end.clone()]));
      return segments;
    };
    const isTrack = layer.kind === 'alignment' || layer.kind === 'offset';
    return [
      isTrack ? segmentsOf(LOOK.line) : [],
      segmentsOf(LOOK.selected),
      segmentsOf(LOOK.flagged, LOOK.broken),
    ];
  }, [layer, lookOf]);
  return (
    <>
      <Polylines
        lines={tracks}
        colour={tint ?? palette.target}
        width={layer.kind === 'alignment' ? 2.5 : 1.5}
      />
      <Polylines lines={faulty} colour={palette.danger} width={2.5} layer={1} />
      <Polylines lines={selected} colour={palette.accent} width={3.5} layer={2} />
    </>
  );
}

/** One model: as opened, as edited, and as a draft or a preview is moving it, with a ghost left behind. */
function ModelLayers({
  model,
  cut,
  depth,
  tint,
}: { model: ModelState; cut: Plane | null } & Style): ReactNode {
  const { session, overview, drawing, revised, hidden, isolated } = model;
  const isActive = useWorkspace((state) => state.active === session);
  const selected = useDeferredValue(
    useWorkspace((state) => (isActive ? state.detail?.elementId : undefined)),
  );
  const marked = useOverlays((all) => Object.values(all).find((overlay) => overlay.marked)?.marked);
  const flagged = useWorkspace((state) => state.flagged) ?? marked;
  const ghostsOthers = useWorkspace((state) => state.xray || state.showMirrored || state.flagged !== null);
  const showMirrored = useWorkspace((state) => state.showMirrored);
  const isPlan = useWorkspace((state) => state.plan);
  const moved = useWorkspace(({ reach, scope }) => reach?.[scope]);
  const sketch = useWorkspace(({ sketches }) => sketches.get(session));
  const hiddenKinds = useWorkspace((state) => state.hiddenKinds);
  const preview = usePreview(session);
  const [isPreviewed, part] = [preview !== undefined, preview?.ids];
  const moving = useMemo(() => part && new Set(part), [part]);
  // What hides the selection is found where the model is, not where it would be.
  const veiled = useWorkspace((state) => (isPreviewed ? undefined : state.veiled.get(session)));
  const isOutOfReach = useWorkspace(({ pick }) => (pick?.within ?? session) !== session);
  const ghostsAll = useOverlays((all) => Object.values(all).some(({ ghosts }) => ghosts)) || isOutOfReach;
  const view = useLinkView();
  const draft = isActive ? (view?.motion ?? null) : null;
  const isMapping = draft !== null && view !== null && isMappingLink(view.link);
  const placed = workspace.toView(session).elements.join();
  const matrix = useMemo(() => new Matrix4().fromArray(placed.split(',').map(Number)), [placed]);

  // It waits for the sketch, since a large model's first frame is too slow to draw twice.
  const layers = useMemo(
    () =>
      !sketch
        ? []
        : layersOf({
            session,
            overview,
            drawing,
            revised,
            hidden,
            isolated,
            sketch,
            hiddenKinds,
            selected,
            matrix,
            cut,
          }),
    [session, overview, drawing, revised, hidden, isolated, sketch, hiddenKinds, selected, matrix, cut],
  );
  const looksOf = useMemo((): LayerProps['looksOf'] => {
    const emphasis: Emphasis = {
      isSetAside: ghostsAll ? EVERYBODY : moving && ((id) => !moving.has(id)),
      showsMirrored: showMirrored,
      selected,
      flagged: isActive ? flagged : null,
      ghostsOthers,
      veiled,
    };
    return (layer) => looksIn(layer, emphasis, overview.tree, sketch);
  }, [ghostsAll, moving, ghostsOthers, showMirrored, selected, isActive, flagged, veiled, overview, sketch]);
  const isDrafted = draft !== null;
  const moves = useMemo((): Filter => {
    if (!moving && (isPreviewed || !isDrafted)) return isPreviewed ? EVERYBODY : NOBODY;
    const ids = moving ?? new Set(isMapping ? [selected ?? 0] : moved);
    return (id) => ids.has(id);
  }, [moving, isPreviewed, isDrafted, isMapping, selected, moved]);

  const motion = preview?.motion ?? (isMapping ? null : draft);
  const shared = { looksOf, moves, depth, tint };
  return (
    <Placed matrix={matrix}>
      <Preload chunk={model.arriving} />
      {layers.map((layer, index) => (
        <LayerView
          key={index}
          layer={layer}
          pale={isPlan && cut !== null && layer.role === 'solid'}
          {...shared}
        />
      ))}
      {motion && (
        <Placed matrix={motion}>
          {layers.map(
            (layer, index) =>
              layer.role !== 'cap' && <LayerView key={index} layer={layer} isCopy {...shared} />,
          )}
        </Placed>
      )}
    </Placed>
  );
}

/** A mapped instance that a draft is moving, which no matrix on the whole element could show. */
function DraftedInstance(): ReactNode {
  const own = useWorkspace((state) => state.own);
  const view = useLinkView();
  if (!view?.motion || !isMappingLink(view.link) || !view.outer || !view.matrix || !view.inner) return null;
  return (
    <Placed matrix={product(view.outer, view.matrix).multiply(view.inner)}>
      <DrawingLayer drawing={own} lookOf={ALL_SELECTED} />
    </Placed>
  );
}

/** Every visible model, in the active one's project coordinates. */
export const ModelScene = memo(function ModelScene({ cut }: { cut: Plane | null }): ReactNode {
  const models = useWorkspace((state) => state.models);
  const active = useWorkspace((state) => state.active);
  const inColour = useOverlays(
    useShallow((all) => Object.values(all).flatMap((overlay) => overlay.inColour ?? [])),
  );
  const tintOf = (session: Session): string =>
    inColour.length === 0 || inColour.includes(session) ? session.colour : GREY;
  return (
    <>
      {models.map(
        (model, index) =>
          model.visible && (
            <ModelLayers
              key={model.session.serial}
              model={model}
              cut={cut}
              depth={model.session === active ? 0 : index + 1}
              tint={models.length > 1 ? tintOf(model.session) : null}
            />
          ),
      )}
      <DraftedInstance />
    </>
  );
});
