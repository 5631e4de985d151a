import type { ComponentType } from 'react';
import { tidy } from '../../core/text/wording.ts';
import type { OffsetCurve } from '../../core/geometry/curves/entities.ts';
import type { Join } from '../../core/geometry/curves/offset.ts';
import { LAST_STAGE } from '../../core/geometry/stages.ts';
import type { Operator2D, TransformEntity } from '../../core/geometry/transform.ts';
import type { CoordinateOperation } from '../../core/ifc/entities/coordinate-operations.ts';
import { isOffsetCurve } from '../../core/ifc/entities/curves.ts';
import { isTransform } from '../../core/ifc/entities/transforms.ts';
import { DEGREE, METRE, type Unit } from '../../core/ifc/units.ts';
import type { Pose } from '../scene/rig.ts';
import type { ShapeName } from '../scene/shapes.ts';

// This is what a share link holds. A change here needs a new link version and a migration in link.ts.

interface Common {
  /** The open tab. */
  panel: string;
  snap: boolean;
  /** Null to fit. */
  camera: Pose | null;
}

export interface OperatorState extends Common {
  kind: 'operator';
  entity: TransformEntity;
  shape: ShapeName;
  /** How long one unit of the shape is, so that it can be seen beside an origin in millimetres. */
  size: number;
  ghost: boolean;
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

export type LabState = OperatorState | OffsetState | MapState;
export type LabKind = LabState['kind'];
export type LabEntity = LabState['entity'];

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
  hide?: readonly ('scales' | 'sense' | 'badge' | 'given' | 'mirror')[];
}

/** What each of the three labs brings to the screen that they share. */
export interface LabModule<S extends LabState> {
  presets: readonly Preset<S>[];
  Form: ComponentType<LabProps<S>>;
  /** The part of the form that an embed needs. */
  Fields: ComponentType<LabProps<S>>;
  View: ComponentType<ViewProps<S>>;
  /** The strip under the picture. */
  Controls: ComponentType<LabProps<S>>;
  panels: readonly { id: string; title: string; Panel: ComponentType<LabProps<S>> }[];
}

export const LAST_MAP_STAGE = 4;
export const FIRST_PANEL = 'derivation';
const COMMON: Common = { panel: FIRST_PANEL, snap: true, camera: null };

export function operatorState(entity: TransformEntity, settings: Partial<OperatorState> = {}): OperatorState {
  const size = settings.size ?? 1;
  return {
    ...COMMON,
    kind: 'operator',
    entity,
    shape: 'f',
    size,
    ghost: true,
    probe: [1.3 * size, 2 * size, 0],
    stage: LAST_STAGE,
    ...settings,
  };
}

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
export function stateFor(entity: LabEntity, length: Unit = METRE, angle: Unit = DEGREE): LabState {
  const size = 10 ** Math.round(Math.log10(1 / length.size));
  if (isTransform(entity)) return operatorState(entity, { size });
  return isOffsetCurve(entity)
    ? offsetState(entity, { angleUnit: angle, tolerance: 0.005 * size })
    : mapState(entity, { projectUnit: length });
}
