import { FlipHorizontal2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Box3, Plane, Quaternion, Vector3 } from 'three';
import { Handle } from '../../scene/Handle.tsx';
import { Path } from '../../scene/marks.tsx';
import { cornersOf, type Rig } from '../../scene/rig.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useSession, workspace } from '../store.ts';
import { placeOf } from './Measuring.tsx';

const DIRECTIONS = [
  [0, 'X'],
  [1, 'Y'],
  [2, 'Level'],
  [-1, 'Along a face'],
] as const;
/** A section along a face starts this far behind it, so that it cuts something. */
const DEPTH_METRES = 0.02;

/** It cuts away the side that the camera is on. */
function cutThrough(rig: Rig, point: Vector3, normal: Vector3, depth = 0): void {
  if (normal.dot(new Vector3(...rig.pose.direction)) < 0) normal.negate();
  workspace.set({ section: new Plane(normal, depth - normal.dot(point)) });
}

/** Upright, and facing the camera as nearly as an axis can. */
export function startSection(rig: Rig, through: Vector3): void {
  const [x, y] = rig.pose.direction;
  cutThrough(rig, through, new Vector3().setComponent(Math.abs(x) > Math.abs(y) ? 0 : 1, 1));
}

export function SectionControls({
  rig,
  section,
  through,
}: {
  rig: Rig;
  section: Plane;
  through: Vector3;
}): ReactNode {
  const unit = useSession().overview.length.size;
  const alongFace = async (): Promise<void> => {
    const picked = await workspace.picking.pickPoint('Pick a face to cut along.');
    if (!picked?.normal) return;
    const normal = new Vector3(...picked.normal).transformDirection(workspace.toView(picked.session));
    cutThrough(rig, placeOf(picked), normal, DEPTH_METRES / unit);
  };
  return (
    <div className="view-note">
      <Segmented
        label="Section across"
        value={section.normal.toArray().findIndex((part) => Math.abs(part) === 1)}
        options={DIRECTIONS}
        onChange={(axis) =>
          axis < 0 ? inBackground(alongFace()) : cutThrough(rig, through, new Vector3().setComponent(axis, 1))
        }
      />
      <IconButton
        icon={FlipHorizontal2}
        label="Keep the other side"
        onClick={() => workspace.set({ section: section.clone().negate() })}
      />
    </div>
  );
}

/** The rectangle of the plane that spans a box, from a lower corner round. */
function outlineOf(section: Plane, box: Box3): Vector3[] {
  const { normal } = section;
  const middle = section.projectPoint(box.getCenter(new Vector3()), new Vector3());
  const turn = new Quaternion().setFromAxisAngle(
    new Vector3(0, 0, 1),
    Math.hypot(normal.x, normal.y) < 1e-6 ? 0 : Math.atan2(normal.x, -normal.y),
  );
  turn.multiply(
    new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), Math.acos(Math.min(Math.max(normal.z, -1), 1))),
  );
  const back = turn.clone().invert();
  const { min, max } = new Box3().setFromPoints(
    cornersOf(box).map((corner) => corner.sub(middle).applyQuaternion(back)),
  );
  return [
    [min.x, min.y],
    [max.x, min.y],
    [max.x, max.y],
    [min.x, max.y],
  ].map(([x, y]) => new Vector3(x, y, 0).applyQuaternion(turn).add(middle));
}

export function SectionOutline({ section, whole }: { section: Plane; whole: Box3 }): ReactNode {
  const corners = outlineOf(section, whole);
  return corners.map((corner, index) => (
    <Path key={index} className="given" term="offset" points={[corner, corners.at(index - 1)!]} />
  ));
}

/** It stands where the camera is looking, so that it is at hand at any zoom. */
export function SectionHandle({ rig, section, whole }: { rig: Rig; section: Plane; whole: Box3 }): ReactNode {
  const { normal } = section;
  const reach = cornersOf(whole).map((corner) => corner.dot(normal));
  const moveTo = (point: Vector3): void => {
    const along = Math.min(Math.max(point.dot(normal), Math.min(...reach)), Math.max(...reach));
    workspace.set({ section: new Plane(normal, -along) });
  };
  return (
    <Handle
      label="Section"
      at={section.projectPoint(rig.target, new Vector3())}
      track={{ line: normal }}
      snap={false}
      term="offset"
      shape="square"
      onMove={({ point }) => moveTo(point)}
    />
  );
}
