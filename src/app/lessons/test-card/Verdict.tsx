import type { ReactNode } from 'react';
import type { Diagnosis } from '../../../core/test-card/diagnose.ts';
import { listOf } from '../../../core/text/wording.ts';
import { Notice } from '../../ui/controls.tsx';

const numbered = (numbers: readonly number[]): string => listOf(numbers.map(String));

export function Verdict({
  diagnosis: { taken, hidden, unexplained, doubtful },
  missed,
}: {
  diagnosis: Diagnosis;
  missed: readonly number[];
}): ReactNode {
  const [nearest] = doubtful;
  return (
    <>
      {taken.length > 0 && (
        <ul className="shortcuts" aria-label="Shortcuts that your viewer takes">
          {taken.map(({ shortcut: { id, name, about, lesson }, misses }) => (
            <li key={id}>
              <strong>{name}.</strong> {about} That misses {numbered(misses)}.{' '}
              <a href={`#/lessons/${lesson}`}>Learn why</a>
            </li>
          ))}
        </ul>
      )}
      {unexplained.length > 0 && (
        <Notice tone="warning">
          No shortcut that we know explains {numbered(unexplained)}.{' '}
          {unexplained.includes(1)
            ? 'Case 1 is the control: if it misses, the viewer may not read mapped items at all.'
            : nearest &&
              `The nearest is “${nearest.shortcut.name}”, but that would also miss ${numbered(nearest.misses.filter((number) => !missed.includes(number)))}. Look again there.`}
        </Notice>
      )}
      {hidden.length > 0 && (
        <details>
          <summary>Other shortcuts that these misses could hide</summary>
          <ul className="hint">
            {hidden.map(({ shortcut: { id, name }, misses }) => (
              <li key={id}>
                {name} ({numbered(misses)}).
              </li>
            ))}
          </ul>
        </details>
      )}
      <p className="hint">
        To get your own model past such a viewer, try a normalised copy, from the inspector or{' '}
        <code>ifc-lab normalize</code>. It cures shortcuts with defaults and projection, but not a lack of
        mirrors or scales.
      </p>
    </>
  );
}
