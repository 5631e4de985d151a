import { Box3, type Matrix4 } from 'three';
import { builtProductsOf, movedSurface, surfaceOf, type Surface } from '../../contact/surface.ts';
import { Group } from '../../contact/group.ts';
import { diagonalOf } from '../../geometry/boxes.ts';
import { isIdentity, product, uniformScale } from '../../geometry/matrices.ts';
import { medianOf } from '../../geometry/median.ts';
import { groupBy } from '../../ifc/group-by.ts';
import { perModel } from '../../ifc/incremental.ts';
import { orNull } from '../../ifc/problem.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import type { Side } from '../common-frame.ts';
import { isMarker } from '../evidence/marker-name.ts';

/** A marker may stay at the origin while the building strays, so it is evidence of its own and not a shape. */
const thingsOf = perModel((model) => builtProductsOf(model).filter((thing) => !isMarker(thing)));
const ownSurfaceOf = perModel((model) => surfaceOf(model, thingsOf(model)));

/** In metres: the diagonal of the model's middling element, or 0 if it has no faces. */
export const typicalSizeOf = perModel((model): number => {
  const { triangles, owners } = ownSurfaceOf(model);
  const sizes: number[] = [];
  for (let [start, end] = [0, 1]; start < owners.length; end++) {
    if (owners[end] === owners[start]) continue;
    sizes.push(diagonalOf(new Box3().setFromArray(triangles.subarray(start * 9, end * 9))));
    start = end;
  }
  return medianOf(sizes);
});

/** From a socket to a bridge's deck. */
export const isPlausibleSize = (metres: number): boolean => metres > 0.05 && metres < 80;

/** The share of the things in the one list that have a like in the other, each used once. */
function overlapOf(first: readonly string[], second: readonly string[]): number {
  const [ours, theirs] = [first, second].map((keys) => groupBy(keys, (key) => key));
  const shares = [...ours!].map(([key, { length }]) =>
    Math.min(length / first.length, (theirs!.get(key)?.length ?? 0) / second.length),
  );
  return shares.reduce((sum, share) => sum + share, 0);
}

const makerOf = perModel((model): string =>
  model
    .idsOf('IfcApplication')
    .map((id) => orNull(() => model.get(id).text('ApplicationFullName')))
    .join(),
);

const labelsOf = perModel((model): string[] =>
  thingsOf(model).map(
    ({ id, name }) => `${name}\n${model.isA(id, 'IfcElement') && orNull(() => model.get(id).text('Tag'))}`,
  ),
);

/** One model among several, in the frame in which all are surveyed. */
export class Member {
  /** From its own project coordinates in metres. */
  readonly pose: Matrix4;
  private placed?: Surface;
  private sampled?: Group;

  constructor(
    readonly side: Side,
    /** From its project coordinates in its own unit. */
    readonly matrix: Matrix4,
    readonly isOnMap: boolean,
    readonly isReprojected: boolean,
  ) {
    this.pose = product(matrix, uniformScale(1 / metresPerUnit(side.model)));
  }

  get surface(): Surface {
    const own = ownSurfaceOf(this.side.model);
    return (this.placed ??= isIdentity(this.pose) ? own : movedSurface(own, this.pose));
  }

  get group(): Group {
    return (this.sampled ??= new Group(this.surface));
  }

  get count(): number {
    return thingsOf(this.side.model).length;
  }

  /** How much there is to hold others against. A model in a wrong unit is no yardstick, however large. */
  get bulk(): number {
    return isPlausibleSize(typicalSizeOf(this.side.model)) ? this.group.area : 0;
  }

  /**
   * One program wrote both, with the same kinds of elements but not the same ones: two storeys or two houses from one
   * supplier. Each would lie well on the other, and belongs elsewhere.
   */
  isSisterOf({ side: { model: other } }: Member): boolean {
    const { model } = this.side;
    if (makerOf(model) === '' || makerOf(model) !== makerOf(other)) return false;
    const [ours, theirs] = [model, other].map((each) => thingsOf(each).map(({ type }) => type));
    const isRenamedCopy =
      overlapOf(labelsOf(model), labelsOf(other)) > 0.97 && new Set(labelsOf(model)).size > this.count / 2;
    return overlapOf(ours!, theirs!) > 0.8 && !isRenamedCopy;
  }
}
