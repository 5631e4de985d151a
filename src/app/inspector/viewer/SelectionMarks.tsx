import { useDeferredValue, type ReactNode } from 'react';
import { Matrix4, Vector3, type Box3 } from 'three';
import { product, translationOf } from '../../../core/geometry/matrices.ts';
import { FrameMark, Marker, Path } from '../../scene/marks.tsx';
import { TransformHandles, TransformMarks } from '../../scene/TransformHandles.tsx';
import { placementIn, type LinkView } from '../chain/link-view.ts';
import { useLinkView } from '../chain/use-link-view.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { GuideMarks } from './Guides.tsx';
import { SlideHandle } from './SlideHandle.tsx';

function gizmoOf(view: LinkView | null): (NonNullable<LinkView['gizmo']> & { frame: Matrix4 }) | null {
  // What comes before the WCS is the project's own coordinates, which this view shows.
  const frame = view?.side === 'after' ? view.outer : view?.link.kind === 'wcs' ? new Matrix4() : null;
  return view?.gizmo && frame ? { ...view.gizmo, frame } : null;
}

/** The selection's origin, or the frame of the link that is open. */
export function SelectionMarks({ bounds }: { bounds: Box3 }): ReactNode {
  const unit = useSession().overview.length.size;
  // The chain is shown first, and the picture follows.
  const detail = useDeferredValue(useWorkspace((state) => state.detail));
  const clicked = useDeferredValue(useWorkspace((state) => state.clicked));
  const plan = useWorkspace((state) => state.plan);
  const view = useLinkView();
  const gizmo = gizmoOf(view);
  const placement = detail && placementIn(detail);
  const origin = placement && translationOf(placement);
  const middle = bounds.isEmpty() ? null : bounds.getCenter(new Vector3());
  return (
    <>
      {detail && <GuideMarks guides={detail.guides} />}
      {!view && placement && <FrameMark matrix={placement} planar={plan} label="placement origin" />}
      {!view && origin && middle && bounds.distanceToPoint(origin) * unit > 0.05 && (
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
        <FrameMark matrix={view.matrix.clone().invert()} planar={plan} label="world origin" />
      )}
      {clicked && <Marker at={new Vector3(...clicked)} term="probe" />}
    </>
  );
}

export function SelectionHandles(): ReactNode {
  const view = useLinkView();
  const gizmo = gizmoOf(view);
  return gizmo ? (
    <TransformHandles {...gizmo} snap onChange={workspace.edits.editSelectedLink} />
  ) : (
    view && <SlideHandle view={view} />
  );
}
