import type { ReactNode } from 'react';
import type { FixPreview } from '../../document/questions/fixes.ts';
import { countOf } from '../../../core/text/wording.ts';
import { Notice } from '../../ui/controls.tsx';

const MAX_LISTED = 4;
const SEVERITY_NAMES = { error: 'Error', warning: 'Warning', info: 'Note' };

/** Where the model will be, and what will still be wrong. It looks reassuring only if the file bears the place out. */
export function FixOutcome({ preview: { landing, remaining } }: { preview: FixPreview }): ReactNode {
  const listed = remaining.toSorted((a, b) => Number(b.isNew) - Number(a.isNew)).slice(0, MAX_LISTED);
  const hasError = remaining.some(({ severity }) => severity === 'error');
  const tone =
    landing.isPlausible === false ? 'warning' : landing.isPlausible && !hasError ? 'success' : 'info';
  return (
    <section className="fix-outcome" aria-label="After the fix" aria-live="polite">
      <Notice tone={tone}>{landing.text}</Notice>
      <p>
        {remaining.length === 0
          ? 'No findings will remain.'
          : `${countOf(remaining.length, 'finding')} will remain:`}
      </p>
      {listed.length > 0 && (
        <ul>
          {listed.map(({ severity, summary, isNew }, index) => (
            <li key={index}>
              <strong>
                {isNew ? `New ${SEVERITY_NAMES[severity].toLowerCase()}` : SEVERITY_NAMES[severity]}.
              </strong>{' '}
              {summary}
            </li>
          ))}
          {remaining.length > listed.length && <li>And {remaining.length - listed.length} more.</li>}
        </ul>
      )}
    </section>
  );
}
