import type { ReactNode } from 'react';
import { formatNumber } from '../text/wording.ts';
import { AXIS_TERMS } from './terms.ts';

const COLUMN_TERMS = [...AXIS_TERMS, 'origin'];

interface MatrixViewProps {
  label: string;
  /** By column. */
  columns: readonly (readonly number[])[];
  /** Shown above the columns, which then take the axes' colours. */
  headings?: readonly string[];
  /** Show the label above it. */
  captioned?: boolean;
  decimals?: number;
}

export const columnsOf = (elements: readonly number[], rows = 4): number[][] =>
  [0, 4, 8, 12].map((start) => elements.slice(start, start + rows));

export function MatrixView({
  label,
  columns,
  headings,
  captioned,
  decimals = 3,
}: MatrixViewProps): ReactNode {
  const termOf = (column: number): string | undefined =>
    columns.length > 1 ? COLUMN_TERMS[column] : undefined;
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
              <td key={column} data-term={row < 3 ? termOf(column) : undefined}>
                {formatNumber(values[row] ?? 0, decimals)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
