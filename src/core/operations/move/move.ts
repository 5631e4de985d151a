import type { Matrix4 } from 'three';
import { IDENTITY, isIdentity, product, translationOf } from '../../geometry/matrices.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf, titleOf, type Product } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import type { Geodesy } from '../../map/crs/load.ts';
import { placementOfProduct, worldOf } from '../../placement/resolve.ts';
import { countOf } from '../../text/wording.ts';
import type { Editor } from '../editor.ts';
import { denoised, isUsable, setLocalFrame } from '../frames.ts';
import { Refusal, type Operation } from '../operation.ts';
import { followStatedPlaces } from '../stated-places.ts';
import { belongingOf } from './belonging.ts';
import { motionOf, type Move } from './motion.ts';
import { isUnplaced, strandedRootsOf } from './placements.ts';
import { relocate, STILL, type Motions } from './relocate.ts';

export interface Moved {
  /** How many products were asked to move and did. */
  moved: number;
  notes: string[];
}

/** What belongs to the part moves, and what belongs elsewhere stays. What belongs nowhere follows its placement. */
function motionsOfParts(model: Model, motion: Matrix4, parts: readonly number[]): Motions {
  const asked = new Set(parts);
  return (id) => {
    const line = belongingOf(model, id);
    if (line.some((each) => asked.has(each))) return motion;
    return line.some((each) => model.isA(each, 'IfcSpatialStructureElement') || model.isA(each, 'IfcProject'))
      ? STILL
      : null;
  };
}

/** A storey that rises within its building says so in its Elevation. */
function raiseStoreys(editor: Editor, motions: Motions, motion: Matrix4): void {
  const { model } = editor;
  for (const storey of model.all('IfcBuildingStorey')) {
    const building = belongingOf(model, storey.id).find((id) => model.isA(id, 'IfcBuilding'));
    const elevation = orNull(() => storey.number('Elevation'));
    if (elevation === null || motions(storey.id) !== motion || (building && motions(building) === motion))
      continue;
    const origin = translationOf(worldOf(model, productsOf(model).get(storey.id)!) ?? IDENTITY);
    const rise = denoised(origin.clone().applyMatrix4(motion).z - origin.z, origin.z);
    if (rise !== 0) editor.set(storey.id, { Elevation: denoised(elevation + rise, rise) });
  }
}

const someOf = (products: readonly Product[]): string =>
  products.length > 1
    ? `${titleOf(products[0]!)} and ${countOf(products.length - 1, 'other')}`
    : titleOf(products[0]!);

/** Moves the whole model, or the products `parts` with all that belongs to them. `motion` is any rigid one, in the model's unit. */
export function moveModel(editor: Editor, motion: Matrix4, parts?: readonly number[]): Moved {
  const { model } = editor;
  const motions: Motions = parts ? motionsOfParts(model, motion, parts) : () => motion;
  const asked = [...productsOf(model).values()].filter(
    (each) =>
      motions(each.id) === motion && (each.placementId !== null || each.problem || isUnplaced(model, each)),
  );
  const lost = asked.filter((each) => each.problem ?? placementOfProduct(model, each)?.problem);
  const cause = lost[0] && (lost[0].problem ?? placementOfProduct(model, lost[0])!.problem)!.message;
  const stranded = parts ? [] : strandedRootsOf(model);
  if (asked.length === lost.length && stranded.length === 0)
    throw new Refusal(
      cause
        ? `Nothing can be moved. ${cause}`
        : 'There is nothing to move: no element has a placement or a shape.',
    );
  if (isIdentity(motion)) return { moved: 0, notes: [] };

  for (const root of stranded) setLocalFrame(editor, root, product(motion, root.local!));
  const freed = relocate(editor, motions);
  if (parts) raiseStoreys(editor, motions, motion);
  const notes: string[] = [];
  if (cause) notes.push(`The position of ${someOf(lost)} is unknown, so it cannot be checked. ${cause}`);
  if (freed.length > 0)
    notes.push(
      `A local placement now stands for the grid or alignment placement of ${someOf(freed)}, since the two did not move together.`,
    );
  return { moved: asked.length - lost.length, notes };
}

/** What the site and the buildings say of their place follows. On a map, that needs `geodesy`. */
export function moving(
  move: Move,
  part: Product | readonly Product[] = [],
  geodesy: Geodesy | null = null,
): Operation<Moved> {
  const named = [part].flat();
  const verb = !move.turn ? 'Move' : move.by?.some(Boolean) ? 'Move and turn' : 'Turn';
  return {
    label: `${verb} ${named.length > 0 ? someOf(named) : 'the model'}`,
    apply(editor) {
      const { by = [0, 0, 0], turn = 0, about = [0, 0] } = move;
      if (![by[0], by[1], by[2], about[0], about[1], turn].every(isUsable))
        throw new Refusal(
          'The three distances, the angle and its centre must be numbers, of a size that a map can hold.',
        );
      const { moved, notes } = moveModel(
        editor,
        motionOf(move, metresPerUnit(editor.model)),
        named.length > 0 ? named.map(({ id }) => id) : undefined,
      );
      return { moved, notes: [...notes, ...followStatedPlaces(editor, geodesy)] };
    },
  };
}
