import { useEffect, useState, type ReactNode } from 'react';
import type { Placing, PlacingPreview, LocatedPoint } from '../../document/questions/place.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import {
  countOf,
  formatDegrees,
  formatLonLat,
  formatNumber,
  formatVector,
  listOf,
} from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { inBackground, toast } from '../../ui/Toasts.tsx';
import { Diff } from '../panels/Diff.tsx';
import { BLANK_FORMS } from '../workspace/forms-state.ts';
import { useDocument } from '../use-document.ts';
import { workspace } from '../store.ts';

/** A preview checks the whole file, so it waits for typing and dragging to pause. */
const SETTLE_MS = 250;

export interface Proposal {
  placing: Placing;
  /** The middle of what is placed, before and after, in metres. */
  from: Triple;
  to: Triple;
}

const WORDS = {
  georeference: { action: 'Georeference', done: 'Georeferenced.' },
  move: { action: 'Move', done: 'Moved.' },
  rebase: { action: 'Bring to the origin', done: 'Brought to the origin.' },
};

const ROWS: [string, (located: LocatedPoint) => string | null][] = [
  ['In the project', ({ point }) => `${formatVector(point, 2).slice(1, -1)} m`],
  ['CRS', ({ crs }) => crs],
  [
    'On the map',
    ({ map }) => map && map.map((value, axis) => `${'ENH'[axis]}\u00a0${formatNumber(value)}`).join(' '),
  ],
  ['On Earth', ({ lonLat }) => lonLat && formatLonLat(lonLat).replaceAll('° ', '°\u00a0')],
  ['X from east', ({ turn }) => (turn === null ? null : formatDegrees(turn))],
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

function Preview(preview: PlacingPreview): ReactNode {
  const { notes, cleared, diff, diffLength } = preview;
  return (
    <>
      <BeforeAndAfter {...preview} />
      {cleared.length > 0 && (
        <Notice tone="success">This ends {listOf(cleared.map((title) => `“${title}”`))}.</Notice>
      )}
      {notes.map((note) => (
        <p key={note} className="hint">
          {note}
        </p>
      ))}
      <details>
        <summary>
          {countOf(diffLength, 'line')} of the file will change
          {diffLength > diff.length && `; the first ${diff.length}`}
        </summary>
        <Diff lines={diff} />
      </details>
    </>
  );
}

async function apply(placing: Placing): Promise<void> {
  // Closed as soon as the edit is made: the form would otherwise preview the same edit on top of it.
  await workspace.edits.revise(async ({ document }) => {
    const revision = await document.place(placing);
    workspace.forms.set(BLANK_FORMS);
    return revision;
  });
  if (placing.task !== 'georeference')
    workspace.selection.focusOn(workspace.modelOf()?.revision.changed ?? []);
  toast(`${WORDS[placing.task].done} Undo takes it back, and Save writes the file.`);
}

interface OutcomeProps {
  task: Placing['task'];
  /** What is proposed; or what is still to be done before anything can be. */
  proposal: Proposal | string;
  /** What to say if it would change nothing. */
  idle?: string;
}

/** The end of every form: what would happen, and the button that makes it so. */
export function Outcome({
  task,
  proposal,
  idle = 'That is how the file has it already.',
}: OutcomeProps): ReactNode {
  const key = JSON.stringify(proposal);
  const [settled, setSettled] = useState(key);
  const [isBusy, setBusy] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(key), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [key]);
  const { value, error } = useDocument(async (document) => {
    const asked = JSON.parse(settled) as Proposal | string;
    return typeof asked === 'string'
      ? null
      : { key: settled, preview: await document.previewPlacing(asked.placing, asked.from, asked.to) };
  }, settled);

  const isProposed = typeof proposal !== 'string';
  const preview = isProposed && value ? value.preview : null;
  const isCurrent = value?.key === key;
  const changes = preview !== null && preview.diffLength > 0;
  const status = !isProposed
    ? proposal
    : isBusy
      ? 'Working…'
      : error && key === settled
        ? ''
        : !isCurrent
          ? 'Checking…'
          : !changes
            ? idle
            : preview.added.length === 0
              ? 'It brings no new error or warning.'
              : '';
  return (
    <>
      {changes && (
        <div className="stack place-preview" aria-busy={!isCurrent}>
          <Preview {...preview} />
        </div>
      )}
      <div className="place-footer">
        {isProposed && error && <Notice tone="error">{error}</Notice>}
        {preview?.added.slice(0, 2).map(({ severity, summary }) => (
          <Notice key={summary} tone={severity}>
            This brings a new {severity}: {summary}
          </Notice>
        ))}
        <output className="hint">{status}</output>
        <Button
          primary
          disabled={!isCurrent || !changes || isBusy}
          onClick={() => {
            if (!isProposed) return;
            setBusy(true);
            inBackground(apply(proposal.placing).finally(() => setBusy(false)));
          }}
        >
          {WORDS[task].action}
        </Button>
      </div>
    </>
  );
}
