import { createContext, useContext, useState, type ReactNode } from 'react';
import { sameValue, type Value } from '../../../core/ifc/entities/description.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { markSolved } from '../progress.ts';
import { refusalOf } from './refusal.ts';

/** The `lesson/challenge` that progress is stored under. */
export const ChallengeKey = createContext('');

interface AnswerProps {
  /** The learner's answer as it stands. A verdict is shown only while it is the one that was judged. */
  given: Value;
  /** Null if the answer is right, and otherwise a hint. It is not asked about invalid IFC. */
  judge: () => string | null;
  praise: ReactNode;
  onChecked?: (isRight: boolean) => void;
  /** Offered after a wrong answer. */
  help?: ReactNode;
  children?: ReactNode;
}

export function Answer({ given, judge, praise, onChecked, help, children }: AnswerProps): ReactNode {
  const key = useContext(ChallengeKey);
  const [checked, setChecked] = useState<{ given: Value; hint: string | null }>();
  const hint = checked && sameValue(checked.given, given) ? checked.hint : undefined;
  const check = (): void => {
    const verdict = refusalOf(given) ?? judge();
    setChecked({ given, hint: verdict });
    if (verdict === null) markSolved(key);
    onChecked?.(verdict === null);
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
      {hint && help}
    </div>
  );
}
