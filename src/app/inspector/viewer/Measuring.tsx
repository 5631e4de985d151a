import type { ReactNode } from 'react';
import { Vector3 } from 'three';
import { lengthWording, symbolOf, type Unit } from '../../../core/ifc/units.ts';
import { Marker, Path } from '../../scene/marks.tsx';
import { formatNumber } from '../../../core/text/wording.ts';
import { AXIS_TERMS } from '../../ui/terms.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import type { PickedPoint } from '../workspace/state.ts';

const GLYPHS = { corner: 'diamond', edge: 'triangle', square: 'diamond', surface: 'ring' } as const;

/** Asks for pairs of points until the user stops. */
export async function measure(): Promise<void> {
  let ends: PickedPoint[] = [];
  for (;;) {
    const asking = workspace.picking.pickPoint(
      ['Pick the first point.', 'Pick the second point.', 'Pick a point to measure again.'][ends.length]!,
    );
    workspace.set({ measured: ends });
    const picked = await asking;
    if (!picked) return workspace.set({ measured: null });
    ends = ends.length === 1 ? [...ends, picked] : [picked];
  }
}

export const placeOf = ({ session, point }: PickedPoint): Vector3 =>
  new Vector3(...point).applyMatrix4(workspace.toView(session));

/** The second end follows the pointer until it is picked. */
function useEnds(): Vector3[] {
  const measured = useWorkspace((state) => state.measured) ?? [];
  const hover = useWorkspace((state) => state.hover);
  const ends = measured.length === 1 && hover ? [...measured, hover] : measured;
  // A plan has no height of its own, so a distance to it is level.
  const onModel = ends.find(({ elementId }) => elementId !== null);
  return ends.map((end) =>
    end.elementId === null && onModel ? placeOf(end).setZ(placeOf(onModel).z) : placeOf(end),
  );
}

/** To the millimetre at any size, where the usual wording would round kilometres. */
const exactWording = (unit: Unit, value: number): string =>
  Math.abs(value * unit.size) < 10_000
    ? lengthWording(unit)(value)
    : `${formatNumber(value)} ${symbolOf(unit)}`;

export function MeasureReading(): ReactNode {
  const { length } = useSession().overview;
  const [from, to] = useEnds();
  if (!from || !to) return null;
  const parts = to.clone().sub(from);
  return (
    <output className="measure-reading" aria-label="Distance">
      <strong>{exactWording(length, parts.length())}</strong>
      {AXIS_TERMS.map((term, axis) => (
        <span key={term} data-term={term}>
          {` ${term.toUpperCase()} ${exactWording(length, Math.abs(parts.getComponent(axis) * length.size) < 5e-5 ? 0 : parts.getComponent(axis))}`}
        </span>
      ))}
    </output>
  );
}

/** The point that a click would give, and the measurement with its three parts. */
export function PickMarks(): ReactNode {
  const { length } = useSession().overview;
  const hover = useWorkspace((state) => state.hover);
  const [from, to] = useEnds();
  const stairs = from && to && [from, from.clone().setX(to.x), to.clone().setZ(from.z), to];
  return (
    <>
      {stairs &&
        AXIS_TERMS.map((term, axis) => (
          <Path key={term} className="given" term={term} points={stairs.slice(axis, axis + 2)} />
        ))}
      {from && to && (
        <>
          <Path term="probe" points={[from, to]} />
          <Marker
            at={from.clone().lerp(to, 0.5)}
            glyph="none"
            term="probe"
            label={exactWording(length, from.distanceTo(to))}
          />
        </>
      )}
      {[from, to].map((end, index) => end && <Marker key={index} at={end} term="probe" />)}
      {hover && (
        <Marker
          className="snap"
          at={placeOf(hover)}
          glyph={GLYPHS[hover.snap]}
          term="probe"
          {...(hover.snap !== 'surface' && { label: hover.snap })}
        />
      )}
    </>
  );
}
