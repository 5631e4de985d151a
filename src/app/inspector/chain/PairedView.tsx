import { useMemo, useState, type ReactNode } from 'react';
import { Box3, Matrix4, Vector3 } from 'three';
import {
  columnOf,
  isMirrored,
  product,
  translationOf,
  uniformScale,
} from '../../../core/geometry/matrices.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { isInProject, isProfileLink, isSolidLink } from '../../../core/explain/chain.ts';
import { lengthWording } from '../../../core/ifc/units.ts';
import type { Drawing } from '../../scene/drawing.ts';
import { DrawingLayer, LOOK, ALL_PLAIN, ALL_SELECTED, type LookOf } from '../../scene/DrawingLayer.tsx';
import { Grid } from '../../scene/Grid.tsx';
import { MapHandles, MapMarks } from '../../scene/MapHandles.tsx';
import { FrameMark, GridLabels } from '../../scene/marks.tsx';
import { Placed } from '../../scene/Placed.tsx';
import { Stage, type Pane } from '../../scene/Stage.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { MirrorBadge } from '../../ui/MirrorBadge.tsx';
import type { Detail } from '../../document/detail.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { productOf } from './link-view.ts';
import { useStages } from './use-stages.ts';
import { useLinkView } from './use-link-view.ts';
import { padded } from '../viewer/bounds.ts';

const ALL_MIRRORED: LookOf = () => LOOK.mirrored;
const ALL_GHOSTS: LookOf = () => LOOK.ghost;
/** Moved further than this many of its own lengths, the shape is followed by its pane. */
const NEARBY = 3;
/** The map's origin is kept in sight, for its handles, if it is within this many lengths. */
const IN_SIGHT = 30;

