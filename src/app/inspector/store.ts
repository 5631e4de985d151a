import { createContext, useContext } from 'react';
import { create } from 'zustand';
import type { FrameName } from '../../core/compare/common-frame.ts';
import type { ModelClient } from '../document/client.ts';
import type { Detail } from '../document/detail.ts';
import type { Link } from '../../core/explain/chain.ts';
import type { Triple } from '../../core/geometry/vectors.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';
import type { Mesher } from '../meshing/mesher.ts';
import type { Scope } from '../../core/operations/link.ts';
import { NO_DRAWING, type Drawing } from '../scene/drawing.ts';
import { JUST_OPENED, type ModelState, type Session } from './model-state.ts';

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

export type Mode = 'model' | 'paired' | 'web-ifc';

/** The workers that the open files share. */
export interface Workspace {
  serial: number;
  client: ModelClient;
  mesher: Mesher;
  /** It holds our own models, which the user's have nothing to do with. */
  isSample: boolean;
}

/** What is selected. It is always of the active model. */
export interface Selection {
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
}

export interface InspectorState extends Selection {
  workspace: Workspace | null;
  models: readonly ModelState[];
  /** The model that the panels show and edit. The view is in its project coordinates. */
  active: Session | null;
  /** The model that the others are held against. */
  reference: Session | null;
  /** Where models are brought together: on the map, if both are georeferenced. */
  frame: FrameName;
  /** A file being read. What is open stays until it is. */
  opening: { name: string; fraction: number; cancel: () => void } | null;
  failures: readonly string[];
  task: Task | null;

  mode: Mode;
  leftTab: string;
  rightTab: string;
  xray: boolean;
  plan: boolean;
  showMirrored: boolean;
  /** A new object makes the camera go to these elements of the active model; with none, to all that is shown. */
  focus: { ids: ReadonlySet<number> } | null;
}

export const NOTHING_SELECTED: Selection = {
  detail: null,
  own: NO_DRAWING,
  linkIndex: null,
  reach: null,
  scope: 'one',
  draft: null,
  clicked: null,
  flagged: null,
  trail: [],
};

export const NOTHING_OPEN: InspectorState = {
  ...NOTHING_SELECTED,
  workspace: null,
  models: [],
  active: null,
  reference: null,
  frame: 'map',
  opening: null,
  failures: [],
  task: null,
  mode: 'model',
  leftTab: 'tree',
  rightTab: 'chain',
  xray: false,
  plan: false,
  showMirrored: false,
  focus: null,
};

export const useInspector = create<InspectorState>(() => NOTHING_OPEN);
export const inspector = useInspector.getState;
export const setInspector = useInspector.setState;

/** By default the active one. Undefined once it is closed. */
export const modelOf = (session = inspector().active, { models } = inspector()): ModelState | undefined =>
  models.find((model) => model.session === session);

/** Does nothing once the model is closed. */
export function setModel(session: Session, changes: Partial<ModelState>): void {
  if (!modelOf(session)) return;
  setInspector(({ models }) => ({
    models: models.map((model) => (model.session === session ? { ...model, ...changes } : model)),
  }));
}

// A drawing that has left the state gives its GPU buffers back.
useInspector.subscribe((now, before) => {
  const drawingsOf = ({ models, own }: InspectorState): Drawing[] => [
    own,
    ...models.flatMap(({ drawing, revised }) => [drawing, revised.drawing]),
  ];
  const kept = new Set(drawingsOf(now));
  for (const drawing of drawingsOf(before)) if (!kept.has(drawing)) drawing.dispose();
});

type OpenModel = Pick<ModelState, 'session' | 'overview'>;

/** The model that a part of the screen is about: the active one, unless that part provides another. */
export const SessionContext = createContext<OpenModel | null>(null);

export function useSession(): OpenModel {
  const open = useContext(SessionContext);
  if (!open) throw new Error('No file is open.');
  return open;
}

/** Selects from the state of the model in `SessionContext`. */
export function useModel<T>(selector: (model: ModelState) => T): T {
  const open = useSession();
  // A model that has just been closed is still asked once, before its part of the screen goes.
  return useInspector((state) => selector(modelOf(open.session, state) ?? { ...JUST_OPENED, ...open }));
}
