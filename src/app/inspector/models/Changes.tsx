import type { ReactNode } from 'react';
import type { Comparison } from '../../../core/compare/compare.ts';
import { tallyOf } from '../../../core/compare/tally.ts';
import type { Tree } from '../../document/overview.ts';
import { countOf, formatMetres } from '../../../core/text/wording.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';

const MAX_LISTED = 50;

function Names({ title, names }: { title: string; names: string[] }): ReactNode {
  return (
    names.length > 0 && (
      <details>
        <summary>
          {title} ({names.length})
        </summary>
        <ul className="plain-list">
          {names.slice(0, MAX_LISTED).map((name, index) => (
            <li key={index}>{name}</li>
          ))}
        </ul>
        {names.length > MAX_LISTED && <p className="hint">“ifc-lab compare --json” lists them all.</p>}
      </details>
    )
  );
}

/** What changed between two revisions. `trees` are the reference's and this model's. */
export function Changes({ result, trees }: { result: Comparison; trees: [Tree, Tree] }): ReactNode {
  const { session } = useSession();
  const { moved, turned, mirrored, reshaped, added, removed, causes } = result;
  const marked = useWorkspace((state) => state.flagged);
  const namesIn = (tree: Tree, globalIds: string[]): string[] =>
    globalIds.map((globalId, index) => {
      const row = index < MAX_LISTED ? tree.globalIds.indexOf(globalId) : -1;
      return `${tree.names[row] || (tree.types[row] ?? '')} ${globalId}`;
    });
  const named = (
    changes: Comparison['moved'],
    amount: (change: Comparison['moved'][number]) => string,
  ): string[] =>
    changes.map(
      (change) =>
        `${change.name ?? change.type} #${change.id}${amount(change)}, by ${change.links.map((id) => `#${id}`).join(' and ') || 'its chain'}`,
    );
  return (
    <>
      <p>{tallyOf(result)}</p>
      <ul className="picks causes" aria-label="Causes">
        {causes.slice(0, MAX_LISTED).map(({ link, title, line, change, elements }) => {
          const isMarked = marked?.size === elements.length && marked.has(elements[0]!);
          return (
            <li key={link}>
              <button
                type="button"
                aria-pressed={isMarked}
                onClick={() => {
                  workspace.selection.activate(session);
                  workspace.set({
                    flagged: isMarked ? null : new Set(elements),
                    focus: { ids: new Set(isMarked ? [] : elements) },
                  });
                }}
              >
                <strong>{title}</strong>
                <span>
                  {change} {countOf(elements.length, 'element')}
                  {line !== null && `; line ${line}`}.
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      <Names title="Moved" names={named(moved, ({ distance }) => `: ${formatMetres(distance)}`)} />
      <Names title="Turned" names={named(turned, ({ turn }) => `: ${turn.toFixed(2)}°`)} />
      <Names title="Newly mirrored, or no longer" names={named(mirrored, () => '')} />
      <Names title="Reshaped" names={namesIn(trees[1], reshaped)} />
      <Names title="Added" names={namesIn(trees[1], added)} />
      <Names title="Removed" names={namesIn(trees[0], removed)} />
    </>
  );
}
