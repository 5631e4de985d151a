import { useState, type ReactNode } from 'react';
import { Figure } from '../../lab/Figure.tsx';
import type { LabState } from '../../lab/state.ts';
import { Segmented, type Options } from '../../ui/controls.tsx';
import { VectorField } from '../../ui/NumberField.tsx';
import { Prose } from '../prose.tsx';
import { Answer } from './Answer.tsx';

interface TaskProps<S> {
  start: S;
  praise: ReactNode;
  children: ReactNode;
}

interface MatchProps<S> extends TaskProps<S> {
  target: S;
  fields: readonly string[];
  judge: (answer: S, target: S) => string | null;
}

export function Match<S extends LabState>({
  start,
  target,
  fields,
  judge,
  praise,
  children,
}: MatchProps<S>): ReactNode {
  const [state, setState] = useState(start);
  return (
    <>
      <Prose>{children}</Prose>
      <Figure state={state} onChange={setState} start={start} target={target} fields={fields} />
      <Answer judge={() => judge(state, target)} praise={praise} />
    </>
  );
}

/** The figure keeps its result back until the prediction is right, and is then free to play with. */
function Prediction<S extends LabState>({
  start,
  praise,
  judge,
  input,
  children,
}: TaskProps<S> & { judge: () => string | null; input: ReactNode }): ReactNode {
  const [revealed, setRevealed] = useState<S | null>(null);
  return (
    <>
      <Prose>{children}</Prose>
      <Figure
        state={revealed ?? start}
        onChange={(next) => revealed && setRevealed(next)}
        start={start}
        fields={revealed ? ['probe'] : []}
        concealed={!revealed}
      />
      <Answer judge={judge} praise={praise} onSolved={() => setRevealed(start)}>
        {input}
      </Answer>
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
  return <Prediction {...task} judge={() => judge(answer)} input={input} />;
}

export function PredictChoice<S extends LabState, T>({
  options,
  truth,
  hint,
  ...task
}: TaskProps<S> & { options: Options<T>; truth: T; hint: string }): ReactNode {
  const [answer, setAnswer] = useState<T | null>(null);
  const input = (
    <Segmented<T | null> label="Your answer" value={answer} options={options} onChange={setAnswer} />
  );
  return (
    <Prediction
      {...task}
      judge={() => (answer === truth ? null : answer === null ? 'Choose an answer first.' : hint)}
      input={input}
    />
  );
}
