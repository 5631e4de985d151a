import type { ReactNode } from 'react';
import type { Matrix4 } from 'three';
import { create } from 'zustand';
import { transformLink } from '../../../core/chain/links.ts';
import {
  describeSnapping,
  entitiesFor,
  MatrixError,
  type MatrixAnswer,
} from '../../../core/geometry/from-matrix.ts';
import {
  matrixFrom,
  readMatrixText,
  Y_UP_NOTE,
  type MatrixOrder,
} from '../../../core/geometry/matrix-text.ts';
import { listOf, tidy } from '../../../core/text/wording.ts';
import { Notice, Segmented, Switch } from '../../ui/controls.tsx';
import { lastStageOf, type ChainState, type LabProps } from '../state.ts';
import { useChain } from './use-chain.ts';

interface Draft {
  text: string;
  /** Null to guess. */
  order: MatrixOrder | null;
  isYUp: boolean;
}

/** Outside the panel, so that it is still there after a look at the STEP tab. It stands while the lab has those links. */
const useDraft = create<{ draft: Draft; over: ChainState['links'] | null }>(() => ({
  draft: { text: '', order: null, isYUp: false },
  over: null,
}));

const ORDERS = [
  ['rows', 'Rows'],
  ['columns', 'Columns'],
] as const;

function rowsOf({ elements }: Matrix4): string {
  const cells = elements.map((value) => String(Math.abs(value) < 1e-14 ? 0 : tidy(value)));
  const widths = [0, 4, 8, 12].map((start) =>
    Math.max(...cells.slice(start, start + 4).map((cell) => cell.length)),
  );
  return [0, 1, 2, 3]
    .map((row) => widths.map((width, column) => cells[4 * column + row]!.padStart(width)).join('  '))
    .join('\n');
}

interface Reading {
  order?: MatrixOrder;
  because?: string;
  answer?: MatrixAnswer;
  error?: string;
}

function read({ text, order, isYUp }: Draft): Reading {
  const reading: Reading = {};
  try {
    const guess = readMatrixText(text);
    Object.assign(reading, order && order !== guess.order ? { order, because: 'you chose that' } : guess);
    return { ...reading, answer: entitiesFor(matrixFrom(guess.numbers, reading.order!, isYUp)) };
  } catch (error) {
    if (error instanceof MatrixError) return { ...reading, error: error.message };
    throw error;
  }
}

/** Answers a 4×4 matrix with the plainest entities, and puts those in the lab. */
export default function FromMatrixPanel({ state, onChange }: LabProps<ChainState>): ReactNode {
  const { inProject } = useChain(state);
  const typed = useDraft();
  const isTyped = typed.over === state.links;
  const draft: Draft = isTyped ? typed.draft : { text: rowsOf(inProject), order: null, isYUp: false };
  const { order = 'rows', because, answer, error } = read(draft);
  const edit = (changes: Partial<Draft>): void => {
    const next = { ...draft, ...changes };
    const links = read(next).answer?.entities.map((entity) => transformLink(entity));
    useDraft.setState({ draft: next, over: links ?? state.links });
    if (links)
      onChange({ ...state, links, chosen: links.length - 1, stage: lastStageOf(links), camera: null });
  };
  return (
    <div className="beside from-matrix">
      <div>
        <textarea
          aria-label="Matrix to express"
          aria-invalid={Boolean(error)}
          spellCheck={false}
          wrap="off"
          rows={4}
          value={draft.text}
          onChange={({ target }) => edit({ text: target.value, order: null })}
        />
        <div className="switches">
          <Segmented<MatrixOrder>
            label="Order of the numbers"
            value={order}
            options={ORDERS}
            onChange={(next) => edit({ order: next })}
          />
          <Switch label="Y up" value={draft.isYUp} onChange={(isYUp) => edit({ isYUp })} />
        </div>
      </div>
      <div aria-live="polite">
        {error && (
          <Notice tone="error">
            {error}
            {isTyped && ' The picture shows the last good matrix.'}
          </Notice>
        )}
        {answer && (
          <p>
            The plainest way to write it is{' '}
            <strong>{listOf(answer.entities.map(({ type }) => type)).replace(' and ', ' inside ')}</strong>.{' '}
            {answer.reasons.join(' ')}
          </p>
        )}
        {answer && describeSnapping(answer) && <Notice tone="warning">{describeSnapping(answer)}</Notice>}
        <p className="hint">
          {!isTyped
            ? 'This is the lab’s matrix. Edit it, or paste your own as rows, as an array, or as three.js or NumPy prints it.'
            : `${because ? `It is read as ${order}, because ${because}.` : ''} ${draft.isYUp ? Y_UP_NOTE : ''} ${answer ? 'The STEP tab has the lines.' : ''}`}
        </p>
      </div>
    </div>
  );
}
