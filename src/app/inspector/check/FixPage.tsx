import { useId, useState, type ReactNode } from 'react';
import { countOf } from '../../../core/text/wording.ts';
import { findingKey } from '../../document/finding-key.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import type { FixPreview } from '../../document/questions/fixes.ts';
import { Notice } from '../../ui/controls.tsx';
import { rescueFocus } from '../../ui/focus.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { Footer, PreviewDetails } from '../panels/Footer.tsx';
import { PanelHead } from '../panels/PanelHead.tsx';
import { workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import { FixPicture } from './FixPicture.tsx';
import { firstChoiceOf, useGhosts } from './use-ghosts.ts';
import './fixes.css';

const MAX_LISTED = 4;

function legendOf({ fixes, recommended }: FindingView): string {
  if (fixes.length === 1)
    return recommended ? 'The fix' : 'The file does not prove this fix right, so check its result';
  return recommended ? 'The file points to one of these' : 'The file does not say which is meant. Choose one';
}

/** Where the model will be, and what will still be wrong. It looks reassuring only if the file bears the place out. */
function AfterTheFix({ landing, remaining }: FixPreview): ReactNode {
  const hasError = remaining.some(({ severity }) => severity === 'error');
  return (
    <section className="fix-outcome" aria-label="After the fix" aria-live="polite">
      {landing && landing.isPlausible !== false && (
        <Notice tone={landing.isPlausible && !hasError ? 'success' : 'info'}>{landing.text}</Notice>
      )}
      {remaining.length > 0 && (
        <>
          <p>{countOf(remaining.length, 'finding')} will remain:</p>
          <ul>
            {remaining.slice(0, MAX_LISTED).map(({ summary }, index) => (
              <li key={index}>{summary}</li>
            ))}
            {remaining.length > MAX_LISTED && <li>And {remaining.length - MAX_LISTED} more.</li>}
          </ul>
        </>
      )}
    </section>
  );
}

/** A finding's fixes, tried one at a time. Where the file does not say which is meant, none is chosen in advance. */
export function FixPage({ finding, onClose }: { finding: FindingView; onClose: () => void }): ReactNode {
  const { title, summary, fixes, recommended } = finding;
  const [chosen, setChosen] = useState(firstChoiceOf(finding));
  const group = useId();
  const {
    value: preview,
    error,
    isCurrent,
  } = useDocument((document) => document.previewFix(findingKey(finding), chosen ?? 0), String(chosen));
  const current = chosen !== null && isCurrent ? preview : null;
  useGhosts(finding, chosen);
  const apply = async (): Promise<void> => {
    onClose();
    await workspace.edits.make(({ document }) => document.applyFix(findingKey(finding), chosen ?? 0));
    workspace.selection.focusOn(finding.elements);
    // The button goes with its page, so the focus needs another home.
    rescueFocus(document.querySelector<HTMLElement>('.workspace-right [role="tab"][aria-selected="true"]'));
  };
  const status =
    chosen === null
      ? 'Choose a fix.'
      : !isCurrent
        ? 'Trying the fix…'
        : current && current.elementCount > 0
          ? `It changes ${countOf(current.elementCount, 'element')}.`
          : '';
  return (
    <section className="panel-page" aria-label="Fix">
      <PanelHead title={title} onBack={onClose} />
      <p>{summary}</p>
      <fieldset className="choices">
        <legend>{legendOf(finding)}:</legend>
        {fixes.map((label, at) => (
          <label key={label}>
            <input type="radio" name={group} checked={chosen === at} onChange={() => setChosen(at)} />
            <span>
              {label}{' '}
              {label === recommended && fixes.length > 1 && <span className="count">recommended</span>}
            </span>
          </label>
        ))}
      </fieldset>
      {(preview?.before ?? preview?.after) && finding.ghosts.every(({ length }) => length === 0) && (
        <div className="before-after">
          <FixPicture title="Before" picture={preview.before} />
          <FixPicture
            title="After"
            placeholder={chosen === null ? 'Choose a fix to see it.' : undefined}
            picture={current?.after ?? null}
          />
        </div>
      )}
      {current && <AfterTheFix {...current} />}
      {current && (
        <PreviewDetails {...current} cleared={current.cleared.filter((other) => other !== title)} />
      )}
      <Footer
        action="Apply the fix"
        onAction={current && (() => inBackground(apply()))}
        status={status}
        error={isCurrent && chosen !== null ? error : null}
        warnings={current?.landing?.isPlausible === false ? [current.landing.text] : []}
        added={current?.added}
      />
    </section>
  );
}
