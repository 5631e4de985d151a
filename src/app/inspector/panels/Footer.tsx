import type { ReactNode } from 'react';
import { countOf, listOf } from '../../../core/text/wording.ts';
import type { Preview } from '../../document/preview.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { ChangedLines } from './Diff.tsx';

const MAX_WARNINGS = 2;

/** The lesser things that a preview has to say, with the file's lines one step further in. */
export function PreviewDetails(preview: Preview): ReactNode {
  const { cleared, notes, count } = preview;
  return (
    <>
      {cleared.length > 0 && <p>This ends {listOf(cleared.map((title) => `“${title}”`))}.</p>}
      {notes.map((note) => (
        <p key={note} className="hint">
          {note}
        </p>
      ))}
      <details className="more">
        <summary>{countOf(count, 'line')} of the file will change</summary>
        <ChangedLines {...preview} />
      </details>
    </>
  );
}

interface FooterProps {
  action: string;
  /** Null while there is nothing that could be done. */
  onAction: (() => void) | null;
  status: string;
  error?: string | null;
  /** Doubts of the form's own. */
  warnings?: readonly string[] | undefined;
  added?: Preview['added'] | undefined;
}

/** The button that makes a change, with all that speaks against it. It stays in view while the page scrolls. */
export function Footer({
  action,
  onAction,
  status,
  error,
  warnings = [],
  added = [],
}: FooterProps): ReactNode {
  return (
    <div className="panel-footer">
      {error && <Notice tone="error">{error}</Notice>}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {added.slice(0, MAX_WARNINGS).map(({ severity, summary }, index) => (
        <Notice key={index} tone={severity}>
          This brings a new {severity}: {summary}
          {index === MAX_WARNINGS - 1 &&
            added.length > MAX_WARNINGS &&
            ` It brings ${added.length - MAX_WARNINGS} more.`}
        </Notice>
      ))}
      <output className="hint">{status}</output>
      <Button primary disabled={!onAction} onClick={onAction ?? undefined}>
        {action}
      </Button>
    </div>
  );
}
