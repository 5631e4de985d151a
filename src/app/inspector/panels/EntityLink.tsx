import type { ReactNode } from 'react';
import { workspace } from '../store.ts';

export function EntityLink({ id }: { id: number }): ReactNode {
  return (
    <button
      type="button"
      className="entity-link"
      title="Show its line"
      onClick={() => workspace.selection.showSource(id)}
    >
      #{id}
    </button>
  );
}
