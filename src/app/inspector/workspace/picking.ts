import type { Session } from './model-state.ts';
import type { PickedPoint, PlanPickRequest } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** How a panel asks the model view for a point. */
export class Picking {
  constructor(private readonly workspace: StateOwner) {}

  /** The point snaps to corners and edges. Null if the user cancels, or another point is asked for. */
  pickPoint(prompt: string, within?: Session): Promise<PickedPoint | null> {
    return new Promise((resolve) => {
      const answer = (picked: PickedPoint | null): void => {
        resolve(picked);
        if (this.workspace.state.pick?.answer === answer) this.cancel();
      };
      this.workspace.set({ mode: 'model', pick: { prompt, within, answer }, hover: null });
    });
  }

  /** On the map, which can show a plan before the model has a place on it. */
  pickOnPlan(prompt: string): Promise<Parameters<PlanPickRequest['answer']>[0]> {
    return new Promise((resolve) => {
      const answer: PlanPickRequest['answer'] = (picked) => {
        resolve(picked);
        if (this.workspace.state.planPick?.answer === answer) this.cancel();
      };
      this.workspace.set({ mode: 'map', planPick: { prompt, answer } });
    });
  }

  readonly cancel = (): void => this.workspace.set({ pick: null, planPick: null });
}
