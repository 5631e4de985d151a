import type { ReactNode } from 'react';
import type { DiffLine } from '../../ifc/edit/pending.ts';

export function Diff({ lines }: { lines: readonly DiffLine[] }): ReactNode {
  return (
    <ul className="diff" aria-label="Changed lines">
      {lines.map(({ id, line, before, after }) => (
        <li key={id}>
          <span className="line-number">{line ?? 'new'}</span>
          <span>
            {before !== null && <del>{before}</del>}
            <ins>{after}</ins>
          </span>
        </li>
      ))}
    </ul>
  );
}
