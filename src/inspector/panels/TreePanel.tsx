import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import {
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { countOf } from '../../text/wording.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { focusOn, select } from '../selection.ts';
import { useInspector, useSession } from '../store.ts';
import { rowOf, searchRows, subtreeOf, visibleRows } from '../tree-rows.ts';

const ROW_HEIGHT = 38;
/** A node with more in it than this starts closed, unless it is a site or a building. */
const OPEN_UP_TO = 40;

export function TreePanel(): ReactNode {
  const { tree } = useSession().overview;
  const selectedId = useDeferredValue(useInspector((state) => state.detail?.elementId));
  const onlyMirrored = useInspector((state) => state.showMirrored);
  const [query, setQuery] = useState('');
  const [toggled, setToggled] = useState(new Map<number, boolean>());
  const wanted = useDeferredValue(query.trim());
  const scroller = useRef<HTMLDivElement>(null);
  const selected = selectedId === undefined ? -1 : (rowOf(tree, selectedId) ?? -1);
  const isFiltered = wanted !== '' || onlyMirrored;

  const { rows, isOpen } = useMemo(() => {
    const open = (row: number): boolean =>
      (row < selected && selected < tree.ends[row]!) ||
      (toggled.get(row) ??
        (/^Ifc(Site|Building)$/.test(tree.types[row]!) ||
          (tree.types[row] === 'IfcBuildingStorey' && tree.ends[row]! - row <= OPEN_UP_TO)));
    return {
      isOpen: open,
      rows: isFiltered
        ? searchRows(tree, wanted).filter((row) => !onlyMirrored || tree.mirrored[row]! > 0)
        : visibleRows(tree, open),
    };
  }, [tree, wanted, isFiltered, onlyMirrored, toggled, selected]);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised here
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const position = rows.indexOf(selected);
  useEffect(() => {
    if (position >= 0) list.scrollToIndex(position);
  }, [list, position]);

  const choose = (row: number | undefined): void => {
    if (row === undefined) return;
    const elementId = tree.ids[row]!;
    inBackground(
      select({ elementId }, { clicked: null, flagged: null }).then(
        (detail) => detail && query !== '' && focusOn(subtreeOf(tree, elementId)),
      ),
    );
  };
  const toggle = (row: number, open: boolean): void => {
    if (!open && row < selected && selected < tree.ends[row]!) choose(row);
    setToggled(new Map(toggled).set(row, open));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const actions: Record<string, () => void> = {
      ArrowDown: () => choose(rows[position + 1]),
      ArrowUp: () => choose(rows[position - 1]),
      Home: () => choose(rows[0]),
      End: () => choose(rows.at(-1)),
      ArrowRight: () => toggle(selected, true),
      ArrowLeft: () =>
        isOpen(selected)
          ? toggle(selected, false)
          : choose(rows.slice(0, position).findLast((row) => tree.ends[row]! > selected)),
      Enter: () => selectedId !== undefined && focusOn(subtreeOf(tree, selectedId)),
    };
    if (event.key in actions) event.preventDefault();
    actions[event.key]?.();
  };
  const rowAt = (target: EventTarget): number | undefined =>
    rows[Number((target as Element).closest('[data-index]')?.getAttribute('data-index') ?? NaN)];
  const items = list.getVirtualItems();
  const mirroredCount = onlyMirrored ? rows.reduce((sum, row) => sum + tree.mirrored[row]!, 0) : 0;

  return (
    <div className="tree-panel">
      <input
        type="search"
        aria-label="Search elements"
        placeholder="Name, type, GlobalId or #id"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && choose(searchRows(tree, query)[0])}
      />
      {(isFiltered || rows.length === 0) && (
        <output className="hint">
          {onlyMirrored
            ? `${countOf(mirroredCount, 'mirrored mapped item')} in ${countOf(rows.length, 'element')}`
            : isFiltered
              ? countOf(rows.length, 'match', 'matches')
              : 'The file has no elements.'}
        </output>
      )}
      <div
        ref={scroller}
        className="tree"
        role="tree"
        aria-label="Spatial tree"
        aria-activedescendant={
          items.some(({ index }) => index === position) ? `tree-row-${selected}` : undefined
        }
        hidden={rows.length === 0}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={({ target }) => {
          const row = rowAt(target);
          if (row !== undefined && (target as Element).closest('.tree-toggle')) toggle(row, !isOpen(row));
          else choose(row);
        }}
        onDoubleClick={({ target }) =>
          rowAt(target) !== undefined && focusOn(subtreeOf(tree, tree.ids[rowAt(target)!]!))
        }
      >
        <div style={{ height: list.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const row = rows[index]!;
            const depth = isFiltered ? 0 : tree.depths[row]!;
            const hasChildren = !isFiltered && tree.ends[row]! > row + 1;
            const type = tree.types[row]!.slice(3);
            return (
              <div
                key={row}
                id={`tree-row-${row}`}
                role="treeitem"
                className="tree-row"
                data-index={index}
                aria-level={depth + 1}
                aria-selected={row === selected}
                aria-expanded={hasChildren ? isOpen(row) : undefined}
                title={`${tree.names[row]} (${tree.types[row]} #${tree.ids[row]})`}
                style={{ top: start, paddingLeft: Math.min(depth, 8) * 11 }}
              >
                <span className="tree-toggle">{hasChildren && <ChevronRight size={14} aria-hidden />}</span>
                <span className="tree-name">
                  {tree.names[row] || type}
                  <span className="tree-type">{`${type} #${tree.ids[row]}`}</span>
                </span>
                {tree.broken[row] === 1 && <span className="count error">broken</span>}
                {tree.mirrored[row]! > 0 && (
                  <span className="count mirrored">
                    {tree.mirrored[row]! > 1 && tree.mirrored[row]} mirrored
                  </span>
                )}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
