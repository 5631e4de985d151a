import { Matrix4, type Box3, type Plane } from 'three';
import type { FrameName } from '../../../core/compare/common-frame.ts';
import type { Link } from '../../../core/explain/chain.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import type { Scope } from '../../../core/operations/link.ts';
import type { Detail } from '../../document/detail.ts';
import type { SketchKind } from '../../meshing/sketch.ts';
import type { PlanSnap } from '../../../core/exchange/plans/laid.ts';
import type { OpenPlan } from './plan-state.ts';
import { NO_DRAWING, type Drawing } from '../../scene/drawing.ts';
import type { ModelState, Session, Sketched } from './model-state.ts';
import type { Reader, Tessellator } from './services.ts';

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
  /** Null if the question is not about one link. */
  judge: ((link: Link) => { solved: boolean; message: string }) | null;
}

export interface PickedPoint {
  session: Session;
  /** In that model's project coordinates and units. */
  point: Triple;
  /** Null on a site plan. */
  elementId: number | null;
  /** A point on a line is square if it is the nearest to where a measurement starts. */
  snap: 'corner' | 'edge' | 'square' | 'surface';
  /** Of the face under the pointer, if there is one. */
  normal: Triple | null;
}

export interface PickRequest {
  prompt: string;
  /** The only model that may be picked. */
  within?: Session | undefined;
  answer: (picked: PickedPoint | null) => void;
}

/** A point of a site plan is asked for, on the map. */
export interface PlanPickRequest {
  prompt: string;
  answer: (picked: { plan: OpenPlan; snap: PlanSnap } | null) => void;
}

/** What the centre of the screen shows. */
export type Mode = 'model' | 'map' | 'paired' | 'web-ifc';
export type Tab = 'check' | 'explain' | 'place' | 'changes';

/** The workers that the open files share. */
export interface Workers {
  serial: number;
  reader: Reader;
  mesher: Tessellator;
  /** They hold our own models, which the user's have nothing to do with. */
  isSample: boolean;
}

/** How the keeping of a copy in the browser stands. */
export interface Keeping {
  /** Why not all of it could be kept; null if it is. */
  trouble: string | null;
}

/** How far the holding of the models against each other has got. */
export type Comparing =
  | { phase: 'running'; fraction: number }
  | { phase: 'done' }
  /** By the user, or by a failure. */
  | { phase: 'stopped'; failure: string | null };