/** `result` is the shape after the link, if no matrix makes it from `own`. */
function Pair({
  detail,
  own,
  result = own,
}: {
  detail: Detail;
  own: Drawing;
  result?: Drawing | undefined;
}): ReactNode {
  const { length } = useSession().overview;
  const plan = useWorkspace((state) => state.plan);
  const view = useLinkView();
  const before = view && !isSolidLink(view.link) ? view.inner : new Matrix4();
  const step = view
    ? view.matrix
    : productOf(detail.links.filter((link) => isInProject(link) && !isSolidLink(link)));
  // The map's unit is taken out, so that both panes can share a camera. It stays, so that a new Scale shows as a new size.
  const [mapScale] = useState(view?.link.kind === 'map' && step ? columnOf(step, 0).length() || 1 : 1);
  const fromMap = uniformScale(1 / mapScale);
  const after = step && before && product(fromMap, step).multiply(before);

  const [afterAtFirst] = useState(after);

  const ownBounds = useMemo(
    () =>
      own.chunks.length > 0
        ? own.bounds().union(result.bounds())
        : new Box3().setFromCenterAndSize(new Vector3(), new Vector3().setScalar(1 / length.size)),
    [own, result, length],
  );
  const [first, second] = [before, after].map((matrix) =>
    ownBounds.clone().applyMatrix4(matrix ?? new Matrix4()),
  ) as [Box3, Box3];
  const size = first.getSize(new Vector3()).length();
  const [centres] = useState(
    () => [first, second].map((box) => box.getCenter(new Vector3())) as [Vector3, Vector3],
  );
  const isNear = centres[0].distanceTo(centres[1]) < NEARBY * size;
  const offset = useMemo(
    () => (isNear ? new Vector3() : centres[1].clone().sub(centres[0])),
    [isNear, centres],
  );
  const bounds = first.clone().union(second.clone().translate(offset.clone().negate()));
  const origins = [before, isNear ? after : null].flatMap((matrix) =>
    matrix ? [translationOf(matrix)] : [],
  );
  for (const origin of origins) if (bounds.distanceToPoint(origin) < size) bounds.expandByPoint(origin);
  const mapOrigin =
    view?.conversion &&
    new Vector3(...view.conversion.transform.translation).applyMatrix4(fromMap).sub(offset);
  if (mapOrigin && bounds.distanceToPoint(mapOrigin) < IN_SIGHT * size) bounds.expandByPoint(mapOrigin);
  const { rig, fit } = useRig(plan, padded(bounds, length.size, 0.15));

  // From straight above, a pale solid has no shaded side to tell it from the ground.
  const unmirrored = plan ? ALL_SELECTED : ALL_PLAIN;
  const pane = (
    title: string,
    drawing: Drawing,
    matrix: Matrix4 | null,
    box: Box3,
    unitSize: number,
  ): Pane => ({
    title,
    badge: matrix ? (
      isMirrored(matrix) && <MirrorBadge determinant={matrix.determinant()} />
    ) : (
      <span className="badge badge-warning">Cannot be resolved</span>
    ),
    scene: matrix && (
      <>
        <Grid height={Math.min(box.min.z, Math.max(translationOf(matrix).z, box.min.z - size))} />
        <Placed matrix={matrix}>
          <DrawingLayer drawing={drawing} lookOf={isMirrored(matrix) ? ALL_MIRRORED : unmirrored} />
        </Placed>
      </>
    ),
    marks: matrix && (
      <>
        <GridLabels unitSize={unitSize} />
        <FrameMark
          matrix={matrix}
          planar={plan}
          className={view?.gizmo && matrix === (view.side === 'after' ? after : before) ? 'faint' : undefined}
        />
      </>
    ),
  });
  const left = pane(view ? `Before ${view.link.role}` : 'Own geometry', own, before, first, 1);
  const right = pane(view ? `After ${view.link.role}` : 'Placed', result, after, second, 1 / mapScale);
  const ghost = view?.conversion ? afterAtFirst : isNear ? before : null;
  const withGhost: Pane = {
    ...right,
    offset,
    scene: (
      <>
        {right.scene}
        {ghost && (
          <Placed matrix={ghost}>
            <DrawingLayer drawing={own} lookOf={ALL_GHOSTS} />
          </Placed>
        )}
      </>
    ),
  };
  const onMap = view?.conversion && { ...view.conversion, frame: fromMap };
  const withEditing = (plain: Pane): Pane => ({
    ...plain,
    marks: (
      <>
        {plain.marks}
        {view?.gizmo && <TransformMarks {...view.gizmo} />}
        {onMap && <MapMarks {...onMap} />}
      </>
    ),
    handles: onMap ? (
      <MapHandles {...onMap} snap onChange={workspace.edits.editSelectedLink} />
    ) : (
      view?.gizmo && <TransformHandles {...view.gizmo} snap onChange={workspace.edits.editSelectedLink} />
    ),
  });
  const wording = {
    length: lengthWording(length),
    ...(view && { planar: isProfileLink(view.link), within: view.outer }),
  };
  const does = !step
    ? 'cannot be resolved'
    : result === own
      ? describeMotion(step, wording)
      : 'offsets its outline';
  return (
    <Stage
      rig={rig}
      panes={view?.side === 'before' ? [withEditing(left), withGhost] : [left, withEditing(withGhost)]}
      onFit={fit}
      description={`${detail.name ?? detail.type}, before and after ${view?.link.role ?? 'its whole chain'}, which ${does}.`}
    />
  );
}

/** Inside a solid, what a link acts on is not the element's own geometry, and is drawn for the purpose. */
function PairInSolid({ detail, linkIndex }: { detail: Detail; linkIndex: number }): ReactNode {
  const isOffset = detail.links[linkIndex]?.kind === 'profile-offset';
  const [own, result] =
    useStages(
      detail,
      isOffset
        ? [
            [linkIndex, false],
            [linkIndex, true],
          ]
        : [[linkIndex, false]],
    ) ?? [];
  return own ? (
    <Pair detail={detail} own={own} result={result} />
  ) : (
    <p className="stage empty">Drawing the solid…</p>
  );
}

/** The selected element's own geometry beside its placed geometry or, with a link open, before and after that link. */
export function PairedView(): ReactNode {
  const detail = useWorkspace((state) => state.detail);
  const linkIndex = useWorkspace((state) => state.linkIndex);
  const own = useWorkspace((state) => state.own);
  if (!detail)
    return (
      <p className="stage empty">
        Select an element, and its own geometry appears here beside its placed geometry.
      </p>
    );
  const subject = [detail.elementId, detail.instance, detail.solid, linkIndex].join();
  const link = detail.links[linkIndex ?? -1];
  return link && linkIndex !== null && isSolidLink(link) ? (
    <PairInSolid key={subject} detail={detail} linkIndex={linkIndex} />
  ) : (
    <Pair key={`${subject} ${own.chunks.length}`} detail={detail} own={own} />
  );
}
