import { NO_DRAWING } from '../scene/drawing.ts';
import { inBackground } from '../ui/Toasts.tsx';
import type { Detail, Query } from '../document/detail.ts';
import type { FindingView } from '../document/questions/findings.ts';
import { flushEdit } from './editing.ts';
import { addressOf } from './chain/link-view.ts';
import type { Session } from './model-state.ts';
import { drawOwnGeometry } from './own-geometry.ts';
import {
  inspector,
  modelOf,
  NOTHING_SELECTED,
  setInspector,
  setModel,
  type InspectorState,
} from './store.ts';

let latest = 0;

/** Makes a model the one that the panels show and edit. */
export function activate(session: Session): void {
  if (inspector().active === session) return;
  flushEdit();
  latest++;
  setInspector({ ...NOTHING_SELECTED, active: session, mode: 'model' });
}

/** Selects in the active model. `changes` wait for the chain, so that no redrawing of a large model gets in ahead of it. */
export async function select(
  query: Query | null,
  changes: Partial<InspectorState> = {},
): Promise<Detail | null> {
  flushEdit();
  const asked = ++latest;
  const detail = (query && (await inspector().active?.document.detail(query))) ?? null;
  if (asked !== latest) return null;
  const { rightTab, mode } = inspector();
  const model = modelOf();
  if (detail && model?.hidden.has(detail.elementId))
    setModel(model.session, { hidden: new Set([...model.hidden].filter((id) => id !== detail.elementId)) });
  setInspector({
    ...changes,
    detail,
    own: NO_DRAWING,
    linkIndex: null,
    reach: null,
    scope: 'one',
    draft: null,
    trail: detail ? [detail.elementId] : [],
    rightTab: detail && ['place', 'fit'].includes(rightTab) ? 'chain' : rightTab,
    mode: mode === 'paired' && !detail ? 'model' : mode,
  });
  if (detail) inBackground(drawOwnGeometry(detail));
  return detail;
}

export async function selectLink(linkIndex: number | null): Promise<void> {
  flushEdit();
  const { active: session, detail } = inspector();
  const link = detail?.links[linkIndex ?? -1];
  setInspector({ linkIndex, reach: null, scope: 'one', draft: null, ...(link && { trail: [link.holder] }) });
  if (!session || !detail || linkIndex === null) return;
  const reach = await session.document.reach(addressOf(detail), linkIndex);
  if (inspector().detail?.elementId === detail.elementId && inspector().linkIndex === linkIndex)
    setInspector({ reach });
}

export const focusOn = (ids: Iterable<number>): void => setInspector({ focus: { ids: new Set(ids) } });

export function showSource(id: number): void {
  setInspector(({ trail }) => ({ trail: trail.at(-1) === id ? trail : [...trail, id], rightTab: 'source' }));
}

/** Flies to a finding's elements and opens the guilty link, or else shows the line at fault. */
export async function showFinding({ elements, entities, entity, rule }: FindingView): Promise<void> {
  const { detail: current } = inspector();
  setInspector({ flagged: elements.length > 1 ? new Set(elements) : null, mode: 'model', clicked: null });
  focusOn(elements);
  const elementId = elements[0] ?? current?.elementId ?? modelOf()?.overview.tree.ids[0];
  const detail = elementId === undefined ? null : await select({ elementId, through: entities });
  const linkIndex =
    detail?.links.findIndex(({ id, holder }) => entities.includes(id) || entities.includes(holder)) ?? -1;
  if (linkIndex >= 0) {
    setInspector({ rightTab: 'chain' });
    await selectLink(linkIndex);
  } else if (/GRF|north|site-|map-|crs|double/.test(rule)) setInspector({ rightTab: 'place' });
  else if (entity !== null) showSource(entity);
}
