import { Matrix4 } from 'three';
import { product } from '../../../geometry/matrices.ts';
import { tidy } from '../../../text/wording.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import { placementOwnersOf, productsOf, type Product } from '../../../ifc/products.ts';
import { ancestorsOf } from '../../../ifc/spatial.ts';
import { lengthWording, unitsOf } from '../../../ifc/units.ts';
import { setLocalFrame } from '../../../operations/frames.ts';
import {
  lineageOf,
  placementOfProduct,
  worldOf,
  type ResolvedPlacement,
} from '../../../placement/resolve.ts';
import type { Fix, Rule } from '../../rule.ts';

/** Elevations are often rounded to the centimetre. */
const TOLERANCE_METRES = 0.0051;

interface Storey {
  element: Product;
  placement: ResolvedPlacement;
  elevation: number;
  /** The height in project coordinates from which its Elevation would have to be measured. */
  datum: number;
}

function storeysOf(model: Model): Storey[] {
  return [...model.all('IfcBuildingStorey')].flatMap((storey) => {
    const element = productsOf(model).get(storey.id)!;
    const placement = placementOfProduct(model, element);
    const elevation = orNull(() => storey.number('Elevation'));
    return placement?.world && elevation !== null
      ? { element, placement, elevation, datum: placement.world.elements[14]! - elevation }
      : [];
  });
}

/** The datum that most storeys share. Of equals, the building's own level wins, then the project's, then the lowest storey's. */
function commonDatum(storeys: Storey[], buildingLevel: number, tolerance: number): number {
  const sorted = Float64Array.from(storeys, ({ datum }) => datum).sort();
  const support = new Map<number, number>();
  for (let [at, from, to] = [0, 0, 0]; at < sorted.length; at++) {
    while (sorted[from]! < sorted[at]! - tolerance) from++;
    while (to < sorted.length && sorted[to]! <= sorted[at]! + tolerance) to++;
    support.set(sorted[at]!, to - from);
  }
  const isAt = (level: number, { datum }: Storey): number => Number(Math.abs(datum - level) <= tolerance);
  const rank = (storey: Storey): number =>
    4 * support.get(storey.datum)! + 2 * isAt(buildingLevel, storey) + isAt(0, storey);
  return storeys.toSorted((a, b) => rank(b) - rank(a) || Math.abs(a.elevation) - Math.abs(b.elevation))[0]!
    .datum;
}

function fixesFor(
  model: Model,
  { element, placement, elevation, datum }: Storey,
  common: number,
  bearing: Set<ResolvedPlacement>,
): Fix[] {
  const rise = common - datum;
  const correct: Fix = {
    label: 'Set Elevation to where the storey is placed',
    apply: (editor) => editor.set(element.id, { Elevation: tidy(Number((elevation - rise).toFixed(9))) }),
  };
  const move: Fix = {
    label: 'Move the storey, with what is placed in it, to its Elevation',
    apply(editor) {
      const toParent = (placement.parent?.world?.clone() ?? new Matrix4()).invert();
      const world = product(new Matrix4().makeTranslation(0, 0, rise), placement.world!);
      setLocalFrame(editor, placement, product(toParent, world));
    },
  };
  const movesAlone =
    model.isA(placement.id, 'IfcLocalPlacement') &&
    placementOwnersOf(model).get(placement.id)?.length === 1 &&
    !bearing.has(placement);
  return movesAlone ? [correct, move] : [correct];
}

export const storeyElevation: Rule = {
  id: 'storey-elevation',
  category: 'position',
  severity: 'warning',
  title: 'A storey is not at its Elevation',
  firesWhen:
    'The Elevations of a building’s storeys and their placements disagree by over 5 mm more than one common datum explains.',
  lesson: 'chains/door-to-site',
  *check({ model }) {
    const { length } = unitsOf(model);
    const [tolerance, worded] = [TOLERANCE_METRES / length.size, lengthWording(length)];
    const all = storeysOf(model);
    const bearing = new Set(all.flatMap(({ placement }) => lineageOf(placement.parent)));
    const buildingOf = ({ element }: Storey): number | undefined =>
      ancestorsOf(model, element.id).find((id) => !model.isA(id, 'IfcBuildingStorey'));
    for (const [buildingId, storeys] of groupBy(all, buildingOf)) {
      const building = productsOf(model).get(buildingId ?? -1);
      const common = commonDatum(
        storeys,
        (building && worldOf(model, building)?.elements[14]) ?? 0,
        tolerance,
      );
      for (const storey of storeys) {
        const { element, elevation, datum } = storey;
        if (Math.abs(datum - common) <= tolerance) continue;
        const name = element.name && element.name.length <= 30 ? `“${element.name}”` : `#${element.id}`;
        yield {
          entity: element.id,
          cause: String(buildingId),
          elements: [element.id],
          message: `Storey ${name} has an Elevation of ${worded(elevation)}, but is placed at ${worded(elevation + datum - common)}. The placement decides where things are drawn, but tools that make levels and plans from Elevation will be ${worded(Math.abs(datum - common))} out.${Math.abs(common) > tolerance ? ` Both are measured from the other storeys’ datum, at ${worded(common)} in the project.` : ''}`,
          fixes: fixesFor(model, storey, common, bearing),
          explains: (rule, { entity, severity }) =>
            ['adrift', 'off-storey'].includes(rule) && severity === 'info' && entity === storey.placement.id,
        };
      }
    }
  },
};
