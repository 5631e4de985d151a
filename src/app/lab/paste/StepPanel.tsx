import { Copy, FileDown } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { create } from 'zustand';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Select } from '../../ui/controls.tsx';
import { inBackground, messageOf } from '../../ui/Toasts.tsx';
import { copyText } from '../../ui/transfer.ts';
import { stateFromText, type Pasted } from './paste.ts';
import { subjectOf, type LabState } from '../state.ts';
import { stepTextOf } from '../step-text.ts';
import { changeLab, loadLab, useLab } from '../store.ts';
import { Questions } from './Questions.tsx';
import type { Answers } from './untold.ts';
import { saveAsIfc } from '../save.ts';

interface Draft {
  text: string;
  /** The draft stands for as long as the lab has this subject. */
  over: object;
  answers: Answers;
  pasted?: Pasted;
  error?: string;
}

/** Outside the panel, so that what was assumed is still there after a look at another tab. */
const useDraft = create<Draft | null>(() => null);
const setDraft = (draft: Draft): void => useDraft.setState(draft, true);

/** Pasted lines are a new subject, and get a fresh camera. Typed ones keep the view. */
async function take(draft: Draft, isPaste: boolean, wanted = draft.pasted?.id): Promise<void> {
  const { text, answers } = draft;
  setDraft(draft);
  const geodesy = /IFC(MAPCONVERSION|RIGIDOPERATION)/i.test(text) ? await loadGeodesy() : null;
  const { state } = useLab.getState();
  if (useDraft.getState() !== draft || subjectOf(state) !== draft.over) return;
  try {
    const pasted = stateFromText(text, state, { wanted, answers, geodesy });
    setDraft({ text, answers, over: subjectOf(pasted.state), pasted });
    if (isPaste) loadLab({ ...pasted.state, camera: null });
    else changeLab(pasted.state);
  } catch (error) {
    setDraft({ text, answers, over: subjectOf(state), error: messageOf(error) });
  }
}

const read = (...values: Parameters<typeof take>): void => inBackground(take(...values));

/** Works both ways: the text follows the form, and the form follows the text. */
export default function StepPanel({ state }: { state: LabState }): ReactNode {
  const draft = useDraft();
  const hint = useId();
  const typed = draft?.over === subjectOf(state) ? draft : null;
  const text = typed?.text ?? stepTextOf(state);

  const pasted = typed?.pasted;
  const answers = typed?.answers ?? {};
  const edit = (next: string, { inputType, data }: InputEvent): void => {
    const isPaste = data?.length !== 1 && !/^(delete|history|insertLineBreak)/.test(inputType ?? '');
    const replaces = isPaste && !next.includes(text.trim());
    read(
      replaces
        ? { text: next, over: subjectOf(state), answers: {} }
        : { ...typed, text: next, over: subjectOf(state), answers },
      isPaste,
    );
  };
  return (
    <div className="step-panel">
      <div className="step-panel-head">
        <p id={hint} className="hint">
          Edit this, or paste lines from any IFC file, and the lab follows.
        </p>
        {typed && pasted && pasted.candidates.length > 1 && (
          <Select
            label="Entity to show"
            value={String(pasted.id)}
            options={pasted.candidates.map(({ id, label }) => [String(id), label])}
            onChange={(id) => read({ ...typed }, true, Number(id))}
          />
        )}
        <Button icon={Copy} onClick={() => copyText(text, 'STEP text')}>
          Copy
        </Button>
        <Button icon={FileDown} onClick={() => saveAsIfc(state)}>
          Save as IFC
        </Button>
      </div>
      {typed?.error && <Notice tone="error">{typed.error} The picture shows the last good text.</Notice>}
      {typed && pasted && (
        <Questions
          untold={pasted.untold}
          onAnswer={(answer) => read({ ...typed, answers: { ...answers, ...answer } }, true)}
        />
      )}
      {pasted && pasted.notes.length > 0 && <Notice>{pasted.notes.join(' ')}</Notice>}
      <textarea
        aria-label="STEP text"
        aria-describedby={hint}
        aria-invalid={Boolean(typed?.error)}
        spellCheck={false}
        wrap="off"
        rows={4}
        value={text}
        onChange={(event) => edit(event.target.value, event.nativeEvent as InputEvent)}
      />
    </div>
  );
}
