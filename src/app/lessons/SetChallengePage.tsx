import { useMemo, type ReactNode } from 'react';
import { listOf } from '../../core/text/wording.ts';
import { codeOfChallenge, findableIn, withoutAttributes } from '../lab/challenge-link.ts';
import { decodeState } from '../lab/link.ts';
import { Notice } from '../ui/controls.tsx';
import { useRoute } from '../ui/route.ts';
import { messageOf } from '../ui/Toasts.tsx';
import { AttemptContext } from './challenges/Challenge.tsx';
import { Match } from './challenges/tasks.tsx';
import { SET_CHALLENGES } from './record.ts';
import { SaveRecord } from './SaveRecord.tsx';

function Asked({ link, find }: { link: string; find: string }): ReactNode {
  const asked = useMemo(() => {
    try {
      const target = decodeState(link);
      const names = findableIn(target).filter((name) => find.split(',').includes(name));
      if (names.length === 0)
        return 'This challenge’s link names no attribute to find. It may have been cut short when it was copied.';
      const code = codeOfChallenge(link, names);
      const attempt = {
        key: `${SET_CHALLENGES}/${code}`,
        streak: 0,
        setStreak: () => undefined,
        another: null,
      };
      return { target, names, code, attempt, start: withoutAttributes(target, names) };
    } catch (error) {
      return messageOf(error);
    }
  }, [link, find]);
  if (typeof asked === 'string') return <Notice tone="error">{asked}</Notice>;
  const { target, names, code, attempt, start } = asked;
  return (
    <section className="lesson-step challenge" data-terms>
      <div className="step-head">
        <h2>Challenge {code}</h2>
      </div>
      <AttemptContext value={attempt}>
        <Match {...{ start, target }} fields={names} praise={<SaveRecord />}>
          <p>
            Find the {listOf(names)} that put yours exactly on the green ghost. Drag the handles, or type.
          </p>
        </Match>
      </AttemptContext>
    </section>
  );
}

/** A challenge that someone has set from the lab. */
export function SetChallengePage(): ReactNode {
  const query = useRoute((route) => route.query);
  const [link, find] = [query.get('s') ?? '', query.get('find') ?? ''];
  return (
    <article className="lesson">
      <div className="prose lesson-head">
        <p className="eyebrow">
          <a href="#/lessons">Lessons</a>
        </p>
        <h1>A challenge for you</h1>
      </div>
      <Asked key={link + find} {...{ link, find }} />
    </article>
  );
}
