import { useState, type ReactNode } from 'react';
import { Figure } from '../../lab/Figure.tsx';
import type { LabProps, LabState, ViewProps } from '../../lab/state.ts';
import { Prose } from '../prose.tsx';
import type { Excerpt } from './excerpt.ts';
import type { Controlled } from './Sketch.tsx';
import { StepLines } from './StepLines.tsx';

interface FigureStepProps<T> {
  start: T;
  figure: (props: Controlled<T>) => ReactNode;
  lines: (value: T, text: Excerpt) => unknown;
  /** The text, which may quote the figure's numbers. */
  children: (value: T) => ReactNode;
}

/** Text, a figure and STEP lines, all three about one value. */
export function FigureStep<T>({ start, figure, lines, children }: FigureStepProps<T>): ReactNode {
  const [value, setValue] = useState(start);
  return (
    <>
      <Prose>{children(value)}</Prose>
      {figure({ value, onChange: setValue })}
      <StepLines of={(text) => lines(value, text)} />
    </>
  );
}

export const entityLines = ({ entity }: LabState, text: Excerpt): unknown => text.entity(entity);

interface LabStepProps<S extends LabState> extends Pick<ViewProps<S>, 'hide'> {
  start: S;
  fields: readonly string[];
  controls?: boolean;
  /** Show the original in a pane of its own. */
  paired?: boolean;
  readout?: (props: LabProps<S>) => ReactNode;
  children: (state: S) => ReactNode;
}

/** A step whose figure is one of the labs. */
export function LabStep<S extends LabState>({
  start,
  paired,
  readout,
  children,
  ...view
}: LabStepProps<S>): ReactNode {
  const figure = ({ value: state, onChange }: Controlled<S>): ReactNode => (
    <Figure {...view} {...{ state, onChange, start }} pane={paired ? undefined : 'result'}>
      {readout?.({ state, onChange })}
    </Figure>
  );
  return (
    <FigureStep start={start} figure={figure} lines={entityLines}>
      {children}
    </FigureStep>
  );
}
