import { FileDown, FileUp, Save } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { countOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Section } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { chooseFile } from '../../ui/transfer.ts';
import { ChangedLines } from '../panels/Diff.tsx';
import { saveChangesFile, saveEdits, saveNormalised } from '../saving.ts';
import { useModel, useSession, workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import './changes.css';

function StepLines({ step }: { step: number }): ReactNode {
  const { value, error } = useDocument((document) => document.linesOfStep(step));
  return value ? <ChangedLines {...value} /> : error && <Notice tone="error">{error}</Notice>;
}

function Step({
  step,
  sentence,
  isUndone,
}: {
  step: number;
  sentence: string;
  isUndone: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <li className={isUndone ? 'is-undone' : undefined}>
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary title="Show the lines that it changes">
          <span>{sentence}</span>
          {isUndone && <span className="count">undone</span>}
        </summary>
        {isOpen && <StepLines step={step} />}
      </details>
    </li>
  );
}

export function ChangesPanel(): ReactNode {
  const { session } = useSession();
  const { steps, done, lineCount, unsaved } = useModel((model) => model.revision);
  return (
    <>
      {steps.length === 0 ? (
        <p className="hint">None yet. Fixes, moves and edits of a link are listed here.</p>
      ) : (
        <ol className="steps" aria-label="Changes">
          {steps.map((sentence, step) => (
            <Step key={step} step={step} sentence={sentence} isUndone={step >= done} />
          ))}
        </ol>
      )}
      {done > 0 && (
        <div className="actions">
          <Button icon={Save} primary={unsaved} onClick={() => inBackground(saveEdits(session))}>
            Save the model
          </Button>
          <span className="hint">
            {unsaved ? `A copy that differs in ${countOf(lineCount, 'line')}` : 'Saved'}
          </span>
        </div>
      )}
      <Section title="For the next export">
        <p className="hint">A saved list makes the same changes in a new export of this model.</p>
        <div className="actions">
          {done > 0 && (
            <Button icon={FileDown} onClick={() => inBackground(saveChangesFile(session))}>
              Save the list
            </Button>
          )}
          <Button
            icon={FileUp}
            onClick={() => chooseFile((file) => inBackground(workspace.edits.applyList(file)))}
          >
            Apply a saved list…
          </Button>
        </div>
      </Section>
      <Section title="For other viewers">
        <p className="hint">A normalised copy spells out what viewers tend to misread. Nothing moves.</p>
        <Button icon={FileDown} onClick={() => inBackground(saveNormalised(session))}>
          Save a normalised copy
        </Button>
      </Section>
    </>
  );
}
