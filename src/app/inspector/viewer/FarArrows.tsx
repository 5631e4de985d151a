import { ArrowRight } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { Vector2, Vector3 } from 'three';
import { separationOf } from '../../../core/compare/boxes.ts';
import { lengthWording } from '../../../core/ifc/units.ts';
import { useProjection } from '../../scene/pane.ts';
import { countOf } from '../../../core/text/wording.ts';
import { useSession, workspace } from '../store.ts';
import type { Survey } from './bounds.ts';

/** Clear of the tools above and below. */
const INSET = new Vector2(12, 86);
const ROW_PIXELS = 46;
const VISIBLE_PIXELS = 12;

/** For each model or outlying element too far to fit, a button on the side of the view where it lies. */
export function FarArrows({ whole, far }: Survey): ReactNode {
  const { rig } = useProjection();
  const { length } = useSession().overview;
  const half = rig.size.clone().divideScalar(2);
  const reach = half.clone().sub(INSET).max(new Vector2(1, 1));
  const taken: Vector2[] = [];
  return far.map(({ session, box, ids }, index) => {
    const middle = box.getCenter(new Vector3());
    const pixel = rig.pixelAt(middle.distanceTo(rig.camera.position));
    if (rig.sees(middle) && box.min.distanceTo(box.max) > VISIBLE_PIXELS * pixel) return null;
    const { x, y } = middle.sub(rig.target).transformDirection(rig.camera.matrixWorldInverse);
    const towards = Math.hypot(x, y) > 1e-6 ? new Vector2(x, -y) : new Vector2(0, -1);
    const at = towards
      .clone()
      .divideScalar(Math.max(Math.abs(towards.x) / reach.x, Math.abs(towards.y) / reach.y));
    const inwards = at.y > 0 ? -ROW_PIXELS : ROW_PIXELS;
    while (taken.some((other) => Math.abs(other.y - at.y) < ROW_PIXELS - 1 && Math.abs(other.x - at.x) < 300))
      at.y += inwards;
    taken.push(at);
    const style = {
      '--model': session.colour,
      left: half.x + at.x,
      top: half.y + at.y,
      translate: `${-50 - (50 * at.x) / reach.x}% -50%`,
    } as CSSProperties;
    const goThere = (): void => {
      workspace.selection.activate(session);
      workspace.selection.focusOn(ids ?? []);
    };
    return (
      <button
        key={index}
        type="button"
        className="far-arrow"
        style={style}
        title={`Go to ${ids ? 'them' : session.name}`}
        data-cover
        onClick={goThere}
      >
        <ArrowRight size={16} aria-hidden style={{ rotate: `${towards.angle()}rad` }} />
        <span className="far-name">{ids ? countOf(ids.size, 'element') : session.name}</span>{' '}
        <span className="hint">
          {lengthWording(length)(Number(separationOf(whole, box).toPrecision(ids ? 3 : 4)))} away
        </span>
      </button>
    );
  });
}
