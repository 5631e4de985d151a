import type { ReactNode } from 'react';
import type { FrameRow } from '../../../core/compare/frame-table.ts';

export function FrameTable({ rows }: { rows: readonly FrameRow[] }): ReactNode {
  return (
    <table className="frames">
      <thead>
        <tr>
          <th scope="col">Frame</th>
          <th scope="col">Reference</th>
          <th scope="col">This model</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, first, second, effect, causesGap }) => (
          <tr key={label} className={causesGap ? 'guilty' : undefined}>
            <th scope="row">
              {label === 'WorldCoordinateSystem' ? 'WCS' : label}
              {effect && <span className="hint">{effect}</span>}
            </th>
            <td>{first}</td>
            <td>{second}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
