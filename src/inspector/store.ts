import { createContext, useContext } from 'react';
import { create } from 'zustand';
import type { Triple } from '../geometry/vectors.ts';
import type { Link } from '../explain/chain.ts';
import type { Scope } from '../operations/link.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { CHOSEN_READINGS } from '../ifc/model.ts';
import { NO_DRAWING, type Drawing } from '../scene/drawing.ts';
import type { ModelClient, RemoteDocument } from '../document/client.ts';
import type { Chunk } from '../meshing/chunks.ts';
import type { Detail } from '../document/detail.ts';
import type { FindingView, Revision } from '../document/document.ts';
import type { Mesher } from '../meshing/mesher.ts';
import type { Overview } from '../document/overview.ts';

/** The workers behind one open file. */
export interface Session {
  /** Different for each file opened. */
  serial: number;
  name: string;
  client: ModelClient;
  document: RemoteDocument;
  /** For the quick jobs: own geometry, and what an edit has changed. */
  mesher: Mesher;
  /** For whole models, each of which gets a worker of its own. */
  running: Set<Mesher>;
}

/** An edit that is being shown before the worker has drawn it. */
export interface Draft {
  entity: Entity;
  /** The link's matrix as the meshes on screen have it. */
  drawn: number[] | null;
}

/** A lesson's question about the open model. */
export interface Task {
  prompt: string;
  /** The address of the lesson. */
  back: string;
  judge: (link: Link) => { solved: boolean; message: string };
}

export type Mode = 'model' | 'paired' | 'web-ifc' | 'compare';

export interface InspectorState {
  session: Session | null;
  overview: Overview | null;
  /** A file being read. The open one stays until it is. */
  opening: { name: string; fraction: number; cancel: () => void } | null;
  failure: string | null;
  task: Task | null;

  /** The file as it was opened. */
  drawing: Drawing;
  /** Null once it is finished. */
  drawingProgress: number | null;
  /** The latest chunk of a drawing that is still under way. */
  arriving: Chunk | null;
  drawingFailure: string | null;
  /** What edits have changed, drawn again. The same elements of `drawing` become ghosts. */
  revised: { drawing: Drawing; ids: ReadonlySet<number> };
  revision: Revision;
  findings: FindingView[] | null;

  detail: Detail | null;
  own: Drawing;
  linkIndex: number | null;
  reach: Record<Scope, number[]> | null;
  scope: Scope;
  draft: Draft | null;
  clicked: Triple | null;
  flagged: ReadonlySet<number> | null;
  /** The entities visited in the source panel; the last is shown. */
  trail: number[];

  mode: Mode;
  leftTab: string;
  rightTab: string;
  hidden: ReadonlySet<number>;
  isolated: ReadonlySet<number> | null;
  xray: boolean;
  plan: boolean;
  showMirrored: boolean;
  /** A new object makes the camera go to these elements. */
  focus: { ids: ReadonlySet<number> } | null;
}

export const NOTHING_OPEN: InspectorState = {
  session: null,
  overview: null,
  opening: null,
  failure: null,
  task: null,
  drawing: NO_DRAWING,
  drawingProgress: null,
  arriving: null,
  drawingFailure: null,
  revised: { drawing: NO_DRAWING, ids: new Set() },
  revision: {
    serial: 0,
    canUndo: false,
    canRedo: false,
    unsaved: false,
    diff: [],
    diffLength: 0,
    readings: CHOSEN_READINGS,
    changed: [],
  },
  findings: null,
  detail: null,
  own: NO_DRAWING,
  linkIndex: null,
  reach: null,
  scope: 'one',
  draft: null,
  clicked: null,
  flagged: null,
  trail: [],
  mode: 'model',
  leftTab: 'tree',
  rightTab: 'chain',
  hidden: new Set(),
  isolated: null,
  xray: false,
  plan: false,
  showMirrored: false,
  focus: null,
};

export const useInspector = create<InspectorState>(() => NOTHING_OPEN);
export const inspector = useInspector.getState;
export const setInspector = useInspector.setState;

// A drawing that has left the state gives its GPU buffers back.
useInspector.subscribe((now, before) => {
  const drawingsOf = (state: InspectorState): Drawing[] => [state.drawing, state.revised.drawing, state.own];
  for (const drawing of drawingsOf(before)) if (!drawingsOf(now).includes(drawing)) drawing.dispose();
});

/** For the parts of the screen that exist only while a file is open. */
export const SessionContext = createContext<{ session: Session; overview: Overview } | null>(null);

export function useSession(): { session: Session; overview: Overview } {
  const open = useContext(SessionContext);
  if (!open) throw new Error('No file is open.');
  return open;
}