/** What is selected. It is always of the active model. */
export interface Selected {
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

/** What the model view's own tools have set. Places are in the active model's project coordinates. */
export interface ViewState {
  mode: Mode;
  xray: boolean;
  plan: boolean;
  showMirrored: boolean;
  /** A new object makes the camera go to these elements of the active model; with none, to all that is shown. */
  focus: { ids: ReadonlySet<number> } | null;
  /** A new box makes the camera take it in. */
  framed: Box3 | null;
  /** A new object turns the camera to look from there. */
  aim: { from: Triple } | null;
  /** What lies on the side of its normal is cut away. */
  section: Plane | null;
  /** The storey that Plan cuts: null to follow the selection, and 0 for no cut. */
  storey: number | null;
  /** The ends of the measurement so far; null when not measuring. */
  measured: PickedPoint[] | null;
  hiddenKinds: ReadonlySet<SketchKind>;
  /** Also the axes and footprints of elements that have solids. */
  everyLine: boolean;
  /** For each model, the elements that hide the selection. */
  veiled: ReadonlyMap<Session, ReadonlySet<number>>;
  /** The point that the user is being asked for. */
  pick: PickRequest | null;
  planPick: PlanPickRequest | null;
  /** What a click would give for it. */
  hover: PickedPoint | null;
  /** The selection on its way along its chain. `time` is in legs, and `linkIndex` is the link being played. */
  walk: { time: number; isPlaying: boolean; linkIndex: number | null } | null;
}

export interface WorkspaceState extends Selected, ViewState {
  workers: Workers | null;
  models: readonly ModelState[];
  plans: readonly OpenPlan[];
  /** A model is in the picture once it has a sketch, which is after web-ifc has finished with it. */
  sketches: ReadonlyMap<Session, Sketched>;
  /** The model that the panels show and edit. The view is in its project coordinates. */
  active: Session | null;
  /** The model that is taken to be in the right place. */
  reference: Session | null;
  /** The user chose the reference, so no verdict replaces it. */
  isReferenceChosen: boolean;
  /** Where models are brought together: on the map, if both are georeferenced. */
  frame: FrameName;
  comparing: Comparing;
  /** A file being read. What is open stays until it is. */
  opening: { name: string; fraction: number; cancel: () => void } | null;
  failures: readonly string[];
  /** Null until the first try. */
  keeping: Keeping | null;
  task: Task | null;
  tab: Tab;
  /** The file's own lines are shown in place of the tab. */
  isSourceOpen: boolean;
}

export const NOTHING_SELECTED: Selected = {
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

export const NOTHING_OPEN: WorkspaceState = {
  ...NOTHING_SELECTED,
  workers: null,
  models: [],
  plans: [],
  sketches: new Map(),
  active: null,
  reference: null,
  isReferenceChosen: false,
  frame: 'map',
  comparing: { phase: 'done' },
  opening: null,
  failures: [],
  keeping: null,
  task: null,
  tab: 'check',
  isSourceOpen: false,
  mode: 'model',
  xray: false,
  plan: false,
  showMirrored: false,
  focus: null,
  framed: null,
  planPick: null,
  aim: null,
  section: null,
  storey: null,
  measured: null,
  hiddenKinds: new Set(),
  everyLine: false,
  veiled: new Map(),
  pick: null,
  hover: null,
  walk: null,
};

/** By default the active one. Undefined once it is closed. */
export const modelIn = (state: WorkspaceState, session = state.active): ModelState | undefined =>
  state.models.find((model) => model.session === session);

/** From one model's project coordinates to another's. */
export function matrixBetween(from: ModelState | undefined, to: ModelState | undefined): Matrix4 {
  return from && to && from !== to
    ? to.toReference.clone().invert().multiply(from.toReference)
    : new Matrix4();
}

export const drawingsIn = ({ models, own, sketches }: WorkspaceState): Drawing[] => [
  own,
  ...models.flatMap(({ drawing, revised }) => [drawing, revised.drawing]),
  ...[...sketches.values()].flatMap(({ lines, standIns }) => [
    standIns,
    ...lines.map(({ drawing }) => drawing),
  ]),
];

/** A change of state with all that follows from it, so that no part of the screen sees it half made. */
export function settled(before: WorkspaceState, changes: Partial<WorkspaceState>): WorkspaceState {
  const now = { ...before, ...changes };
  if (now.workers !== before.workers) return now;
  if (now.tab !== before.tab && changes.isSourceOpen === undefined) now.isSourceOpen = false;
  if (now.mode === 'paired' && !now.detail) now.mode = 'model';
  if (now.active !== before.active) {
    now.storey = null;
    now.section &&= now.section
      .clone()
      .applyMatrix4(matrixBetween(modelIn(before), modelIn(before, now.active)));
  }
  if (now.models.length < before.models.length) {
    now.veiled = NOTHING_OPEN.veiled;
    now.sketches = new Map([...now.sketches].filter(([session]) => modelIn(now, session)));
    // A point that is asked for, or the ends of a measurement, may have been in the model that was closed.
    now.pick = null;
    if (!modelIn(now, now.reference)) Object.assign(now, { reference: now.active, isReferenceChosen: false });
  }
  if (now.mode !== before.mode && now.pick === before.pick) now.pick = null;
  if (now.mode !== 'map' || now.tab !== 'place') now.planPick = null;
  if (!now.pick) now.hover = null;
  // Choosing, editing or looking at anything else ends a walk.
  if (
    now.detail !== before.detail ||
    now.mode !== 'model' ||
    now.tab !== 'explain' ||
    now.isSourceOpen ||
    now.linkIndex !== null
  )
    now.walk = null;
  return now;
}

/** How many models are open, once all of them are in the picture and have their verdicts; until then, 0. */
export const settledModelsIn = ({ models, opening, sketches, comparing }: WorkspaceState): number =>
  !opening && comparing.phase !== 'running' && models.every(({ session }) => sketches.has(session))
    ? models.length
    : 0;
