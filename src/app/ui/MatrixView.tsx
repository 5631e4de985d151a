import type { ReactNode } from 'react';
import { formatNumber } from '../../core/text/wording.ts';
import { formatExact } from '../../core/text/working.ts';
import { AXIS_TERMS } from './terms.ts';

interface MatrixViewProps {
  label: string;
  /** By column. */
  columns: readonly (readonly number[])[];
  /** Shown above the columns, which then take the axes' colours. */
  headings?: readonly string[];
  /** Show the label above it. */
  captioned?: boolean;
  decimals?: number;
  /** It is what a sum comes to, so it is simply rounded. */
  isResult?: boolean;
  /** How many of the columns are axes. The next is the origin. */
  space?: 2 | 3;
}

export const columnsOf = (elements: readonly number[], rows = 4): number[][] =>
  [0, 4, 8, 12].map((start) => elements.slice(start, start + rows));

/** The 3 × 3 matrix of a transform that stays in the XY plane. */
export const planarColumnsOf = (elements: readonly number[]): number[][] =>
  columnsOf(elements)
    .toSpliced(2, 1)
    .map((column) => column.toSpliced(2, 1));

export function MatrixView({
  label,
  columns,
  headings,
  captioned,
  decimals = 3,
  isResult,
  space = 3,
}: MatrixViewProps): ReactNode {
  const termOf = (column: number): string | undefined =>
    columns.length > 1 ? (column < space ? AXIS_TERMS[column] : 'origin') : undefined;
  return (
    <table className="matrix" aria-label={label}>
      {captioned && <caption>{label}</caption>}
      {headings && (
        <thead>
          <tr>
            {headings.map((heading, column) => (
              <th key={heading} scope="col" data-term={termOf(column)}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {columns[0]?.map((_, row) => (
          <tr key={row}>
            {columns.map((values, column) => (
              <td key={column} data-term={row < space ? termOf(column) : undefined}>
                {(isResult ? formatNumber : formatExact)(values[row] ?? 0, decimals)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
