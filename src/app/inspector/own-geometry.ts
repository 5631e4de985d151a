import type { Detail } from '../document/detail.ts';
import { Drawing } from '../scene/drawing.ts';
import { inspector, modelOf, setInspector } from './store.ts';

/** Draws the geometry at the start of the selected chain. */
export async function drawOwnGeometry({ representationIds }: Detail): Promise<void> {
  const { session, overview } = modelOf() ?? {};
  const isStillWanted = (): boolean =>
    inspector().active === session &&
    inspector().detail?.representationIds.join() === representationIds.join();
  if (!session || !overview || representationIds.length === 0) return;
  const feed = await session.document.ownGeometryFeed(representationIds);
  if (!isStillWanted()) return;
  const { chunks } = await session.mesher.run({ feed, metresPerUnit: overview.length.size });
  if (isStillWanted()) setInspector({ own: new Drawing(chunks) });
}
