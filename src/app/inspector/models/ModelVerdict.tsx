import { useMemo, useState, type ReactNode } from 'react';
import { Matrix4, Vector3 } from 'three';
import { headlineOf, shortVerdict, supportOf } from '../../../core/compare/verdict-words.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import type { CompareResult, MatchedPoints, RemedyView } from '../../document/questions/fit.ts';
import { Marker } from '../../scene/marks.tsx';
import { Button } from '../../ui/Button.tsx';
import { Notice, Row, Section, Segmented } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/hooks.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { PreviewDetails } from '../panels/Footer.tsx';
import { useModel, useSession, useWorkspace, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import type { ModelState } from '../workspace/model-state.ts';
import { Changes } from './Changes.tsx';
import { FrameTable } from './FrameTable.tsx';
import { MatchingPoints, POINT_NAMES } from './MatchingPoints.tsx';
import { Swatch } from './Swatch.tsx';

const FRAMES = [
  ['map', 'Map'],
  ['project', 'Project'],
] as const;

function Remedies({
  remedies,
  onApply,
}: {
  remedies: RemedyView[];
  onApply: ((remedy: RemedyView) => void) | null;
}): ReactNode {
  return remedies.map((remedy, index) => {
    const { action, preview, refusal } = remedy;
    if (!preview) return <p key={action} className="hint">{`${action}: not possible. ${refusal}`}</p>;
    return (
      <div key={action} className="remedy">
        {preview.added.slice(0, 2).map(({ severity, summary }) => (
          <Notice key={summary} tone={severity}>
            This brings a new {severity}: {summary}
          </Notice>
        ))}
        <Button
          primary={index === 0 && !remedy.isCandidate}
          disabled={!onApply}
          onClick={() => onApply?.(remedy)}
        >
          {action}
        </Button>
      </div>
    );
  });
}

function Details({ result, reference }: { result: CompareResult; reference: ModelState }): ReactNode {
  const { session } = useSession();
  const frame = useWorkspace((state) => state.frame);
  return (
    <>
      {result.remedies.map(
        ({ action, label, preview }) =>
          preview && (
            <div key={action}>
              <p>{`${action}: ${label.charAt(0).toLowerCase()}${label.slice(1)}.`}</p>
              <PreviewDetails {...preview} />
            </div>
          ),
      )}
      <p className="hint">
        Compared with {reference.session.name} in {result.frameDescription}.
      </p>
      {result.canUseMap && (
        <Row label="Coordinates">
          <Segmented
            label="Coordinates"
            value={frame}
            options={FRAMES}
            onChange={(next) => workspace.set({ frame: next })}
          />
        </Row>
      )}
      <FrameTable rows={result.frames} />
      <Button onClick={() => workspace.chooseReference(session)}>Make this the reference</Button>
    </>
  );
}

/** How the model in `SessionContext` stands, with its ghost where it belongs and the button that puts it there. */
export function ModelVerdict({ reference }: { reference: ModelState }): ReactNode {
  const { session, overview } = useSession();
  const standing = useModel((model) => model.standing);
  const [points, setPoints] = useState<Triple[] | null>(null);
  const matched = points?.length === 4 ? (points as MatchedPoints) : null;
  const key = String(matched);
  const { value, error } = useAnswer(
    async () => ({ key, result: await session.document.compare(matched) }),
    key,
  );
  // From the click until the new verdict, since a remedy would otherwise be applied twice.
  const [isApplying, setIsApplying] = useState(false);
  const result = value?.result;
  const motions = matched ? result?.motions : standing?.motions;
  const destinations = useMemo(
    () =>
      motions?.map((motion, index) => ({
        session,
        motion: new Matrix4().fromArray(motion),
        label:
          motions.length > 1
            ? `Place ${index + 1}`
            : standing?.rank === 'out' && !matched
              ? shortVerdict(standing)
              : '',
      })),
    [motions, session, standing, matched],
  );

  useOverlay({
    marks: points?.map((point, index) => (
      <Marker
        key={index}
        at={new Vector3(...point).applyMatrix4(
          workspace.toView(index % 2 === 0 ? reference.session : session),
        )}
        glyph="ring"
        term="probe"
        label={POINT_NAMES[index]}
      />
    )),
    destinations,
    inColour: standing?.rank === 'out' || destinations?.length ? [session] : null,
  });
  if (!standing) return null;

  const apply = ({ change }: RemedyView): void => {
    setIsApplying(true);
    // Undo and Save are then about this model.
    workspace.selection.activate(session);
    const making = workspace.edits.make(({ document }) => document.make(change));
    inBackground(making.then(() => workspace.selection.focusOn([])).finally(() => setIsApplying(false)));
  };

  return (
    <>
      <section
        className={`verdict-card rank-${standing.moved > 0 ? 'unknown' : standing.rank}`}
        aria-label="Verdict"
      >
        <h2>
          <Swatch session={session} /> {headlineOf(session.name, standing)}
        </h2>
        <p>{matched && result ? result.verdict : supportOf(standing)}</p>
        {error && <Notice tone="error">{error}</Notice>}
        {result?.gap && result.remedies.length === 0 && (
          <p className="hint">
            No change of a placement can mend this, so the model has to be exported again.
          </p>
        )}
        <Remedies
          remedies={result?.remedies ?? []}
          onApply={isApplying || value?.key !== key ? null : apply}
        />
        <details className="more">
          <summary>Details</summary>
          {result && <Details result={result} reference={reference} />}
        </details>
        {(standing.rank !== 'lined-up' || standing.moved > 0 || points) && (
          <MatchingPoints reference={reference.session} points={points} onChange={setPoints} />
        )}
      </section>
      {result && result.matched > 0 && (
        <Section title="What changed">
          <Changes result={result} trees={[reference.overview.tree, overview.tree]} />
        </Section>
      )}
    </>
  );
}
