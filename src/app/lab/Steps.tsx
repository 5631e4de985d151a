import type { ReactNode } from 'react';

export type Step = readonly [term: string | undefined, result: string, words: string, working: string];

/** A calculation, a line at a time. */
export function Steps({ steps }: { steps: readonly Step[] }): ReactNode {
  return (
    <ol className="steps">
      {steps.map(([term, result, words, working], index) => (
        <li key={index} data-term={term}>
          <strong className="step-result">{result}</strong>
          <span>{words}</span>
          <code>{working}</code>
        </li>
      ))}
    </ol>
  );
}
