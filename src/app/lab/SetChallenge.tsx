import { useState, type ReactNode } from 'react';
import { CodeBlock } from '../ui/CodeBlock.tsx';
import { absoluteUrl } from '../ui/route.ts';
import { challengeHash, codeOfChallenge, findableIn, withoutAttributes } from './challenge-link.ts';
import { encodeState } from './link.ts';
import { entityOf, type LabState } from './state.ts';

/** Makes a link that shows this state as a ghost, for a student to match. */
export function SetChallenge({ state }: { state: LabState }): ReactNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const findable = findableIn(state);
  const names = findable.filter((name) => ticked.includes(name));
  const isIdle =
    JSON.stringify(entityOf(withoutAttributes(state, names))) === JSON.stringify(entityOf(state));
  const code = codeOfChallenge(encodeState({ ...state, camera: null }), names);
  return (
    <>
      <h3>As a challenge</h3>
      <fieldset className="chips">
        <legend className="hint">
          A student sees your result as a ghost, and must find the attributes that you tick.
        </legend>
        {findable.map((name) => (
          <label key={name} className="chip">
            <input
              type="checkbox"
              checked={names.includes(name)}
              onChange={({ target }) =>
                setTicked(target.checked ? [...names, name] : names.filter((other) => other !== name))
              }
            />{' '}
            {name}
          </label>
        ))}
      </fieldset>
      {names.length > 0 && isIdle && (
        <p className="hint">Those have their plainest values, so there would be nothing to find.</p>
      )}
      {!isIdle && (
        <>
          <CodeBlock label="Challenge link" rows={2} code={absoluteUrl(challengeHash(state, names))} />
          <p className="hint">
            Once solved, it is on the student’s page as {code}. The link holds the answer, so it is for
            practice and not for exams.
          </p>
        </>
      )}
    </>
  );
}
