import type { ExportOptions, Exported } from '../../../core/exchange/export/export.ts';
import { groundFactsOf, type GroundFacts } from '../../../core/exchange/plans/coordinates.ts';
import type { PlanPoint } from '../../../core/geometry/solids/hull.ts';
import { perModel } from '../../../core/ifc/incremental.ts';
import { productsOf } from '../../../core/ifc/products.ts';
import { metresPerUnit } from '../../../core/ifc/units.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import { Refusal } from '../../../core/operations/operation.ts';
import { builtAmong, footprintOf } from '../../../core/placement/footprint.ts';
import type { Document } from '../document.ts';

export const groundFacts = ({ context }: Document): GroundFacts => groundFactsOf(context.model);

const ringsOf = perModel((model) =>
  footprintOf(model, builtAmong(model, [...productsOf(model).values()]), true).polygons.flat(),
);

/** The model's true outline in plan, with its courtyards: in metres, and on Earth if it has a place there. */
export function outline({ context: { model, georeference } }: Document): {
  rings: PlanPoint[][];
  onEarth: LonLat[][];
} {
  const [rings, unit] = [ringsOf(model), metresPerUnit(model)];
  const located = (ring: PlanPoint[]): LonLat[] =>
    ring.map(([x, y]) => georeference?.locate([x, y, 0]).lonLat ?? null).filter((point) => point !== null);
  return {
    rings: rings.map((ring) => ring.map(([x, y]) => [x * unit, y * unit])),
    onEarth: rings.map(located).filter(({ length }) => length > 2),
  };
}

/** Of some open models, as `ifc-lab export` writes it. */
export async function exportPositions(
  document: Document,
  serials: number[],
  options: ExportOptions,
): Promise<Exported> {
  const { Export, NotGeoreferenced } = await import('../../../core/exchange/export/export.ts');
  const gathered = new Export(options);
  try {
    for (const { name, context } of serials.map(document.other)) gathered.add(name, context);
  } catch (error) {
    if (!(error instanceof NotGeoreferenced)) throw error;
    throw new Refusal(`${error.message} Put it on the map first, or export a table in project coordinates.`);
  }
  return gathered.finish();
}
