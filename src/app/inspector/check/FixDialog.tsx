import { useId, useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { rescueFocus } from '../../ui/focus.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import type { FindingView } from '../../document/questions/findings.ts';
import { findingKey } from '../../document/finding-key.ts';
import { useDocument } from '../use-document.ts';
import { Diff } from '../panels/Diff.tsx';
import { workspace } from '../store.ts';
import { FixOutcome } from './FixOutcome.tsx';
import { FixPicture } from './FixPicture.tsx';
import './fixes.css';

function legendOf({ fixes, recommended }: FindingView): string {
  if (fixes.length === 1)
    return recommended ? 'The fix:' : 'The file does not prove this fix right, so check its result:';
  return recommended
    ? 'The file points to one of these:'
    : 'The file does not say which is meant. Choose one:';
}

/** Where the file does not say which remedy is meant, none is chosen in advance. */
export function FixDialog({ finding, onClose }: { finding: FindingView; onClose: () => void }): ReactNode {
  const { title, fixes, recommended } = finding;
  const first = fixes.length === 1 ? 0 : recommended === null ? null : fixes.indexOf(recommended);
  const [chosen, setChosen] = useState(first);
  const group = useId();
  const { value: preview, error } = useDocument(
    async (document) => ({ ...(await document.previewFix(findingKey(finding), chosen ?? 0)), chosen }),
    String(chosen),
  );
  // Until the worker answers, the preview is that of the fix chosen before.
  const current = chosen !== null && preview?.chosen === chosen ? preview : null;
  const apply = (): void => {
    onClose();
    // The button that opened the dialog goes with its finding, so the focus needs another home.
    const home = document.querySelector<HTMLElement>('.workspace-right [role="tab"][aria-selected="true"]');
    inBackground(
      workspace.edits
        .revise(({ document }) => document.applyFix(findingKey(finding), chosen ?? 0))
        .then(() => rescueFocus(home)),
    );
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <fieldset className="choices">
        <legend>{legendOf(finding)}</legend>
        {fixes.map((label, at) => (
          <label key={label}>
            <input type="radio" name={group} checked={chosen === at} onChange={() => setChosen(at)} />
            {label}
            {label === recommended && fixes.length > 1 && <span className="hint">Recommended</span>}
          </label>
        ))}
      </fieldset>
      {error && <Notice tone="error">{error}</Notice>}
      {(preview?.before ?? preview?.after) && (
        <div className="before-after">
          <FixPicture title="Before" picture={preview.before} />
          <FixPicture
            title="After"
            placeholder={chosen === null ? 'Choose a fix to see it.' : undefined}
            picture={current?.after ?? null}
          />
        </div>
      )}
      {chosen !== null && !current && !error && <p className="hint">Trying the fix…</p>}
      {current && (
        <>
          <FixOutcome preview={current} />
          <Diff lines={current.diff} />
        </>
      )}
      <div className="actions dialog-actions">
        <Button onClick={onClose}>Cancel</Button>
        <Button primary disabled={!current} onClick={apply}>
          Apply the fix
        </Button>
      </div>
    </Dialog>
  );
}
