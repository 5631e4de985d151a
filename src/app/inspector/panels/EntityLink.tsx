import type { ReactNode } from 'react';
import { showSource } from '../selection.ts';

export function EntityLink({ id }: { id: number }): ReactNode {
  return (
    <button type="button" className="entity-link" title="Show its line" onClick={() => showSource(id)}>
      #{id}
    </button>
  );
}
