import type { ComponentType } from 'react';
import { isTransformLink, transformLink, type Chain, type ChainLink } from '../../core/chain/links.ts';
import { tidy } from '../../core/text/wording.ts';
import type { OffsetCurve } from '../../core/geometry/curves/entities.ts';
import type { Join } from '../../core/geometry/curves/offset.ts';
import { LAST_STAGE } from '../../core/geometry/stages.ts';
import { spaceOf, type Operator2D, type TransformEntity } from '../../core/geometry/transform.ts';
import type { CoordinateOperation } from '../../core/ifc/entities/coordinate-operations.ts';
import { isOffsetCurve } from '../../core/ifc/entities/curves.ts';
import { isTransform } from '../../core/ifc/entities/transforms.ts';
import { DEGREE, METRE, type Unit } from '../../core/ifc/units.ts';
import type { Pose } from '../scene/rig.ts';
import type { ShapeSource } from '../scene/shapes.ts';

// This is what a share link holds. A change here needs a new link version and a migration in link.ts.

interface Common {
  /** The open tab. */
  panel: string;
  snap: boolean;
  /** Null to fit. */
  camera: Pose | null;
}

export interface ChainState extends Common, Chain {
  kind: 'chain';
  /** The link that has the form and the handles. */
  chosen: number;
  shape: ShapeSource;
  /** How long one unit of the shape is, so that it can be seen beside an origin in millimetres. */
  size: number;
  ghost: boolean;
  /** Draw the grid that the chain carries, and its unit square or cube. */
  carried: boolean;
  box: boolean;
  /** Look straight down. */
  plan: boolean;
  probe: readonly number[];
  stage: number;
}

export interface OffsetState extends Common {
  kind: 'offset';
  entity: OffsetCurve;
  angleUnit: Unit;
  /** Over which a basis without ends is drawn. */
  range: readonly [number, number];
  tolerance: number;
  join: Join;
  trimLoops: boolean;
  family: boolean;
  /** From 0 to 1 over the basis curve's parameter. */
  probe: number;
  operator: Operator2D | null;
}

export interface MapState extends Common {
  kind: 'map';
  entity: CoordinateOperation;
  projectUnit: Unit;
  /** In project units. */
  probe: readonly number[];
  stage: number;
}

export type LabState = ChainState | OffsetState | MapState;
export type LabKind = LabState['kind'];
/** One that makes sense by itself. */
export type LoneEntity = TransformEntity | OffsetCurve | CoordinateOperation;
export type LabEntity = ChainLink['entity'] | OffsetCurve;

export interface LabProps<S extends LabState> {
  state: S;
  onChange: (state: S) => void;
}

export interface Preset<S extends LabState> {
  name: string;
  /** What to notice. */
  about: string;
  state: S;
}

export interface ViewProps<S extends LabState> extends LabProps<S> {
  /** It is a figure in a page that scrolls. */
  inPage?: boolean;
  /** The attributes that have handles; by default all. */
  fields?: readonly string[];
  /** Shown as a ghost to match. */
  target?: S;
  /** Keeps the result back, for a prediction. */
  concealed?: boolean;
  /** One pane in place of the pair. */
  pane?: 'result';
  /** Where the learner expects the probe to land. */
  guess?: readonly number[] | null;
  /** What has not been taught yet. */
  hide?: readonly ('scales' | 'sense' | 'badge' | 'given' | 'mirror' | 'axes' | 'trail' | 'box')[];
}

/** What each of the three labs brings to the screen that they share. */
export interface LabModule<S extends LabState> {
  presets: readonly Preset<S>[];
  Form: ComponentType<LabProps<S>>;
  /** The part of the form that a figure needs: the attributes in `fields`, or all that shapes its picture. */
  Fields: ComponentType<LabProps<S> & Pick<ViewProps<S>, 'fields'>>;
  View: ComponentType<ViewProps<S>>;
  /** The strip under the picture. */
  Controls: ComponentType<LabProps<S>>;
  panels: readonly { id: string; title: string; Panel: ComponentType<LabProps<S>> }[];
}

