import { Fragment, useDeferredValue, useMemo, useRef, type PointerEvent, type ReactNode } from 'react';
import { Vector3, type Ray } from 'three';
import { product, translationOf } from '../../../core/geometry/matrices.ts';
import { symbolOf } from '../../../core/ifc/units.ts';
import { Grid } from '../../scene/Grid.tsx';
import { GridLabels } from '../../scene/marks.tsx';
import { Stage } from '../../scene/Stage.tsx';
import { countOf, formatVector } from '../../../core/text/wording.ts';
import { useSteady } from '../../ui/memo-control.tsx';
import { placementIn } from '../chain/link-view.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { previewOf, useDestinations, useOverlays } from './overlays.ts';
import { PlanLines, PlanMarks } from '../plans/PlanLines.tsx';
import { Compass } from './Compass.tsx';
import { boundsOfJourneys, DestinationArrows, DestinationGhosts, journeysOf } from './Destinations.tsx';
import { FarArrows } from './FarArrows.tsx';
import { Frames } from './Frames.tsx';
import { GuideLines } from './Guides.tsx';
import { currentLayers, previewed, type ModelLayer } from './layers.ts';
import { PickMarks } from './Measuring.tsx';
import { ModelScene } from './ModelScene.tsx';
import { Omissions } from './Omissions.tsx';
import { clickOn, pointOn } from './pointing.ts';
import { SectionControls, SectionHandle, SectionOutline, startSection } from './Section.tsx';
import { SelectionHandles, SelectionMarks } from './SelectionMarks.tsx';
import { Specks } from './Specks.tsx';
import { useCut } from './storeys.ts';
import { Tags } from './Tags.tsx';
import { useCamera, usePictureKey } from './use-camera.ts';
import { useVeiling } from './use-veiling.ts';
import { DrawingStatus, ShowAll, StoreyChoice } from './ViewNotes.tsx';
import { PickPrompt, ViewTools } from './ViewTools.tsx';
import './model-view.css';

function Overlays({ part }: { part: 'scene' | 'marks' | 'handles' }): ReactNode {
  return Object.entries(useOverlays()).map(([id, overlay]) => <Fragment key={id}>{overlay[part]}</Fragment>);
}

function StandInFrames({ layers }: { layers: readonly ModelLayer[] }): ReactNode {
  const sketches = useWorkspace((state) => state.sketches);
  const frames = useMemo(
    () =>
      layers.flatMap(({ role, session, shows, matrix }) =>
        (role === 'stand-in' ? (sketches.get(session)?.frames ?? []) : [])
          .filter(({ id }) => shows(id))
          .map((frame) => ({ label: frame.label, matrix: product(matrix, frame.matrix) })),
      ),
    [layers, sketches],
  );
  return frames.length > 0 && <Frames frames={frames} />;
}

/** Tags, dots and frames, which go along with a model whose motion is previewed. */
function LayerMarks({ layers: still }: { layers: ModelLayer[] }): ReactNode {
  const overlays = useOverlays();
  const isPicking = useWorkspace((state) => state.pick !== null);
  const layers = useMemo(
    () => (isPicking ? still : previewed(still, overlays)),
    [isPicking, still, overlays],
  );
  return (
    <>
      <StandInFrames layers={layers} />
      <Specks layers={layers} />
      <Tags layers={layers} />
    </>
  );
}

