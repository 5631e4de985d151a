import { useEffect, useState, type ReactNode } from 'react';
import type { Change } from '../../../core/changes/change.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { formatLonLat, formatNumber, formatVector } from '../../../core/text/wording.ts';
import type { LocatedPoint, PlacingPreview } from '../../document/questions/place.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { Footer, PreviewDetails } from '../panels/Footer.tsx';
import { useSession, workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import type { FormName } from '../workspace/forms-state.ts';
import { describeTurn } from './form.ts';

/** A preview checks the whole file, so it waits for typing and dragging to pause. */
const SETTLE_MS = 250;

export interface Proposal {
  change: Change;
  /** The middle of what is moved, before and after, in metres. By default the model's middle is measured. */
  path?: [from: Triple, to: Triple];
}

const ROWS: [string, (located: LocatedPoint) => string | null][] = [
  ['In the project', ({ point }) => `${formatVector(point, 2).slice(1, -1)} m`],
  ['CRS', ({ crs }) => crs],
  [
    'On the map',
    ({ map }) => map && map.map((value, axis) => `${'ENH'[axis]}\u00a0${formatNumber(value, 2)}`).join(' '),
  ],
  ['On Earth', ({ lonLat }) => lonLat && formatLonLat(lonLat).replaceAll('° ', '°\u00a0')],
  ['Turn on the map', ({ turn }) => (turn === null ? null : describeTurn(turn))],
];

function BeforeAndAfter({ before, after }: PlacingPreview): ReactNode {
  return (
    <table className="place-table" aria-label="Before and after">
      <thead>
        <tr>
          <th scope="col">Its middle</th>
          <th scope="col">Before</th>
          <th scope="col">After</th>
        </tr>
      </thead>
      <tbody>
        {ROWS.map(([name, say]) => [name, say(before), say(after)] as const).map(
          ([name, was, is]) =>
            (was ?? is) !== null && (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{was ?? 'none'}</td>
                <td className={was === is ? 'hint' : 'changed'}>
                  {was === is ? 'the same' : (is ?? 'none')}
                </td>
              </tr>
            ),
        )}
      </tbody>
    </table>
  );
}

interface OutcomeProps {
  form: FormName;
  action: string;
  /** What is proposed; or what is still to be done before anything can be. */
  proposal: Proposal | string;
  /** What to say if it would change nothing. */
  idle?: string;
  /** Why the form proposes nothing. */
  refusal?: string | null;
  /** Doubts about what has been entered. */
  warnings?: readonly string[];
  /** Notes of the change that the form has said in its own way. */
  said?: readonly string[] | undefined;
}

/** The end of every form: what would happen, and the button that makes it so. */
export function Outcome({
  form,
  action,
  proposal,
  idle = 'That is how the file has it already.',
  refusal,
  warnings,
  said = [],
}: OutcomeProps): ReactNode {
  const { session } = useSession();
  const key = JSON.stringify(proposal);
  const [settled, setSettled] = useState(key);
  const [isBusy, setBusy] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(key), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [key]);
  const answer = useDocument(async (document) => {
    const asked = JSON.parse(settled) as Proposal | string;
    return typeof asked === 'string' ? null : document.previewPlacing(asked.change, asked.path);
  }, settled);

  const isProposed = typeof proposal !== 'string';
  const isCurrent = answer.isCurrent && settled === key;
  const preview = isProposed && answer.value?.count ? answer.value : null;
  const status = !isProposed
    ? proposal
    : isBusy
      ? 'Working…'
      : !isCurrent
        ? 'Trying it…'
        : preview || answer.error
          ? ''
          : idle;
  const apply = async ({ change }: Proposal): Promise<void> => {
    setBusy(true);
    // Closed as soon as the change is made: the form would otherwise preview the same change on top of it.
    await workspace.edits
      .make(
        ({ document }) => document.make(change),
        () => workspace.forms.finish(session, form),
      )
      .finally(() => setBusy(false));
    if (form !== 'georeference' && form !== 'reproject') workspace.selection.focusOn([]);
  };
  return (
    <>
      {preview && (
        <div className="stack place-preview" aria-busy={!isCurrent}>
          <BeforeAndAfter {...preview} />
          <PreviewDetails {...preview} notes={preview.notes.filter((note) => !said.includes(note))} />
        </div>
      )}
      <Footer
        action={action}
        onAction={isProposed && preview && isCurrent && !isBusy ? () => inBackground(apply(proposal)) : null}
        status={status}
        error={refusal ?? (isProposed && isCurrent ? answer.error : null)}
        warnings={warnings}
        added={preview?.added}
      />
    </>
  );
}
