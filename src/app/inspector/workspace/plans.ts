import { Box3, Vector3 } from 'three';
import { refuseUnread } from '../../../core/exchange/plans/formats.ts';
import { diagonalOf } from '../../../core/geometry/boxes.ts';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import type { Fresh } from './latest.ts';
import { showsLayerOf, type OpenPlan, type PlanSettings } from './plan-state.ts';
import { modelIn } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** In metres: a model whose middle is within this of height 0 has its plans drawn there. */
const NEAR_ZERO_METRES = 30;

/** The site plans that are open beside the models. */
export class Plans {
  private serial = 0;

  constructor(private readonly workspace: StateOwner) {
    workspace.follow(
      (state) =>
        state.plans.length > 0 && state.reference
          ? [
              state.reference,
              modelIn(state, state.reference)?.revision.serial,
              ...state.plans.flatMap(({ plan, chosen }) => [plan, chosen]),
            ]
          : null,
      (fresh) => this.lay(fresh),
    );
  }

  /** A file that cannot be read is named among the failures. */
  async add(file: File, settings?: PlanSettings): Promise<void> {
    const { workspace } = this;
    const { workers } = workspace.state;
    try {
      refuseUnread(file.name, file.size);
      if (!workers)
        throw new Error('A plan is drawn beside a model, so open an IFC file first, or together with it.');
      const plan = await workers.reader.api.readPlan(file);
      if (workspace.state.workers !== workers) return;
      const hiddenLayers = plan.layers.flatMap(({ isOff }, layer) => (isOff ? layer : []));
      const added = {
        serial: ++this.serial,
        file,
        plan,
        laying: null,
        chosen: null,
        visible: true,
        hiddenLayers,
        ...settings,
      };
      workspace.set(({ plans }) => ({ plans: [...plans, added] }));
    } catch (error) {
      workspace.set(({ failures }) => ({
        failures: [...failures, `${file.name} could not be opened. ${messageOf(error)}`],
      }));
    }
  }

  set(serial: number, changes: Partial<PlanSettings>): void {
    this.workspace.set(({ plans }) => ({
      plans: plans.map((open) => (open.serial === serial ? { ...open, ...changes } : open)),
    }));
  }

  close(serial: number): void {
    this.workspace.set(({ plans }) => ({ plans: plans.filter((open) => open.serial !== serial) }));
  }

  /** Around what is shown of a plan, in the view's coordinates. */
  boundsOf(open: OpenPlan): Box3 {
    const { inModel, height = 0 } = open.laying ?? {};
    const flat = inModel?.bounds(showsLayerOf(open));
    if (!flat || flat.isEmpty()) return new Box3();
    const box = new Box3(
      new Vector3(flat.min.x, flat.min.y, height),
      new Vector3(flat.max.x, flat.max.y, height),
    );
    return box.applyMatrix4(this.workspace.toView(this.workspace.state.reference!));
  }

  private async lay(fresh: Fresh): Promise<void> {
    const { workspace } = this;
    const [facts, geodesy, ways, { LaidPlan: Laid }] = await fresh(
      Promise.all([
        workspace.state.reference!.document.groundFacts(),
        loadGeodesy(),
        import('../../../core/exchange/plans/coordinates.ts'),
        import('../../../core/exchange/plans/laid.ts'),
      ]),
    );
    const ground = ways.groundOf(facts, geodesy);
    const height = Math.abs(facts.middle[2]) * facts.unit.size < NEAR_ZERO_METRES ? 0 : facts.middle[2];
    const before = workspace.state.plans;
    const plans = before.map((open): OpenPlan => {
      const { plan, chosen } = open;
      const { coordinates, reason } = chosen
        ? { coordinates: chosen, reason: null }
        : ways.guessCoordinates(plan, ground, geodesy);
      const [toModel, toEarth] = [
        ways.wayToModel(plan, coordinates, ground, geodesy),
        ways.wayToEarth(plan, coordinates, ground, geodesy),
      ];
      const [inModel, onEarth] = [toModel, toEarth].map((way) => way && new Laid(plan, way));
      return {
        ...open,
        laying: {
          coordinates,
          reason,
          height,
          gap: ways.gapBetween(plan, toModel, ground),
          inModel: inModel!,
          onEarth: onEarth!,
        },
      };
    });
    workspace.set({ plans });
    // A plan that has just come is brought into sight, unless the model would be a speck in it.
    const arrived = plans.find(({ laying }, at) => !before[at]!.laying && laying!.gap < ways.NEAR_METRES);
    const model = workspace.modelOf()!.drawing.bounds();
    const both = arrived && this.boundsOf(arrived).union(model);
    if (both && diagonalOf(both) < 20 * diagonalOf(model)) workspace.set({ framed: both });
  }
}