/** The picture in words. */
function useDescription(isBare: boolean): string {
  const { overview } = useSession();
  const detail = useDeferredValue(useWorkspace((state) => state.detail));
  const models = useWorkspace((state) => state.models.length);
  const isDrawn = useWorkspace(({ sketches }) => sketches.size) === models;
  const veiled = useWorkspace((state) => [...state.veiled.values()].reduce((sum, ids) => sum + ids.size, 0));
  const placement = detail && placementIn(detail);
  const origin = placement ? `, with its origin at ${formatVector(translationOf(placement))}` : '';
  const status = !isDrawn
    ? 'is being drawn'
    : isBare
      ? 'has no shapes that can be drawn, so its frames are shown'
      : 'is drawn';
  return [
    `The model, of ${countOf(overview.tree.ids.length, 'element')}, ${status}.`,
    models > 1 && `It is one of ${models} that are open.`,
    detail && `${detail.name ?? detail.type} is selected${origin}.`,
    detail && veiled > 0 && `Ghosted because they hide it: ${countOf(veiled, 'element')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function ModelView(): ReactNode {
  const { session, overview } = useSession();
  const plan = useWorkspace((state) => state.plan);
  const guides = useDeferredValue(useWorkspace((state) => state.detail?.guides));
  const isPicking = useWorkspace((state) => state.pick !== null);
  const isGhost = useOverlays(
    (all) => Object.values(all).some(({ ghosts }) => ghosts) || previewOf(all, session) !== undefined,
  );
  const showsSelection = !isGhost && !isPicking;
  const isFilling = useWorkspace(
    ({ models, opening }) =>
      models.length > 1 &&
      (opening !== null || models.some(({ drawingProgress }) => drawingProgress !== null)),
  );
  const picture = usePictureKey();
  const destinations = useDestinations();
  const { journeys } = useMemo(
    () => ({ picture, journeys: journeysOf(destinations) }),
    [picture, destinations],
  );
  const { rig, whole, far, selectedBounds, fit } = useCamera(boundsOfJourneys(journeys));
  const storeyCut = useCut();
  const section = plan ? null : storeyCut.plane;
  // The handle keeps up with the pointer even when filling the cut takes a while.
  const cut = useDeferredValue(storeyCut.plane);
  const { layers } = useMemo(() => ({ picture, layers: currentLayers(cut) }), [picture, cut]);
  useVeiling(rig, cut);

  const hasSolids = layers.some(({ role, drawing }) => role === 'solid' && drawing.chunks.length > 0);
  const isSketched = useWorkspace(({ sketches }) => sketches.has(session));
  const hasShapes = layers.some(({ role, drawing }) =>
    drawing.chunks.some(({ indices }) => role === 'line' || indices.length > 0),
  );
  const isBare = isSketched && layers.length > 0 && !hasShapes;
  const description = useDescription(isBare);
  const through = (selectedBounds.isEmpty() ? whole : selectedBounds).getCenter(new Vector3());
  const onSection = useSteady(() => startSection(rig, through));

  const onPick = (ray: Ray): void => {
    // A click in a plan must not take the plan to another storey.
    if (storeyCut.storey) workspace.set({ storey: storeyCut.storey.id });
    clickOn(rig, cut, ray);
  };
  const frame = useRef(0);
  const onPointerMove = ({ target, buttons, clientX, clientY }: PointerEvent): void => {
    if (!isPicking || buttons !== 0) return;
    const surface = (target as Element).closest('.pane-surface')?.getBoundingClientRect();
    cancelAnimationFrame(frame.current);
    frame.current = requestAnimationFrame(() => {
      const ray = surface && workspace.state.pick && rig.rayAt(clientX - surface.left, clientY - surface.top);
      workspace.set({ hover: ray ? pointOn(rig, cut, ray) : null });
    });
  };

  const pane = {
    title: plan ? 'Plan' : 'Model',
    onPick,
    scene: (
      <>
        <Grid height={isBare ? overview.centre[2] : whole.min.z} />
        <ModelScene cut={cut} />
        {guides && <GuideLines guides={guides} />}
        <PlanLines />
        <DestinationGhosts journeys={journeys} />
        <Overlays part="scene" />
      </>
    ),
    marks: (
      <>
        {!plan && overview.length.name.endsWith('metre') ? (
          <GridLabels unitSize={1 / overview.length.size} suffixes={[' m', '']} />
        ) : (
          <GridLabels suffixes={[` ${symbolOf(overview.length)}`, '']} />
        )}
        <LayerMarks layers={layers} />
        <PlanMarks />
        {section && <SectionOutline section={section} whole={whole} />}
        {showsSelection && <SelectionMarks bounds={selectedBounds} />}
        <DestinationArrows journeys={journeys} />
        <Overlays part="marks" />
        <Compass />
        <PickMarks />
      </>
    ),
    handles: (
      <>
        {showsSelection && <SelectionHandles />}
        {!isPicking && <Overlays part="handles" />}
        {section && !isPicking && <SectionHandle rig={rig} section={section} whole={whole} />}
        {!isPicking && <FarArrows whole={whole} far={far} />}
      </>
    ),
  };
  return (
    <div className="model-view" data-picking={isPicking || undefined} onPointerMove={onPointerMove}>
      <Stage rig={rig} panes={[pane]} onFit={fit} description={description} isFilling={isFilling} />
      <ViewTools onSection={hasSolids && !plan ? onSection : null} />
      <div className="stage-fault">
        {section && <SectionControls rig={rig} section={section} through={through} />}
        <StoreyChoice {...storeyCut} />
        <PickPrompt />
        <DrawingStatus />
        {isBare && <p className="view-note">No shapes to draw: these are the file’s frames</p>}
        <Omissions />
        <ShowAll />
      </div>
    </div>
  );
}
