import { useState, type ComponentType, type ReactNode } from 'react';
import { Figure } from '../../lab/Figure.tsx';
import type { TransformEntity } from '../../../core/geometry/transform.ts';
import {
  chainState,
  entityOf,
  transformOf,
  type ChainState,
  type LabProps,
  type LabState,
  type ViewProps,
} from '../../lab/state.ts';
import { Prose } from '../prose.tsx';
import { isObjectPlacement, isTransformLink, type ChainLink } from '../../../core/chain/links.ts';
import { writeMappedItems, writePlacements, type Setting } from '../../../core/chain/write.ts';
import { ELIDED, type Excerpt } from './excerpt.ts';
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

/** A chain in plan, with nothing drawn that its paragraph does not speak of. */
export const inPlan = (links: readonly ChainLink[], settings: Partial<ChainState> = {}): ChainState =>
  chainState(links, { plan: true, box: false, ...settings });

/** Its links joined as a file joins them: mapped items that nest, and placements that name the next one out. */
export function chainLines({ links }: ChainState, text: Excerpt): void {
  const setting: Setting = {
    text,
    representation: (_, item) => text.add('IfcShapeRepresentation', [ELIDED, [item]]),
    blankOrigin: () => ELIDED,
  };
  const on = links.filter(({ isOn }) => isOn);
  for (const link of on)
    if (!isObjectPlacement(link) && !link.kind.startsWith('mapping-')) text.entity(link.entity);
  writeMappedItems(setting, on, () => ELIDED);
  writePlacements(setting, on);
}

/** A lone entity stands by itself. */
export const linesOf = (state: LabState, text: Excerpt): unknown =>
  state.kind === 'chain' && (state.links.length > 1 || !isTransformLink(state.links[0]!))
    ? chainLines(state, text)
    : text.entity(entityOf(state));

interface LabStepProps<S extends LabState> extends Pick<ViewProps<S>, 'hide' | 'fields'> {
  start: S;
  /** In place of the lab's own picture and fields. */
  Picture?: ComponentType<Controlled<S>>;
  lines?: FigureStepProps<S>['lines'];
  controls?: boolean;
  /** Show the original in a pane of its own. */
  paired?: boolean;
  readout?: (props: LabProps<S>) => ReactNode;
  children: (state: S) => ReactNode;
}

/** A step about a state of one of the labs. */
export function LabStep<S extends LabState>({
  start,
  Picture,
  lines = linesOf,
  paired,
  readout,
  children,
  ...view
}: LabStepProps<S>): ReactNode {
  const figure = ({ value: state, onChange }: Controlled<S>): ReactNode =>
    Picture ? (
      <Picture value={state} onChange={onChange} />
    ) : (
      <Figure {...view} {...{ state, onChange, start }} pane={paired ? undefined : 'result'}>
        {readout?.({ state, onChange })}
      </Figure>
    );
  return <FigureStep {...{ start, figure, lines }}>{children}</FigureStep>;
}

interface TransformStepProps extends Omit<LabStepProps<ChainState>, 'readout' | 'children'> {
  readout?: (entity: TransformEntity) => ReactNode;
  children: (subject: { entity: TransformEntity; probe: readonly number[] }) => ReactNode;
}

/** A step about one operator or axis placement. */
export const TransformStep = ({ readout, children, ...step }: TransformStepProps): ReactNode => (
  <LabStep {...step} readout={({ state }) => readout?.(transformOf(state))}>
    {(state) => children({ entity: transformOf(state), probe: state.probe })}
  </LabStep>
);
