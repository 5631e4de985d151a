import { useContext, useState, type MouseEvent, type ReactNode } from 'react';
import { sameValue, type Value } from '../../../core/ifc/entities/description.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { markSolved } from '../progress.ts';
import { AttemptContext } from './Challenge.tsx';
import { refusalOf } from './refusal.ts';

/** A choice among a few can be guessed, so it counts only after this many in a row. */
const STREAK = 3;

interface AnswerProps {
  /** The learner's answer as it stands. A verdict is shown only while it is the one that was judged. */
  given: Value;
  /** Null if the answer is right, and otherwise a hint. It is not asked about invalid IFC. */
  judge: () => string | null;
  praise: ReactNode;
  /** The answer is one of a few, and so is asked once. */
  isChoice?: boolean;
  onChecked?: (isRight: boolean) => void;
  /** Offered after a wrong answer. */
  help?: ReactNode;
  children?: ReactNode;
}

export function Answer({
  given,
  judge,
  praise,
  isChoice,
  onChecked,
  help,
  children,
}: AnswerProps): ReactNode {
  const { key, streak, setStreak, another } = useContext(AttemptContext);
  const [checked, setChecked] = useState<{ given: Value; hint: string | null }>();
  const hint = checked && sameValue(checked.given, given) ? checked.hint : undefined;
  const [isSpent, setSpent] = useState(false);
  const check = ({ currentTarget }: MouseEvent): void => {
    // A field that holds no number keeps its last one, which is not what the learner sees.
    const unread = currentTarget.closest('.lesson-step')?.querySelector('input[aria-invalid="true"]');
    const verdict = unread ? `${unread.ariaLabel} is not a number.` : (refusalOf(given) ?? judge());
    setChecked({ given, hint: verdict });
    if (unread || given === null) return;
    if (isChoice) {
      setSpent(true);
      setStreak(verdict === null ? streak + 1 : 0);
    }
    if (verdict === null && (!isChoice || streak + 1 >= STREAK)) markSolved(key);
    onChecked?.(verdict === null);
  };
  return (
    <div className="answer">
      <div className="actions">
        <fieldset className="actions" disabled={isSpent}>
          {children}
          <Button primary onClick={check}>
            Check
          </Button>
        </fieldset>
        {another}
      </div>
      <div aria-live="polite">
        {hint === null && (
          <Notice tone="success">
            <strong>Right.</strong> {praise}
            {isChoice && streak < STREAK && ` That is ${streak} of ${STREAK} in a row: ask for another one.`}
          </Notice>
        )}
        {hint && (
          <Notice tone="warning">
            <strong>{isSpent ? 'No.' : 'Not yet.'}</strong> {hint}
          </Notice>
        )}
      </div>
      {hint && help}
    </div>
  );
}
