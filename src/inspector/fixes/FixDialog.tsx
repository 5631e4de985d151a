import { useId, useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { rescueFocus } from '../../ui/focus.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import type { FindingView } from '../../document/questions/findings.ts';
import { findingKey } from '../../document/finding-key.ts';
import { applyFix } from '../editing.ts';
import { useDocument } from '../use-document.ts';
import { Diff } from '../panels/Diff.tsx';
import { FixPicture } from './FixPicture.tsx';
import './fixes.css';

/** Where the file does not say which remedy is meant, none is chosen in advance. */
export function FixDialog({ finding, onClose }: { finding: FindingView; onClose: () => void }): ReactNode {
  const { title, fixes } = finding;
  const [chosen, setChosen] = useState(fixes.length === 1 ? 0 : null);
  const group = useId();
  const { value: preview, error } = useDocument(
    (document) => document.previewFix(findingKey(finding), chosen ?? 0),
    String(chosen),
  );
  const apply = (): void => {
    onClose();
    // The button that opened the dialog goes with its finding, so the focus needs another home.
    const home = document.querySelector<HTMLElement>('.workspace-left [role="tab"][aria-selected="true"]');
    inBackground(applyFix(findingKey(finding), chosen ?? 0).then(() => rescueFocus(home)));
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <fieldset className="choices">
        <legend>{fixes.length > 1 ? 'The file does not say which is meant. Choose one:' : 'The fix:'}</legend>
        {fixes.map((label, at) => (
          <label key={label}>
            <input type="radio" name={group} checked={chosen === at} onChange={() => setChosen(at)} />
            {label}
          </label>
        ))}
      </fieldset>
      {error && <Notice tone="error">{error}</Notice>}
      <div className="before-after">
        <FixPicture title="Before" picture={preview?.before ?? null} />
        <FixPicture
          title="After"
          placeholder={chosen === null ? 'Choose a fix to see it.' : undefined}
          picture={chosen === null ? null : (preview?.after ?? null)}
        />
      </div>
      {preview && chosen !== null && <Diff lines={preview.diff} />}
      <div className="actions dialog-actions">
        <Button onClick={onClose}>Cancel</Button>
        <Button primary disabled={chosen === null || !preview} onClick={apply}>
          Apply the fix
        </Button>
      </div>
    </Dialog>
  );
}
