import { Fragment, type ReactNode } from 'react';
import type { DiffLine } from '../../../core/operations/pending.ts';
import { formatCount } from '../../../core/text/wording.ts';
import type { Lines } from '../../document/preview.ts';

const piecesOf = (line: string): string[] => line.split(/(?<=[,(])/);

/** Breaks only between attributes, and stresses what lies between the start and end that both lines share. */
function Line({ text, other }: { text: string; other: string | null }): ReactNode {
  const bare = (line: string): string[] => piecesOf(line.replace(/\s/g, ''));
  const [pieces, others] = [bare(text), bare(other ?? text)];
  const first = pieces.findIndex((piece, index) => piece !== others[index]);
  const last = pieces.findLastIndex(
    (piece, index) => piece !== others[index + others.length - pieces.length],
  );
  const differs = (index: number): boolean =>
    index >= first && index <= last && (pieces.length !== others.length || pieces[index] !== others[index]);
  return piecesOf(text).map((piece, index) => (
    <Fragment key={index}>
      {differs(index) ? <b>{piece}</b> : piece}
      <wbr />
    </Fragment>
  ));
}

export function Diff({ lines }: { lines: readonly DiffLine[] }): ReactNode {
  return (
    <ul className="diff" aria-label="Changed lines">
      {lines.map(({ id, line, before, after }) => (
        <li key={id}>
          <span className="line-number">{line ?? 'new'}</span>
          <span>
            {before !== null && (
              <del>
                <Line text={before} other={after} />
              </del>
            )}
            {after !== null && (
              <ins>
                <Line text={after} other={before} />
              </ins>
            )}
          </span>
        </li>
      ))}
    </ul>
  );
}

/** The lines of the file that differ, and how many more there are. */
export function ChangedLines({ lines, count }: Lines): ReactNode {
  return (
    <>
      <Diff lines={lines} />
      {count > lines.length && <p className="hint">And {formatCount(count - lines.length)} more.</p>}
    </>
  );
}
