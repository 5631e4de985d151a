import { Dices } from 'lucide-react';
import { createContext, useMemo, useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Dice } from './dice.ts';

interface Attempt {
  /** The `lesson/challenge` that progress is stored under. */
  key: string;
  /** How many questions in a row have been answered rightly at the first try. */
  streak: number;
  setStreak: (streak: number) => void;
  /** Null for a challenge that has only one question. */
  another: ReactNode;
}

export const AttemptContext = createContext<Attempt>({
  key: '',
  streak: 0,
  setStreak: () => undefined,
  another: null,
});

/** Asks one question after another. */
export function Challenge({
  progressKey: key,
  ask,
}: {
  progressKey: string;
  ask: (dice: Dice) => ReactNode;
}): ReactNode {
  const [round, setRound] = useState(0);
  const [streak, setStreak] = useState(0);
  const question = useMemo(() => ask(new Dice(round)), [ask, round]);
  const attempt = useMemo((): Attempt => {
    // Each visit goes its own way after the first question, so that answers cannot be passed along.
    const next = (): void => setRound(1 + Math.floor(Math.random() * 1e9));
    return {
      key,
      streak,
      setStreak,
      another: (
        <Button icon={Dices} onClick={next}>
          Another one
        </Button>
      ),
    };
  }, [key, streak]);
  return (
    <AttemptContext key={round} value={attempt}>
      {question}
    </AttemptContext>
  );
}
