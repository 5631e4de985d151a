import { middleOfPlan, NEAR_METRES } from '../../../core/exchange/plans/coordinates.ts';
import type { Crs } from '../../../core/map/crs/crs.ts';
import { workspace } from '../store.ts';
import type { OpenPlan } from '../workspace/plan-state.ts';

/** It names no CRS and lies far from the model, so it is on a map that has yet to be named. */
const isStray = ({ laying }: OpenPlan): boolean =>
  laying?.coordinates.crs === null && laying.gap > NEAR_METRES;

/** In metres: what the CRS should hold. */
export function coordinatesOfStray(plans: readonly OpenPlan[]): number[] | undefined {
  const stray = plans.find(isStray);
  return stray && middleOfPlan(stray.plan).map((value) => value * stray.laying!.coordinates.metres);
}

/** Asks for a point of a plan, and gives its easting, northing and height in a CRS, as they would be typed. */
export async function pickOnPlan(prompt: string, crs: Crs): Promise<string[] | null> {
  for (const { serial, plan } of workspace.state.plans.filter(isStray))
    workspace.plans.set(serial, { chosen: { crs: crs.identifier, metres: plan.unit?.size ?? crs.unitSize } });
  const picked = await workspace.picking.pickOnPlan(prompt);
  if (!picked) return null;
  const { coordinates } = picked.plan.laying!;
  const [x, y, z] = picked.snap.own.map((value) => (value * coordinates.metres) / crs.unitSize) as [
    number,
    number,
    number,
  ];
  const flat = coordinates.crs === crs.identifier ? [x, y] : crs.fromLonLat(picked.snap.point);
  if (!flat) throw new Error(`That point has no place in ${crs.label}.`);
  // A flat drawing has every point at height 0, which is no survey.
  return [...flat, z || NaN].map((value) => (Number.isNaN(value) ? '' : String(Number(value.toFixed(4)))));
}
