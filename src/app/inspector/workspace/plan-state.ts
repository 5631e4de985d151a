import type { PlanCoordinates } from '../../../core/exchange/plans/coordinates.ts';
import type { LaidPlan } from '../../../core/exchange/plans/laid.ts';
import type { Plan } from '../../../core/exchange/plans/plan.ts';

/** What the user has set for a plan. It is kept in the browser. */
export interface PlanSettings {
  /** Null while they are guessed. */
  chosen: PlanCoordinates | null;
  visible: boolean;
  /** By their places among the plan's layers. */
  hiddenLayers: readonly number[];
}

/** Where a plan lies, given its coordinates and the reference model. */
export interface Laying {
  coordinates: PlanCoordinates;
  /** Why those coordinates, if they are guessed. */
  reason: string | null;
  /** In the reference's project coordinates, at `height`. Null if the plan is on a map that the model is not on. */
  inModel: LaidPlan | null;
  height: number;
  /** In metres, from the model; Infinity if they share no coordinates. */
  gap: number;
  /** In longitude and latitude. */
  onEarth: LaidPlan | null;
}

export interface OpenPlan extends PlanSettings {
  serial: number;
  file: File;
  plan: Plan;
  /** Null until it has been laid. */
  laying: Laying | null;
}

export const showsLayerOf = ({
  hiddenLayers,
}: Pick<PlanSettings, 'hiddenLayers'>): ((layer: number) => boolean) => {
  const hidden = new Set(hiddenLayers);
  return (layer) => !hidden.has(layer);
};
