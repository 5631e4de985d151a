import { useMemo, type ReactNode } from 'react';
import { Matrix4, Vector3 } from 'three';
import { crsNamed } from '../../../core/operations/georeference/map-position.ts';
import { EVERY } from '../../scene/drawing.ts';
import { FrameMark } from '../../scene/marks.tsx';
import { formatMetres, formatVector } from '../../../core/text/wording.ts';
import { Locator } from '../../ui/Locator.tsx';
import { boundsOf } from '../viewer/bounds.ts';
import { useModel, useSession, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import { CrsChooser } from './CrsChooser.tsx';
import { crsOf, footprintUnder } from './draft.ts';
import { claimedIn, type FormProps } from './form.ts';
import { Outcome } from './Outcome.tsx';

export function RebaseForm({ geodesy, start, whereabouts }: FormProps): ReactNode {
  const { home, middle, needsCrs } = start;
  const { size } = useSession().overview.length;
  const name = useModel(({ forms }) => forms.rebaseCrs);
  const crs = crsOf(geodesy, name);
  const drawing = useModel((model) => model.drawing);
  const revised = useModel((model) => model.revised);
  const bounds = useMemo(
    () =>
      boundsOf({ drawing, revised }, EVERY)
        .expandByPoint(new Vector3(...middle).divideScalar(size))
        .expandByScalar(10 / size),
    [drawing, revised, middle, size],
  );
  useOverlay(
    home && {
      fit: bounds.clone().expandByPoint(new Vector3(...home).divideScalar(size)),
      marks: (
        <FrameMark
          matrix={new Matrix4().makeTranslation(new Vector3(...home).divideScalar(size))}
          label="New origin"
        />
      ),
    },
  );
  return (
    <>
      <p>
        {home
          ? `The model is ${formatMetres(Math.hypot(...home))} from its origin, which makes it shake in viewers. The point ${formatVector(home)} m becomes the origin, and the offset goes into its georeferencing. Nothing moves on the map.`
          : 'The model is near its origin. If map-sized numbers cancel each other inside it, this takes them out, and nothing moves.'}
      </p>
      {needsCrs && (
        <CrsChooser
          geodesy={geodesy}
          value={name}
          near={claimedIn(whereabouts)}
          coordinates={home}
          onChange={(rebaseCrs) => workspace.forms.set({ rebaseCrs })}
        />
      )}
      {needsCrs && crs && (
        <Locator
          label="Where that puts it"
          footprint={footprintUnder(geodesy, start, {
            crs: crsNamed(geodesy, name!),
            origin: [0, 0, 0],
            turn: 0,
          })}
          area={crs.area}
          claimed={claimedIn(whereabouts)}
        />
      )}
      <Outcome
        form="rebase"
        action="Bring to the origin"
        idle="There is nothing to take out."
        proposal={
          needsCrs && name === null
            ? 'Choose the CRS that it was drawn in.'
            : { change: { kind: 'rebase', options: needsCrs ? { crs: name! } : {} } }
        }
      />
    </>
  );
}
