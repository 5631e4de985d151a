import { useState, type ReactNode } from 'react';
import { NEAR_METRES, type PlanCoordinates } from '../../../core/exchange/plans/coordinates.ts';
import { describeLeftOut } from '../../../core/exchange/plans/plan.ts';
import { LENGTH_UNITS, lengthUnitOfSize, pluralOf } from '../../../core/ifc/units.ts';
import { countOf, formatCount, formatMetres } from '../../../core/text/wording.ts';
import { CrsSearch } from '../../lab/map/CrsSearch.tsx';
import { Button } from '../../ui/Button.tsx';
import { Select } from '../../ui/controls.tsx';
import { workspace } from '../store.ts';
import type { Laying, OpenPlan } from '../workspace/plan-state.ts';

const MAX_LAYERS = 300;
const IN_DEGREES = 'EPSG:4326';

function Layers({ open: { serial, plan, hiddenLayers } }: { open: OpenPlan }): ReactNode {
  const toggle = (layer: number, isOn: boolean): void =>
    workspace.plans.set(serial, {
      hiddenLayers: isOn ? hiddenLayers.filter((other) => other !== layer) : [...hiddenLayers, layer],
    });
  return (
    <details className="more">
      <summary>{countOf(plan.layers.length, 'layer')}</summary>
      {plan.layers.length > 3 && (
        <Button
          onClick={() =>
            workspace.plans.set(serial, {
              hiddenLayers: hiddenLayers.length > 0 ? [] : [...plan.layers.keys()],
            })
          }
        >
          {hiddenLayers.length > 0 ? 'Show all' : 'Hide all'}
        </Button>
      )}
      {plan.layers.slice(0, MAX_LAYERS).map(({ name, count }, layer) => (
        <label key={name} className="plan-layer">
          <input
            type="checkbox"
            checked={!hiddenLayers.includes(layer)}
            onChange={({ target }) => toggle(layer, target.checked)}
          />
          <span title={name}>{name}</span>
          <span className="hint">{formatCount(count)}</span>
        </label>
      ))}
      {plan.layers.length > MAX_LAYERS && <p className="hint">The first {MAX_LAYERS} are listed.</p>}
    </details>
  );
}

function Coordinates({ serial, coordinates }: { serial: number; coordinates: PlanCoordinates }): ReactNode {
  const choose = (changes: Partial<PlanCoordinates>): void =>
    workspace.plans.set(serial, { chosen: { ...coordinates, ...changes } });
  const units = [...new Set([...LENGTH_UNITS.map(({ size }) => size), coordinates.metres])];
  return (
    <>
      <CrsSearch label="The plan’s CRS" onChoose={({ code }) => choose({ crs: `EPSG:${code}` })} />
      {coordinates.crs !== null && (
        <Button onClick={() => choose({ crs: null })}>Use project coordinates</Button>
      )}
      <Select
        label="The plan’s unit"
        value={String(coordinates.metres)}
        options={units.map((size) => [String(size), `In ${pluralOf(lengthUnitOfSize(size))}`])}
        onChange={(size) => choose({ metres: Number(size) })}
      />
    </>
  );
}

/** What the user should know of where it has landed. */
function doubtAbout({ inModel, gap, reason }: Laying): string | null {
  if (!inModel) return 'The model is on no map, so this is shown on the map alone.';
  if (inModel.lost > 0)
    return `${countOf(inModel.lost, 'part')} of it cannot be projected, and ${inModel.lost > 1 ? 'are' : 'is'} not drawn.`;
  return gap > NEAR_METRES && reason === null && Number.isFinite(gap)
    ? `It lies ${formatMetres(Math.round(gap))} from the model.`
    : null;
}

/** What a plan's numbers are taken to mean, its layers, and what of it is left out. */
export default function PlanDetails({ open }: { open: OpenPlan }): ReactNode {
  const { serial, plan, laying } = open;
  const [isChanging, setChanging] = useState(false);
  if (!laying) return <output className="hint plan-details">Laying it…</output>;
  const { coordinates, reason, inModel } = laying;
  const unit = pluralOf(lengthUnitOfSize(coordinates.metres));
  const show = (): void =>
    workspace.set(inModel ? { mode: 'model', framed: workspace.plans.boundsOf(open) } : { mode: 'map' });
  const remarks = [
    reason,
    doubtAbout(laying),
    ...plan.notes,
    plan.leftOut.length > 0 && describeLeftOut(plan.leftOut),
  ].filter(Boolean);
  return (
    <div className="plan-details">
      <p>
        {coordinates.crs === IN_DEGREES
          ? 'In WGS 84'
          : `In ${coordinates.crs ?? 'project coordinates'}, in ${unit}`}
      </p>
      {remarks.length > 0 && <p className="hint">{remarks.join(' ')}</p>}
      <div className="actions">
        <Button onClick={show}>Go to it</Button>
        <Button aria-expanded={isChanging} onClick={() => setChanging(!isChanging)}>
          CRS and unit
        </Button>
      </div>
      {isChanging && <Coordinates serial={serial} coordinates={coordinates} />}
      <Layers open={open} />
    </div>
  );
}
