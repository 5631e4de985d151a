import { Undo2 } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { rescueFocus } from '../../ui/focus.ts';
import { useDocument } from '../use-document.ts';
import { useWorkspace, workspace } from '../store.ts';
import { EntityLink } from './EntityLink.tsx';
import { PanelHead } from './PanelHead.tsx';

/** Strings and comments come out whole, so that a # inside them is no reference. */
const TOKENS = /('(?:[^']|'')*'|\/\*[^]*?\*\/|#\d+)/;

export function SourcePanel(): ReactNode {
  const trail = useWorkspace((state) => state.trail);
  const id = trail.at(-1);
  const list = useRef<HTMLUListElement>(null);
  const { value } = useDocument(
    async (document) => (id === undefined ? null : { id, lines: await document.source(id) }),
    String(id),
  );
  // The reference that was followed goes with the lines that held it.
  useEffect(() => {
    if (value) rescueFocus(list.current);
  }, [value]);
  const goTo = (text: string): void => {
    if (/^#?\d+$/.test(text.trim())) workspace.selection.showSource(Number(text.replace('#', '')));
  };
  return (
    <>
      <PanelHead title="The file’s own lines" onBack={() => workspace.set({ isSourceOpen: false })} />
      <div className="actions source-head">
        <IconButton
          icon={Undo2}
          label="Previous entity"
          disabled={trail.length < 2}
          onClick={() => workspace.set({ trail: trail.slice(0, -1) })}
        />
        <input
          type="search"
          aria-label="Go to an entity"
          placeholder="Go to #id"
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && goTo(currentTarget.value)}
        />
      </div>
      {id === undefined && <p className="hint">Select an element to see the file’s own lines for it.</p>}
      {value?.lines.length === 0 && <Notice tone="warning">The file has no entity #{value.id}.</Notice>}
      <ul ref={list} tabIndex={-1} className="source" aria-label="Source lines">
        {value?.lines.map(({ id: own, line, text, depth }) => (
          <li key={own} className={depth === 0 ? 'source-root' : undefined}>
            <span className="line-number">{line ?? 'new'}</span>
            <code style={{ paddingLeft: depth * 10 }}>
              {text
                .split(TOKENS)
                .map((token, index) =>
                  index > 1 && index % 2 === 1 && token.startsWith('#') ? (
                    <EntityLink key={index} id={Number(token.slice(1))} />
                  ) : (
                    token
                  ),
                )}
            </code>
          </li>
        ))}
      </ul>
    </>
  );
}
