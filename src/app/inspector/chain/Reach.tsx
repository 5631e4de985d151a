import { useState, type ReactNode } from 'react';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import { sameValue } from '../../../core/ifc/entities/description.ts';
import { kindOf, pluralOf } from '../../../core/explain/naming.ts';
import { groupBy } from '../../../core/ifc/group-by.ts';
import { countOf, listOf } from '../../../core/text/wording.ts';
import { Notice, Segmented, Switch } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { addressOf } from './link-view.ts';

const KINDS_NAMED = 3;

/** What belongs to the moved elements and is placed some other way, with the offer to bring it. */
function LeftBehind({ ids, entity }: { ids: ReadonlySet<number>; entity: Entity }): ReactNode {
  const { tree } = useSession().overview;
  const isBrought = useWorkspace((state) => state.scope === 'along');
  // The link's values when these were last in step with it.
  const [inStep, setInStep] = useState(entity);
  const kinds = [
    ...groupBy(
      tree.types.filter((_, row) => ids.has(tree.ids[row]!)),
      kindOf,
    ),
  ].sort((a, b) => b[1].length - a[1].length);
  const named = kinds
    .slice(0, KINDS_NAMED)
    .map(([kind, { length }]) => countOf(length, kind, pluralOf(kind)));
  const bring = (brings: boolean): void => {
    const { detail, linkIndex } = workspace.state;
    workspace.set({ scope: brings ? 'along' : 'one' });
    if (!brings) setInStep(entity);
    else if (detail && linkIndex !== null && !sameValue(inStep, entity))
      inBackground(
        workspace.edits.revise(({ document }) => document.catchUp(addressOf(detail), linkIndex, inStep)),
      );
  };
  const [they, belong] = ids.size === 1 ? ['It', 'belongs here, but is'] : ['They', 'belong here, but are'];
  return (
    <>
      <Notice tone={isBrought ? 'info' : 'warning'}>
        {countOf(ids.size, 'element')} will {isBrought ? 'come along' : 'stay behind'}:{' '}
        {listOf(kinds.length > KINDS_NAMED ? [...named, 'others'] : named)}. {they} {belong} not placed
        relative to this link.
      </Notice>
      <Switch
        label={ids.size === 1 ? 'Bring it along' : 'Bring them along'}
        value={isBrought}
        onChange={bring}
      />
    </>
  );
}

/** What an edit of the open link will change, and what it will not. */
export function Reach({ entity }: { entity: Entity }): ReactNode {
  const reach = useWorkspace((state) => state.reach);
  const scope = useWorkspace((state) => state.scope);
  if (!reach || reach.all.length === 0) return null;
  const { one, all, along } = reach;
  const behind = new Set(along.slice(one.length));
  return (
    <>
      {all.length === one.length ? (
        <p className="hint">
          Change it to see what happens. It moves {countOf(reach[scope].length, 'element')}.
        </p>
      ) : (
        <>
          <p className="hint">This entity is shared: {countOf(all.length, 'element')} use it.</p>
          <Segmented
            label="What an edit changes"
            value={scope === 'all' ? 'all' : 'one'}
            options={
              [
                ['one', one.length > 1 ? `Only this link (${one.length})` : 'Only this one'],
                ['all', `All ${all.length}`],
              ] as const
            }
            onChange={(next) => workspace.set({ scope: next === 'all' ? 'all' : 'one' })}
          />
        </>
      )}
      {behind.size > 0 && scope !== 'all' && <LeftBehind ids={behind} entity={entity} />}
    </>
  );
}
