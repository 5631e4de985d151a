import { create } from 'zustand';
import type { Triple } from '../../geometry/vectors.ts';
import type { FrameName } from '../../compare/common-frame.ts';
import { Drawing, NO_DRAWING } from '../../scene/drawing.ts';
import { messageOf, toast } from '../../ui/Toasts.tsx';
import { download } from '../../ui/transfer.ts';
import type { RemoteDocument } from '../../document/client.ts';
import type { Revision } from '../../document/document.ts';
import type { CompareRequest, CompareResult } from '../../document/model.worker.ts';
import type { Tree } from '../../document/overview.ts';
import { renamed } from '../editing.ts';
import { drawWhole } from '../meshing.ts';
import { inspector, setInspector } from '../store.ts';

interface CompareState {
  second: { name: string; document: RemoteDocument; tree: Tree; metresPerUnit: number } | null;
  /** What is being waited for. */
  busy: string | null;
  drawing: Drawing;
  revision: Revision | null;
  /** From an edit, undo or redo until `result` tells of it. */
  revising: boolean;
  result: CompareResult | null;
  frame: FrameName;
  overlaid: boolean;
  previewing: boolean;
  /** Null unless the user is picking, or has picked, matching points. */
  points: Triple[] | null;
  /** Elements of the second file to single out. */
  marked: ReadonlySet<number> | null;
}

const NO_SECOND: CompareState = {
  second: null,
  busy: null,
  drawing: NO_DRAWING,
  revision: null,
  revising: false,
  result: null,
  frame: 'map',
  overlaid: true,
  previewing: false,
  points: null,
  marked: null,
};

export const useCompare = create<CompareState>(() => NO_SECOND);
useCompare.subscribe((now, before) => now.drawing === before.drawing || before.drawing.dispose());

export const closeSecond = (): void => useCompare.setState(NO_SECOND, true);

export const isSecondUnsaved = (): boolean => useCompare.getState().revision?.unsaved ?? false;

export const mayDiscardSecond = (): boolean =>
  !isSecondUnsaved() ||
  confirm(`${useCompare.getState().second?.name} has edits that are not saved. Discard them?`);

function request(): CompareRequest {
  const { frame, points } = useCompare.getState();
  return { frame, points: points?.length === 4 ? (points as CompareRequest['points']) : null };
}

export async function compare(changes: Partial<CompareState> = {}): Promise<void> {
  useCompare.setState({ previewing: false, marked: null, ...changes });
  const { second } = useCompare.getState();
  const result = second && (await inspector().session?.client.api.compare(request()));
  if (!result || useCompare.getState().second !== second) return;
  // Two revisions in one place look like one model, unless what changed is singled out.
  const changed =
    result.gap || useCompare.getState().points ? [] : result.causes.flatMap(({ elements }) => elements);
  useCompare.setState({ result, marked: changed.length > 0 ? new Set(changed) : null });
}

let latestDrawing = 0;

async function redraw(): Promise<void> {
  const asked = ++latestDrawing;
  const { session } = inspector();
  const { second } = useCompare.getState();
  if (!session || !second) return;
  useCompare.setState({ busy: `Drawing ${second.name}…` });
  const { metresPerUnit } = second;
  const { chunks, failure } = await drawWhole(
    session,
    second.document.wholeFeed().then((feed) => ({ feed, metresPerUnit })),
  );
  if (asked !== latestDrawing || useCompare.getState().second !== second) return;
  useCompare.setState({ drawing: new Drawing(chunks), busy: null });
  if (failure) toast(`${failure} The comparison’s numbers still hold.`, true);
}

export async function openSecond(file: File): Promise<void> {
  const { session } = inspector();
  if (!session || !mayDiscardSecond()) return;
  setInspector({ mode: 'compare', failure: null });
  useCompare.setState({ busy: `Reading ${file.name}…` });
  try {
    const document = await session.client.open(1, file, () => undefined);
    const { tree, length } = await document.overview();
    useCompare.setState(
      { ...NO_SECOND, second: { name: file.name, document, tree, metresPerUnit: length.size } },
      true,
    );
  } catch (error) {
    useCompare.setState({ busy: null });
    return setInspector({ failure: `${file.name} could not be opened. ${messageOf(error)}` });
  }
  await Promise.all([compare(), redraw()]);
}

/** One change at a time: a remedy from matching points would otherwise be applied again by a second click. */
async function revise(change: () => Promise<Revision> | undefined): Promise<void> {
  const { revising, revision: before } = useCompare.getState();
  if (revising) return;
  useCompare.setState({ revising: true });
  try {
    const revision = await change();
    if (!revision) return;
    useCompare.setState({ revision });
    if (revision.changed.length + (before?.changed.length ?? 0) > 0) await redraw();
    await compare({ points: null });
  } finally {
    useCompare.setState({ revising: false });
  }
}

export const applyAlignment = (): Promise<void> =>
  revise(() => inspector().session?.client.api.align(request()));
export const travelSecond = (steps: number): Promise<void> =>
  revise(() => useCompare.getState().second?.document.travel(steps));

export async function saveSecond(): Promise<void> {
  const { second } = useCompare.getState();
  if (!second) return;
  download(renamed(second.name, 'aligned'), await second.document.save());
  useCompare.setState(({ revision }) => ({ revision: revision && { ...revision, unsaved: false } }));
}