export const LAST_MAP_STAGE = 4;
export const FIRST_PANEL = 'derivation';
const COMMON: Common = { panel: FIRST_PANEL, snap: true, camera: null };

/** A lone link plays its own three parts, and several play one after another. */
export const lastStageOf = (links: readonly ChainLink[]): number =>
  links.length === 1 ? LAST_STAGE : links.length;

/** 2 if every link stays in the plane. */
export const spaceOfChain = (links: readonly ChainLink[]): 2 | 3 =>
  links.every((link) => isTransformLink(link) && spaceOf(link.entity) === 2) ? 2 : 3;

export function chainState(links: readonly ChainLink[], settings: Partial<ChainState> = {}): ChainState {
  const size = settings.size ?? 1;
  return {
    ...COMMON,
    kind: 'chain',
    links,
    chosen: 0,
    lengthUnit: METRE,
    angleUnit: DEGREE,
    shape: 'f',
    size,
    ghost: true,
    carried: true,
    box: true,
    plan: false,
    probe: [1.3 * size, 2 * size, 0],
    stage: lastStageOf(links),
    ...settings,
  };
}

/** A chain of one operator or axis placement. */
export const operatorState = (entity: TransformEntity, settings: Partial<ChainState> = {}): ChainState =>
  chainState([transformLink(entity)], settings);

export const chosenLink = ({ links, chosen }: ChainState): ChainLink => links[chosen]!;

export const withLink = (state: ChainState, link: ChainLink): ChainState => ({
  ...state,
  links: state.links.with(state.chosen, link),
});

/** The one that the form shows. */
export const entityOf = (state: LabState): LabEntity =>
  state.kind === 'chain' ? chosenLink(state).entity : state.entity;

/** Of a chain whose chosen link is known to be an operator or an axis placement. */
export const transformOf = (state: ChainState): TransformEntity => entityOf(state) as TransformEntity;

/** `entity` is of the same kind as the one that it replaces. */
export const withEntity = <S extends LabState>(state: S, entity: LabEntity): S =>
  state.kind === 'chain'
    ? (withLink(state, { ...chosenLink(state), entity } as ChainLink) as S)
    : { ...state, entity };

/** What a state is about. It is the same object until that is edited. */
export const subjectOf = (state: LabState): object => (state.kind === 'chain' ? state.links : state.entity);

/** The round number of a unit that is nearest to a metre. */
export const sizeIn = (length: Unit): number => 10 ** Math.round(Math.log10(1 / length.size));

export function offsetState(entity: OffsetCurve, settings: Partial<OffsetState> = {}): OffsetState {
  return {
    ...COMMON,
    kind: 'offset',
    entity,
    angleUnit: DEGREE,
    range: [0, 1],
    tolerance: 0.005,
    join: 'round',
    trimLoops: false,
    family: false,
    probe: 0.3,
    operator: null,
    ...settings,
  };
}

export function mapState(entity: CoordinateOperation, settings: Partial<MapState> = {}): MapState {
  const projectUnit = settings.projectUnit ?? METRE;
  return {
    ...COMMON,
    kind: 'map',
    entity,
    projectUnit,
    probe: [20 / projectUnit.size, 10 / projectUnit.size, 0],
    stage: LAST_MAP_STAGE,
    ...settings,
  };
}

/** The probe stays on the same corner of the house. */
export const withProjectUnit = (state: MapState, projectUnit: Unit): MapState => ({
  ...state,
  projectUnit,
  probe: state.probe.map((value) => tidy((value * state.projectUnit.size) / projectUnit.size)),
});

/** The lab for an entity out of a file, sized for that file's units. */
export function stateFor(entity: LoneEntity, length: Unit = METRE, angle: Unit = DEGREE): LabState {
  const size = sizeIn(length);
  if (isTransform(entity)) return operatorState(entity, { size, lengthUnit: length });
  return isOffsetCurve(entity)
    ? offsetState(entity, { angleUnit: angle, tolerance: 0.005 * size })
    : mapState(entity, { projectUnit: length });
}
