import { Matrix4, type Box3 } from 'three';
import { matricesAgree, product, uniformScale } from '../geometry/matrices.ts';
import { groupBy } from '../ifc/group-by.ts';
import type { Model } from '../ifc/model.ts';
import { worldOf } from '../placement/resolve.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { extentOf, modelExtentOf } from '../placement/extent/extent.ts';
import type { CommonFrame, Side } from './common-frame.ts';
import type { Gap } from './gap.ts';

export type Which = 0 | 1;
export const BOTH = [0, 1] as const;

/** The reference is in every pair, and is measured once. */
const latestExtents = new WeakMap<Model, { matrix: Matrix4; box: Box3 | null }>();

/** Two models in one frame. All its matrices take metres to metres, whatever the files' units. */
export class Pair {
  /** The products that both have, by GlobalId. */
  readonly matches: [Product, Product][] = [];
  readonly added: Product[] = [];
  readonly removed: Product[];
  /** In metres: less than this is no move. */
  readonly tolerance: number;
  readonly angleTolerance: number;

  constructor(
    readonly sides: [Side, Side],
    readonly frame: CommonFrame,
  ) {
    [this.tolerance, this.angleTolerance] = frame.reprojected ? [0.05, 2e-3] : [0.0005, 1e-5];
    const unmatched = groupBy(productsOf(sides[0].model).values(), ({ globalId }) => globalId);
    for (const element of productsOf(sides[1].model).values()) {
      const twin = element.globalId === '' ? undefined : unmatched.get(element.globalId)?.shift();
      if (twin) this.matches.push([twin, element]);
      else this.added.push(element);
    }
    this.removed = [...unmatched.values()].flat();
  }

  /** A matrix within one model, such as a link, with its translation in metres. */
  inMetres(which: Which, matrix: Matrix4): Matrix4 {
    const unit = metresPerUnit(this.sides[which].model);
    return uniformScale(unit)
      .multiply(matrix)
      .multiply(uniformScale(1 / unit));
  }

  /** A matrix to project coordinates, carried on to the common frame. */
  pose(which: Which, world: Matrix4): Matrix4 {
    return product(this.frame.matrices[which], world).multiply(
      uniformScale(1 / metresPerUnit(this.sides[which].model)),
    );
  }

  poseOf(which: Which, element: Product | undefined): Matrix4 | null {
    const world = element && worldOf(this.sides[which].model, element);
    return world ? this.pose(which, world) : null;
  }

  /** Around an element's shape in the common frame, after any further motion there. */
  boxOf(which: Which, element: Product, motion?: Matrix4): Box3 | null {
    return extentOf(this.sides[which].model, element, this.carried(which, motion));
  }

  /** The same for the whole model. */
  extentOf(which: Which, motion?: Matrix4): Box3 | null {
    const { model } = this.sides[which];
    const matrix = this.carried(which, motion);
    if (motion) return modelExtentOf(model, matrix);
    const known = latestExtents.get(model);
    if (known?.matrix.equals(matrix)) return known.box;
    const box = modelExtentOf(model, matrix);
    latestExtents.set(model, { matrix, box });
    return box;
  }

  /** The first placed product of a type, such as the site. */
  firstOf(which: Which, type: string): Product | undefined {
    const { model } = this.sides[which];
    return model
      .idsOf(type)
      .map((id) => productsOf(model).get(id))
      .find((element) => element && worldOf(model, element));
  }

  agree(first: Matrix4, second: Matrix4, tolerance = this.tolerance): boolean {
    return matricesAgree(first, second, this.angleTolerance, tolerance);
  }

  isNoGap({ matrix, pivot }: Gap, tolerance = this.tolerance): boolean {
    const at = new Matrix4().setPosition(pivot);
    return this.agree(product(matrix, at), at, tolerance);
  }

  private carried(which: Which, motion?: Matrix4): Matrix4 {
    return motion ? product(motion, this.frame.matrices[which]) : this.frame.matrices[which];
  }
}
