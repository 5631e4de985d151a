import { useState, type ReactNode } from 'react';
import { Matrix4, Vector3 } from 'three';
import type { CompareRequest, CompareResult } from '../../document/questions/fit.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { Marker } from '../../scene/marks.tsx';
import { countOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Row, Section, Segmented, Switch } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/hooks.ts';
import { inBackground, toast } from '../../ui/Toasts.tsx';
import { Diff } from '../panels/Diff.tsx';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import type { ModelState } from '../workspace/model-state.ts';
import { modelIn } from '../workspace/state.ts';
import { Changes } from './Changes.tsx';
import { FrameTable } from './FrameTable.tsx';
import { MatchingPoints, POINT_NAMES } from './MatchingPoints.tsx';
import { Overall } from './Overall.tsx';
import { standingKey } from './standings.ts';

const TONES = { fits: 'success', apart: 'warning', unsure: 'info' } as const;
const FRAMES = [
  ['map', 'Map'],
  ['project', 'Project'],
] as const;

interface RemedyProps {
  remedy: CompareResult['remedies'][number];
  isFirst: boolean;
  isBusy: boolean;
  onApply: () => void;
}

function Remedy({
  remedy: { label, action, diff, diffLength, refusal },
  isFirst,
  isBusy,
  onApply,
}: RemedyProps): ReactNode {
  if (refusal) return <p className="hint">{`${action}: not possible. ${refusal}`}</p>;
  return (
    <div className="remedy">
      <Button primary={isFirst} disabled={isBusy} onClick={onApply}>
        {action}
      </Button>
      <details>
        <summary className="hint">
          {label} ({countOf(diffLength, 'line')})
        </summary>
        <Diff lines={diff} />
      </details>
    </div>
  );
}

function AgainstReference({ reference }: { reference: ModelState }): ReactNode {
  const { session, overview } = useSession();
  const frame = useWorkspace((state) => state.frame);
  const [points, setPoints] = useState<Triple[] | null>(null);
  const [isPreviewing, setIsPreviewing] = useState(false);
  const request: CompareRequest = {
    reference: reference.session.serial,
    frame,
    points: points?.length === 4 ? (points as CompareRequest['points']) : null,
  };
  const key = `${useWorkspace((state) => standingKey(modelIn(state, session) ?? reference, state))} ${request.points?.join()}`;
  const { value, error } = useAnswer(
    async () => ({ key, result: await session.document.compare(request) }),
    key,
  );
  // From the click until the new answer, since a remedy from matching points would otherwise be applied twice.
  const [isApplying, setIsApplying] = useState(false);
  const result = value?.result;
  const motion = result?.remedies[0]?.motion;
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
    preview:
      isPreviewing && motion && value?.key === key ? { motion: new Matrix4().fromArray(motion) } : undefined,
  });
  const apply = async (action: string): Promise<void> => {
    setIsApplying(true);
    setPoints(null);
    setIsPreviewing(false);
    await workspace.edits
      .revise(({ document }) => document.applyRemedy(request, action), session)
      .finally(() => setIsApplying(false));
    workspace.selection.focusOn([]);
    toast(`${session.name} is changed. Undo takes it back, and Save writes the file.`);
  };
  const matching = <MatchingPoints reference={reference.session} points={points} onChange={setPoints} />;
  return (
    <>
      <Section title={`Against ${reference.session.name}`}>
        {error && <Notice tone="error">{error}</Notice>}
        {!error && !result && <output className="hint">Comparing…</output>}
        {result && <Notice tone={TONES[result.fit]}>{result.verdict}</Notice>}
        {result?.gap && result.remedies.length === 0 && (
          <p className="hint">No edit of a placement or a conversion can close this gap.</p>
        )}
        {result?.remedies.map((remedy, index) => (
          <Remedy
            key={remedy.action}
            remedy={remedy}
            isFirst={index === 0}
            isBusy={isApplying || value?.key !== key}
            onApply={() => inBackground(apply(remedy.action))}
          />
        ))}
        {motion && <Switch label="Preview" value={isPreviewing} onChange={setIsPreviewing} />}
        {matching}
      </Section>
      {result && result.matched > 0 && (
        <Section title="What changed">
          <Changes result={result} trees={[reference.overview.tree, overview.tree]} />
        </Section>
      )}
      {result && (
        <Section title="Their frames">
          <p className="hint">Compared in {result.frameDescription}.</p>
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
        </Section>
      )}
      <Button onClick={() => workspace.chooseReference(session)}>Make this the reference</Button>
    </>
  );
}

/** For the reference, how all the others stand to it. For another model, its own verdict and remedies. */
export function FitPanel(): ReactNode {
  const { session } = useSession();
  const reference = useWorkspace((state) => modelIn(state, state.reference));
  if (!reference) return null;
  return reference.session === session ? (
    <Overall />
  ) : (
    <AgainstReference key={reference.session.serial} reference={reference} />
  );
}
