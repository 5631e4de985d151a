import { createContext, useContext, useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { markSolved } from '../progress.ts';

/** The `lesson/challenge` that progress is stored under. */
export const ChallengeKey = createContext('');

interface AnswerProps {
  /** Null if the answer is right, and otherwise a hint. */
  judge: () => string | null;
  praise: ReactNode;
  onSolved?: () => void;
  children?: ReactNode;
}

export function Answer({ judge, praise, onSolved, children }: AnswerProps): ReactNode {
  const key = useContext(ChallengeKey);
  const [hint, setHint] = useState<string | null>();
  const check = (): void => {
    const verdict = judge();
    setHint(verdict);
    if (verdict !== null) return;
    markSolved(key);
    onSolved?.();
  };
  return (
    <div className="answer">
      <div className="actions">
        {children}
        <Button primary onClick={check}>
          Check
        </Button>
      </div>
      <div aria-live="polite">
        {hint === null && (
          <Notice tone="success">
            <strong>Right.</strong> {praise}
          </Notice>
        )}
        {hint && (
          <Notice tone="warning">
            <strong>Not yet.</strong> {hint}
          </Notice>
        )}
      </div>
    </div>
  );
}
