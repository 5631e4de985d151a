import { Box3, Matrix4, Vector3 } from 'three';
import { sidesOf } from '../../geometry/boxes.ts';
import { columnOf, IDENTITY, product as multiply, uniformScale } from '../../geometry/matrices.ts';
import { joined, transformed } from '../../geometry/solids/triangles.ts';
import type { Triple } from '../../geometry/vectors.ts';
import { gathered, ofType, perEntity } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { frameOf, ownExtentOf } from '../../placement/extent/extent.ts';
import { itemCloud } from '../../placement/extent/items.ts';
import { placedItemsOf } from '../../placement/faces/faces.ts';
import { itemTriangles } from '../../placement/faces/items.ts';
import { bodyOf, shapeOf } from '../../placement/mapping.ts';
import { facetsIn, movedFacet, TIGHTER, type Facet } from './facet.ts';
import { isBuilt, kindOf, type Kind } from './kinds.ts';

/** A shape in its product's own coordinates. */
interface Form {
  /** From the cube between −1 and 1 to the box around it. */
  cube: Matrix4;
  /** Null where the box stands in for them. */
  facets: Facet[] | null;
}

/** An element with more items or points than this is known by its box, which is what keeps a check short. */
const [MOST_ITEMS, MOST_POINTS] = [12, 1500];

function ownFacetsOf(model: Model, product: Product): Facet[] | null {
  if (shapeOf(model, product).instanceCount > MOST_ITEMS) return null;
  const items = placedItemsOf(model, product, IDENTITY);
  if (items.length > MOST_ITEMS) return null;
  if (items.reduce((sum, { id }) => sum + itemCloud(model, id).length / 3, 0) > MOST_POINTS) return null;
  const triangles = joined(items.map(({ id, matrix }) => transformed(itemTriangles(model, id), matrix)));
  const facets = facetsIn(triangles, 0.002 / metresPerUnit(model));
  return facets.length > 0 ? facets : null;
}

/** The axes along which its box may be tighter than along the product's own. */
function slantOf(model: Model, product: Product, facets: Facet[] | null): Matrix4 | null {
  const [largest] = facets ?? [];
  const item = largest ? null : bodyOf(shapeOf(model, product))[0]?.items[0];
  const [u, v] = largest
    ? [largest.u, largest.v]
    : [0, 1].map((axis) => columnOf(item?.matrix ?? IDENTITY, axis).normalize());
  const axes = new Matrix4().makeBasis(u!, v!, u!.clone().cross(v!));
  const isSquare = axes.elements.every((value) => Math.abs(value - Math.round(value)) < 1e-6);
  return isSquare || Math.abs(u!.dot(v!)) > 1e-6 ? null : axes;
}

const volumeOf = (box: Box3): number =>
  sidesOf(box)
    .toArray()
    .reduce((all, side) => all * side);

function formOf(model: Model, product: Product, kind: Kind): Form | null {
  let [axes, box] = [IDENTITY, ownExtentOf(model, product)];
  if (!box) return null;
  const facets = isBuilt({ kind }) ? orNull(() => ownFacetsOf(model, product)) : null;
  const slant = slantOf(model, product, facets);
  const slanting = slant && ownExtentOf(model, product, slant.clone().transpose());
  if (slanting && volumeOf(slanting) < TIGHTER * volumeOf(box)) [axes, box] = [slant, slanting];
  const half = sidesOf(box).multiplyScalar(0.5);
  // A point, a line or a footprint is a symbol, and touches nothing.
  const dimensions = half.toArray().filter((side) => side > half.length() * 1e-9).length;
  const hasFaces = (): boolean =>
    placedItemsOf(model, product, IDENTITY).some(({ id }) => orNull(() => itemTriangles(model, id))?.length);
  if (dimensions < 2 || (dimensions === 2 && !hasFaces())) return null;
  half.max(new Vector3().setScalar(half.length() * 1e-9));
  const cube = new Matrix4().makeScale(half.x, half.y, half.z).setPosition(box.getCenter(new Vector3()));
  return { cube: multiply(axes, cube), facets };
}

