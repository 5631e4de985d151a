import type { ReactNode } from 'react';
import { countOf, formatCount } from '../../../core/text/wording.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { rowOf } from '../tree-rows.ts';
import { useWorkspace, workspace } from '../store.ts';
import { type ModelState, type Sketched } from '../workspace/model-state.ts';

const MAX_LISTED = 200;

interface Entry {
  model: ModelState;
  id: number;
  reason: string;
}

function EntryButton({ model: { session, overview }, id, reason }: Entry): ReactNode {
  const isSelected = useWorkspace(({ active, detail }) => active === session && detail?.elementId === id);
  const isOneOfMany = useWorkspace(({ models }) => models.length > 1);
  const row = rowOf(overview.tree, id) ?? -1;
  const show = async (): Promise<void> => {
    workspace.selection.activate(session);
    if (await workspace.selection.select({ elementId: id }, { clicked: null }))
      workspace.selection.focusOn([id]);
  };
  return (
    <button type="button" aria-pressed={isSelected} onClick={() => inBackground(show())}>
      <span>
        {overview.tree.names[row] || overview.tree.types[row]} #{id}
        {isOneOfMany && ` in ${session.name}`}
      </span>
      <span className="hint">{reason}</span>
    </button>
  );
}

function Account({
  kind,
  entries,
  children,
}: {
  kind: string;
  entries: Entry[];
  children: ReactNode;
}): ReactNode {
  if (entries.length === 0) return null;
  return (
    <details className={`view-note omissions omissions-${kind}`}>
      <summary>{children}</summary>
      <ul className="picks">
        {entries.slice(0, MAX_LISTED).map((entry) => (
          <li key={`${entry.model.session.serial} ${entry.id}`}>
            <EntryButton {...entry} />
          </li>
        ))}
        {entries.length > MAX_LISTED && (
          <li className="hint">and {formatCount(entries.length - MAX_LISTED)} more</li>
        )}
      </ul>
    </details>
  );
}

/** Counts and lists whatever is not drawn as the file means it. */
export function Omissions(): ReactNode {
  const models = useWorkspace((state) => state.models).filter(({ visible }) => visible);
  const sketches = useWorkspace((state) => state.sketches);
  const gather = (list: (sketch: Sketched) => Sketched['missing']): Entry[] =>
    models.flatMap((model) => {
      const sketch = sketches.get(model.session);
      return sketch ? list(sketch).map((entry) => ({ ...entry, model })) : [];
    });
  const [missing, broken] = [gather((sketch) => sketch.missing), gather((sketch) => sketch.broken)];
  const types = models.reduce((sum, { session }) => sum + (sketches.get(session)?.types ?? 0), 0);
  return (
    <>
      <Account kind="broken" entries={broken}>
        {countOf(broken.length, 'broken chain')}: drawn hatched, as far as known
      </Account>
      <Account kind="missing" entries={missing}>
        {countOf(missing.length, 'element')} not fully tessellated: boxes or frames stand in
      </Account>
      {types > 0 && (
        <p className="view-note">
          No element has a shape, so the file’s{' '}
          {types > 1 ? `${formatCount(types)} types are` : 'one type is'} drawn
        </p>
      )}
    </>
  );
}
