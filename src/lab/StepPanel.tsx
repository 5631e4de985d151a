import { Copy } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice, Select } from '../ui/controls.tsx';
import { messageOf } from '../ui/Toasts.tsx';
import { copyText } from '../ui/transfer.ts';
import { stateFromText, type Pasted } from './paste.ts';
import type { LabEntity, LabState } from './state.ts';
import { stepTextOf } from './step-text.ts';
import { changeLab } from './store.ts';

interface Draft {
  text: string;
  /** The draft stands for as long as the lab has this entity. */
  over: LabEntity;
  pasted?: Pasted;
  error?: string;
}

/** Works both ways: the text follows the form, and the form follows the text. */
export default function StepPanel({ state }: { state: LabState }): ReactNode {
  const [draft, setDraft] = useState<Draft | null>(null);
  const hint = useId();
  const typed = draft?.over === state.entity ? draft : null;
  const text = typed?.text ?? stepTextOf(state);

  const read = (next: string, wanted?: number): void => {
    try {
      const pasted = stateFromText(next, state, wanted);
      setDraft({ text: next, over: pasted.state.entity, pasted });
      changeLab(pasted.state);
    } catch (error) {
      setDraft({ text: next, over: state.entity, error: messageOf(error) });
    }
  };
  const pasted = typed?.pasted;
  return (
    <div className="step-panel">
      <div className="step-panel-head">
        <p id={hint} className="hint">
          Edit this, or paste lines from any IFC file, and the form follows.
        </p>
        {pasted && pasted.candidates.length > 1 && (
          <Select
            label="Entity to show"
            value={String(pasted.id)}
            options={pasted.candidates.map(({ id, label }) => [String(id), label])}
            onChange={(id) => read(text, Number(id))}
          />
        )}
        <Button icon={Copy} onClick={() => copyText(text, 'STEP text')}>
          Copy
        </Button>
      </div>
      {typed?.error && <Notice tone="error">{typed.error} The picture shows the last good text.</Notice>}
      {pasted?.note && <Notice>{pasted.note}</Notice>}
      <textarea
        aria-label="STEP text"
        aria-describedby={hint}
        aria-invalid={Boolean(typed?.error)}
        spellCheck={false}
        wrap="off"
        rows={7}
        value={text}
        onChange={(event) => read(event.target.value, pasted?.id)}
      />
    </div>
  );
}
