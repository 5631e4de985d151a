import { Eye } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { sameValue } from '../../../core/ifc/entities/description.ts';
import { Figure } from '../../lab/Figure.tsx';
import { entityOf, type LabState, type ViewProps } from '../../lab/state.ts';
import { Button } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/controls.tsx';
import { VectorField } from '../../ui/NumberField.tsx';
import { StepLines } from '../figures/StepLines.tsx';
import { Prose } from '../prose.tsx';
import type { Excerpt } from '../figures/excerpt.ts';
import { linesOf } from '../figures/LabStep.tsx';
import { judgeState } from './judge-state.ts';
import { Answer } from './Answer.tsx';

interface TaskProps<S extends LabState> extends Pick<ViewProps<S>, 'hide'> {
  start: S;
  praise: ReactNode;
  children: ReactNode;
}

interface MatchProps<S extends LabState> extends TaskProps<S> {
  target: S;
  fields: readonly string[];
  lines?: (state: S, text: Excerpt) => unknown;
}

/** Only the link that is chosen at the start can be changed. */
export function Match<S extends LabState>({
  praise,
  children,
  fields,
  lines = linesOf,
  ...view
}: MatchProps<S>): ReactNode {
  const [state, setState] = useState(view.start);
  const asked =
    state.kind === 'chain' && view.start.kind === 'chain' ? { ...state, chosen: view.start.chosen } : state;
  const isAsked = entityOf(asked) === entityOf(state);
  return (
    <>
      <Prose>{children}</Prose>
      <Figure
        {...view}
        hide={[...(view.hide ?? []), 'box']}
        fields={isAsked ? fields : []}
        state={state}
        onChange={setState}
        pane="result"
      />
      <Answer given={entityOf(asked)} judge={() => judgeState(state, view.target)} praise={praise} />
      <StepLines of={(text) => lines(state, text)} />
    </>
  );
}

interface PredictionProps<S extends LabState, T> extends TaskProps<S> {
  answer: T;
  judge: () => string | null;
  input: ReactNode;
  /** How the figure shows a guess. */
  plot: (guess: T) => Pick<ViewProps<S>, 'guess' | 'target'> & { children?: ReactNode };
}

/**
 * Each guess that is checked is drawn. The truth joins it once the guess is right or the learner asks, and the
 * figure is then free to play with.
 */
function Prediction<S extends LabState, T extends number | number[] | null>({
  start,
  hide,
  praise,
  answer,
  judge,
  input,
  plot,
  children,
}: PredictionProps<S, T>): ReactNode {
  const [revealed, setRevealed] = useState<S | null>(null);
  const [guess, setGuess] = useState<T | null>(null);
  const state = revealed ?? start;
  const isSameQuestion = state.kind === 'offset' || sameValue(state.probe, start.probe);
  return (
    <>
      <Prose>{children}</Prose>
      <Figure
        {...{ state, start }}
        hide={[...(hide ?? []), 'box']}
        pane={start.kind === 'map' ? undefined : 'result'}
        {...(guess !== null && isSameQuestion && plot(guess))}
        onChange={(next) => revealed && setRevealed(next)}
        fields={Array.isArray(answer) ? ['probe'] : []}
        concealed={!revealed}
      />
      <Answer
        given={answer}
        isChoice={!Array.isArray(answer)}
        judge={judge}
        praise={praise}
        onChecked={(isRight) => {
          setGuess(answer);
          if (isRight || revealed) setRevealed(start);
        }}
        help={
          !revealed &&
          answer !== null && (
            <Button icon={Eye} onClick={() => setRevealed(start)}>
              Show the truth beside my guess
            </Button>
          )
        }
      >
        {input}
      </Answer>
      <StepLines of={(text) => linesOf(start, text)} />
    </>
  );
}

export function PredictPoint<S extends LabState>({
  names,
  judge,
  ...task
}: TaskProps<S> & { names: string[]; judge: (answer: number[]) => string | null }): ReactNode {
  const [answer, setAnswer] = useState(() => names.map(() => 0));
  const input = (
    <>
      <span>({names.join(', ')})</span>
      <VectorField label="Your answer" names={names} value={answer} onChange={setAnswer} />
    </>
  );
  return (
    <Prediction {...task} {...{ answer, input }} judge={() => judge(answer)} plot={(guess) => ({ guess })} />
  );
}

interface Choice {
  text: string;
  isRight: boolean;
}

export function PredictChoice<S extends LabState>({
  choices,
  hint,
  ...task
}: TaskProps<S> & { choices: readonly Choice[]; hint: string }): ReactNode {
  const [answer, setAnswer] = useState<number | null>(null);
  const input = (
    <Segmented<number | null>
      label="Your answer"
      value={answer}
      options={choices.map(({ text }, index) => [index, text] as const)}
      onChange={setAnswer}
    />
  );
  return (
    <Prediction
      {...task}
      {...{ answer, input }}
      judge={() => (answer === null ? 'Choose an answer first.' : choices[answer]!.isRight ? null : hint)}
      plot={(guess) => ({ children: <p>Your guess: {choices[guess!]!.text.toLowerCase()}.</p> })}
    />
  );
}
