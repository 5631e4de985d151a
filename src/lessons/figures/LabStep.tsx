import { useState, type ReactNode } from 'react';
import { Figure } from '../../lab/Figure.tsx';
import type { LabProps, LabState } from '../../lab/state.ts';
import { Prose } from '../prose.tsx';

interface LabStepProps<S extends LabState> {
  start: S;
  fields: readonly string[];
  controls?: boolean;
  readout?: (props: LabProps<S>) => ReactNode;
  /** The text, which may quote the figure's numbers. */
  children: (state: S) => ReactNode;
}

export function LabStep<S extends LabState>({
  start,
  fields,
  controls,
  readout,
  children,
}: LabStepProps<S>): ReactNode {
  const [state, setState] = useState(start);
  return (
    <>
      <Prose>{children(state)}</Prose>
      <Figure state={state} onChange={setState} start={start} fields={fields} controls={controls}>
        {readout?.({ state, onChange: setState })}
      </Figure>
    </>
  );
}