/** An element, a space or an opening, as a box and as facets, in project coordinates and in metres. */
export class Body {
  readonly id: number;
  readonly centre: Vector3;
  /** From the centre to the middle of three faces of its box. */
  readonly arms: Vector3[];
  /** Along the project's axes. */
  readonly box: Box3;
  /** Of its box, the shortest first. */
  readonly sides: Triple;
  private placedFacets?: Facet[];

  constructor(
    readonly product: Product,
    readonly kind: Kind,
    /** From the product's own coordinates and unit. */
    readonly frame: Matrix4,
    private readonly form: Form,
  ) {
    this.id = product.id;
    const cube = multiply(frame, form.cube);
    this.centre = columnOf(cube, 3);
    this.arms = [0, 1, 2].map((axis) => columnOf(cube, axis));
    this.sides = this.arms.map((arm) => 2 * arm.length()).sort((a, b) => a - b) as Triple;
    const reach = new Vector3();
    for (const { x, y, z } of this.arms)
      reach.set(reach.x + Math.abs(x), reach.y + Math.abs(y), reach.z + Math.abs(z));
    this.box = new Box3(this.centre.clone().sub(reach), reach.add(this.centre));
  }

  get length(): number {
    return this.sides[2];
  }

  get facets(): Facet[] {
    return (this.placedFacets ??=
      this.form.facets?.map((facet) => movedFacet(facet, this.frame)) ?? this.sidesOfBox());
  }

  private sidesOfBox(): Facet[] {
    const units = this.arms.map((arm) => arm.clone().normalize());
    return this.arms.flatMap((arm, axis) => {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      return [1, -1].map((sense) => ({
        centre: this.centre.clone().addScaledVector(arm, sense),
        normal: units[axis]!.clone().multiplyScalar(sense),
        u: units[u]!,
        v: units[v]!,
        halfU: this.arms[u]!.length(),
        halfV: this.arms[v]!.length(),
        isOuter: true,
      }));
    });
  }

  /** How far its box reaches from its centre along a unit vector. */
  reach(direction: Vector3): number {
    const { arms } = this;
    return (
      Math.abs(arms[0]!.dot(direction)) +
      Math.abs(arms[1]!.dot(direction)) +
      Math.abs(arms[2]!.dot(direction))
    );
  }

  /** The directions of its box's sides, the shortest first. */
  get axes(): Vector3[] {
    return this.arms.toSorted((a, b) => a.lengthSq() - b.lengthSq()).map((arm) => arm.clone().normalize());
  }

  /** The gap between the two boxes is at least this. It is negative by as much as they overlap. */
  gapTo(other: Body): number {
    const [between, axis] = [other.centre.clone().sub(this.centre), new Vector3()];
    let gap = -Infinity;
    for (const { arms } of [this, other])
      for (const arm of arms) {
        axis.copy(arm).normalize();
        gap = Math.max(gap, Math.abs(between.dot(axis)) - this.reach(axis) - other.reach(axis));
      }
    return gap;
  }

  moved(motion: Matrix4): Body {
    return new Body(this.product, this.kind, multiply(motion, this.frame), this.form);
  }
}

/** Many products may share a shape, and it outlasts an edit of their placements. */
const formsOf = perEntity(() => new Map<Kind, Form | null>());

export function bodyOfProduct(model: Model, product: Product): Body | null {
  const kind = product.shapeId === null ? null : kindOf(model, product.id);
  const world = kind && orNull(() => frameOf(model, product));
  if (!kind || !world) return null;
  const forms = formsOf(model, product.shapeId!);
  if (!forms.has(kind)) forms.set(kind, formOf(model, product, kind));
  const form = forms.get(kind);
  const body = form && new Body(product, kind, multiply(uniformScale(metresPerUnit(model)), world), form);
  return body && body.sides[0] > 0 && Number.isFinite(body.centre.lengthSq() + body.length ** 2)
    ? body
    : null;
}

export const bodiesOf = gathered(ofType('IfcProduct'), (model, id) =>
  bodyOfProduct(model, productsOf(model).get(id)!),
);

/** Whether its box is its true shape. */
export const isBlock = (body: Body): boolean =>
  isBuilt(body) && body.facets.length === 6 && body.facets.every(({ isOuter }) => isOuter);

export const boxAroundBodies = (bodies: readonly Body[]): Box3 =>
  bodies.reduce((all, { box }) => all.union(box), new Box3());
