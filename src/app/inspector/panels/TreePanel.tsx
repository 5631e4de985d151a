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
import { useShallow } from 'zustand/react/shallow';
import { countOf } from '../../../core/text/wording.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { Swatch } from '../models/Swatch.tsx';
import { rowOf, searchRows, subtreeOf, visibleRows, type Hit } from '../tree-rows.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';

const ROW_HEIGHT = 38;
/** A node with more in it than this starts closed, unless it is a site or a building. */
const OPEN_UP_TO = 40;

export function TreePanel(): ReactNode {
  const {
    session,
    overview: { tree },
  } = useSession();
  const sessions = useWorkspace(useShallow(({ models }) => models.map((model) => model.session)));
  const trees = useWorkspace(useShallow(({ models }) => models.map(({ overview }) => overview.tree)));
  const own = sessions.indexOf(session);
  const selectedId = useDeferredValue(useWorkspace((state) => state.detail?.elementId));
  const onlyMirrored = useWorkspace((state) => state.showMirrored);
  const [query, setQuery] = useState('');
  const [toggled, setToggled] = useState(new Map<string, boolean>());
  const wanted = useDeferredValue(query.trim());
  const scroller = useRef<HTMLDivElement>(null);
  const selected = selectedId === undefined ? -1 : (rowOf(tree, selectedId) ?? -1);
  const isFiltered = wanted !== '' || onlyMirrored;

  const { rows, isOpen } = useMemo(() => {
    const open = (row: number): boolean =>
      (row < selected && selected < tree.ends[row]!) ||
      (toggled.get(`${session.serial} ${row}`) ??
        (/^Ifc(Site|Building)$/.test(tree.types[row]!) ||
          (tree.types[row] === 'IfcBuildingStorey' && tree.ends[row]! - row <= OPEN_UP_TO)));
    return {
      isOpen: open,
      rows: isFiltered
        ? searchRows(trees, wanted).filter((hit) => !onlyMirrored || trees[hit.tree]!.mirrored[hit.row]! > 0)
        : visibleRows(tree, open).map((row) => ({ tree: own, row })),
    };
  }, [session, own, tree, trees, wanted, isFiltered, onlyMirrored, toggled, selected]);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised here
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const position = rows.findIndex((hit) => hit.tree === own && hit.row === selected);
  useEffect(() => {
    if (position >= 0) list.scrollToIndex(position);
  }, [list, position]);

  const choose = (hit: Hit | undefined): void => {
    if (!hit) return;
    const elementId = trees[hit.tree]!.ids[hit.row]!;
    workspace.selection.activate(sessions[hit.tree]!);
    inBackground(
      workspace.selection
        .select({ elementId }, { clicked: null, flagged: null })
        .then(
          (detail) =>
            detail && query !== '' && workspace.selection.focusOn(subtreeOf(trees[hit.tree]!, elementId)),
        ),
    );
  };
  const toggle = (row: number, open: boolean): void => {
    if (!open && row < selected && selected < tree.ends[row]!) choose({ tree: own, row });
    setToggled(new Map(toggled).set(`${session.serial} ${row}`, open));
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
          : choose(
              rows.slice(0, position).findLast((hit) => hit.tree === own && tree.ends[hit.row]! > selected),
            ),
      Enter: () => selectedId !== undefined && workspace.selection.focusOn(subtreeOf(tree, selectedId)),
    };
    if (event.key in actions) event.preventDefault();
    actions[event.key]?.();
  };
  const hitAt = (target: EventTarget): Hit | undefined =>
    rows[Number((target as Element).closest('[data-index]')?.getAttribute('data-index') ?? NaN)];
  const items = list.getVirtualItems();
  const mirroredCount = onlyMirrored
    ? rows.reduce((sum, hit) => sum + trees[hit.tree]!.mirrored[hit.row]!, 0)
    : 0;

  return (
    <div className="tree-panel">
      <input
        type="search"
        aria-label="Search elements"
        placeholder="Name, type, GlobalId or #id"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && choose(searchRows(trees, query)[0])}
      />
      {(isFiltered || rows.length === 0) && (
        <output className="hint">
          {onlyMirrored
            ? `${countOf(mirroredCount, 'mirrored part')} in ${countOf(rows.length, 'element')}`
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
          items.some(({ index }) => index === position) ? `tree-row-${position}` : undefined
        }
        hidden={rows.length === 0}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={({ target }) => {
          const hit = hitAt(target);
          if (hit && !isFiltered && (target as Element).closest('.tree-toggle'))
            toggle(hit.row, !isOpen(hit.row));
          else choose(hit);
        }}
        onDoubleClick={({ target }) => {
          const hit = hitAt(target);
          if (hit) workspace.selection.focusOn(subtreeOf(trees[hit.tree]!, trees[hit.tree]!.ids[hit.row]!));
        }}
      >
        <div style={{ height: list.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const { tree: which, row } = rows[index]!;
            const { depths, ends, types, names, ids, broken, mirrored } = trees[which] ?? tree;
            const depth = isFiltered ? 0 : depths[row]!;
            const hasChildren = !isFiltered && ends[row]! > row + 1;
            const type = types[row]!.slice(3);
            return (
              <div
                key={index}
                id={`tree-row-${index}`}
                role="treeitem"
                className="tree-row"
                data-index={index}
                aria-level={depth + 1}
                aria-selected={index === position}
                aria-expanded={hasChildren ? isOpen(row) : undefined}
                title={`${names[row]} (${types[row]} #${ids[row]})`}
                style={{ top: start, paddingLeft: Math.min(depth, 8) * 11 }}
              >
                <span className="tree-toggle">
                  {hasChildren && <ChevronRight size={14} aria-hidden />}
                  {isFiltered && sessions.length > 1 && <Swatch session={sessions[which]!} />}
                </span>
                <span className="tree-name">
                  {names[row] || type}
                  <span className="tree-type">{`${type} #${ids[row]}${isFiltered && sessions.length > 1 ? ` · ${sessions[which]?.name}` : ''}`}</span>
                </span>
                {broken[row] === 1 && <span className="count error">broken</span>}
                {mirrored[row]! > 0 && (
                  <span className="count mirrored">{mirrored[row]! > 1 && mirrored[row]} mirrored</span>
                )}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
