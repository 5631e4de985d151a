import { MapPin } from 'lucide-react';
import { useCallback, useMemo, type ReactNode } from 'react';
import type { PlanSnap } from '../../../core/exchange/plans/laid.ts';
import type { MapPlan } from '../../ui/locator-plans.ts';
import { showsLayerOf } from '../workspace/plan-state.ts';
import { useShallow } from 'zustand/react/shallow';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/hooks.ts';
import { Locator } from '../../ui/Locator.tsx';
import { claimedIn } from '../place/form.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import { useOverlays } from './overlays.ts';

/** The footprints of the other models that are shown. */
function useNeighbours(): LonLat[][] {
  const { session } = useSession();
  const others = useWorkspace(
    useShallow(({ models }) => models.filter((model) => model.visible && model.session !== session)),
  );
  const { value } = useAnswer(
    () => Promise.all(others.map((other) => other.session.document.whereabouts())),
    others.map((other) => `${other.session.serial}.${other.revision.serial}`).join(),
  );
  return (value ?? []).flatMap(({ map }) => (map ? [map.footprint] : []));
}

/** The models on the large map. A form that is placing the active one shows it where it would go. */
export function MapView(): ReactNode {
  const { value: whereabouts, error } = useDocument((document) => document.whereabouts());
  const neighbours = useNeighbours();
  const outline = useDocument((document) => document.outline()).value?.onEarth;
  const open = useWorkspace((state) => state.plans);
  const request = useWorkspace((state) => state.planPick);
  const plans = useMemo(
    () =>
      open.flatMap((plan) =>
        plan.visible && plan.laying?.onEarth
          ? { plan, laid: plan.laying.onEarth, shows: showsLayerOf(plan) }
          : [],
      ),
    [open],
  );
  const onSnap = useCallback(
    (snapped: MapPlan, snap: PlanSnap) =>
      request?.answer({ plan: plans.find((each) => each === snapped)!.plan, snap }),
    [request, plans],
  );
  const proposed = useOverlays((all) => Object.values(all).find(({ map }) => map)?.map);
  if (!whereabouts)
    return error ? <Notice tone="error">{error}</Notice> : <p className="empty">Measuring the model…</p>;
  const footprint = whereabouts.map?.footprint ?? [];
  const claimed = claimedIn(whereabouts);
  return (
    <div className="map-view">
      <Locator
        large
        close
        label="Map"
        footprint={footprint}
        area={whereabouts.map?.area ?? null}
        claimed={claimed}
        ghosts={proposed ? [footprint, ...neighbours] : neighbours}
        outline={outline}
        plans={plans}
        onSnap={request ? onSnap : undefined}
        {...proposed}
      />
      {request && (
        <div className="view-note pick-prompt">
          <output>{request.prompt}</output>
          <Button onClick={workspace.picking.cancel}>Cancel</Button>
        </div>
      )}
      {!proposed && footprint.length === 0 && (
        <div className="view-note">
          This model is on no map.{claimed && ' The ring is where its site says that it is.'}
          <Button icon={MapPin} onClick={() => workspace.forms.open('georeference')}>
            Put it on the map
          </Button>
        </div>
      )}
    </div>
  );
}
