import { Box3, Matrix4, Vector3 } from 'three';
import { inverseOf, product as multiply, uniformScale } from '../geometry/matrices.ts';
import { regionOfBox } from '../geometry/solids/clip.ts';
import {
  joined,
  measureTriangle,
  transformed,
  transformInto,
  trianglesWithin,
  type Triangles,
} from '../geometry/solids/triangles.ts';
import { groupBy } from '../ifc/group-by.ts';
import { perEntity, perModel, perStructure } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { relationsOf } from '../ifc/spatial.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { frameOf } from '../placement/extent/extent.ts';
import { facesOf, placedItemsOf } from '../placement/faces/faces.ts';
import { itemTriangles } from '../placement/faces/items.ts';

/** The faces on which things can rest, in metres. */
export interface Surface {
  triangles: Triangles;
  /** For each triangle, the number of what it belongs to. An owner's triangles follow each other. */
  owners: Int32Array;
}

/** A triangle is left out if it is smaller than this share of its element, and than `ALWAYS_KEPT`. */
const LEAST_SHARE = 1 / 1000;
/** In square metres. */
const ALWAYS_KEPT = 0.05;
/** Of one element, and of one model. Past these, only the larger triangles are taken. */
const [MOST_IN_ELEMENT, MOST_IN_MODEL] = [50_000, 3_000_000];

interface Ranked {
  /** The largest first. */
  triangles: Triangles;
  areas: Float32Array;
  area: number;
}

const normal = new Vector3();

/** Curved things are mostly tiny triangles on which nothing rests, so those are dropped once for all instances. */
const rankedIn = perEntity((model, id): Ranked | null => {
  const all = orNull(() => itemTriangles(model, id));
  if (!all) return null;
  const areas = new Float32Array(all.length / 9).map((_, index) => measureTriangle(all, index, normal));
  const area = areas.reduce((sum, each) => sum + each, 0);
  const least = Math.min(area * LEAST_SHARE, ALWAYS_KEPT / metresPerUnit(model) ** 2);
  const kept = [...areas.keys()].filter((index) => areas[index]! > least);
  kept.sort((a, b) => areas[b]! - areas[a]!);
  const triangles = new Float64Array(kept.length * 9);
  for (let at = 0; at < triangles.length; at++) triangles[at] = all[kept[(at / 9) | 0]! * 9 + (at % 9)]!;
  return { triangles, areas: Float32Array.from(kept, (index) => areas[index]!), area };
});

const openingsOf = perStructure((model) =>
  groupBy(relationsOf(model, 'IfcRelVoidsElement'), ({ whole }) => whole),
);

/** The sides of an element's openings, as far as they lie within its box. A door rests on those. */
function revealsOf(model: Model, host: Product, own: Triangles, frame: Matrix4): Triangles[] {
  const relations = openingsOf(model).get(host.id);
  const back = relations && inverseOf(frame);
  if (!relations || !back || own.length === 0) return [];
  const box = new Box3().setFromArray(own);
  const slack = box.min.distanceTo(box.max) * 1e-6;
  return relations.flatMap(({ parts }) => {
    const opening = productsOf(model).get(parts[0]!);
    const faces = opening && facesOf(model, opening, back);
    return faces ? [trianglesWithin(faces.triangles, regionOfBox(box), slack)] : [];
  });
}

function mainTrianglesOf(model: Model, product: Product, most: number): Triangles {
  const frame = orNull(() => frameOf(model, product));
  if (!frame) return new Float64Array();
  const items = placedItemsOf(model, product, new Matrix4()).flatMap(({ id, matrix }) => {
    const ranked = rankedIn(model, id);
    return ranked ? { ranked, matrix, scale: Math.abs(matrix.determinant()) ** (2 / 3) } : [];
  });
  const area = items.reduce((sum, { ranked, scale }) => sum + ranked.area * scale, 0);
  const least = Math.max(Math.min(area * LEAST_SHARE, ALWAYS_KEPT / metresPerUnit(model) ** 2), area / most);
  const lengths = items.map(({ ranked: { areas }, scale }) => {
    const count = areas.findIndex((each) => each * scale < least);
    return 9 * (count < 0 ? areas.length : count);
  });
  const own = new Float64Array(lengths.reduce((sum, length) => sum + length, 0));
  let at = 0;
  items.forEach(({ ranked, matrix }, index) => {
    transformInto(ranked.triangles, matrix, own, at, lengths[index]);
    at += lengths[index]!;
  });
  const all = joined([own, ...revealsOf(model, product, own, frame)]);
  return transformInto(all, multiply(uniformScale(metresPerUnit(model)), frame), all);
}

const surfaceFrom = (parts: readonly Triangles[], owners: readonly number[]): Surface => {
  const triangles = joined(parts);
  const all = new Int32Array(triangles.length / 9);
  parts.reduce(
    (at, { length }, index) => (all.fill(owners[index]!, at, at + length / 9), at + length / 9),
    0,
  );
  return { triangles, owners: all };
};

/** Of some products, in project coordinates. Each triangle's owner is its product's id. */
export function surfaceOf(model: Model, products: readonly Product[]): Surface {
  const most = Math.min(MOST_IN_ELEMENT, Math.max(50, (4 * MOST_IN_MODEL) / products.length));
  let room = 9 * MOST_IN_MODEL;
  const parts = products.map((product) => {
    const triangles = room > 0 ? mainTrianglesOf(model, product, most) : new Float64Array();
    room -= triangles.length;
    return triangles.every(Number.isFinite) ? triangles : new Float64Array();
  });
  return surfaceFrom(
    parts,
    products.map(({ id }) => id),
  );
}

/** Openings overshoot what they cut, and a drawing or an analysis model is not built. */
const NOT_BUILT = ['IfcFeatureElementSubtraction', 'IfcAnnotation', 'IfcGrid', 'IfcStructuralActivity'];

/** The products whose faces count: what is built, and the spaces between. */
export const builtProductsOf = perModel((model): Product[] =>
  [...productsOf(model).values()].filter(
    ({ id, shapeId }) => shapeId !== null && !NOT_BUILT.some((type) => model.isA(id, type)),
  ),
);

export const modelSurfaceOf = perModel((model) => surfaceOf(model, builtProductsOf(model)));

export const movedSurface = ({ triangles, owners }: Surface, motion: Matrix4): Surface => ({
  triangles: transformed(triangles, motion),
  owners,
});

/** Several surfaces as one. Each triangle's owner becomes the place of its surface in the list. */
export const unionOf = (surfaces: readonly Surface[]): Surface =>
  surfaceFrom(
    surfaces.map(({ triangles }) => triangles),
    [...surfaces.keys()],
  );

/** Several surfaces as one, in which no two of their owners share a number. */
export function joinedSurface(surfaces: readonly Surface[]): Surface {
  const union = unionOf(surfaces);
  let [at, count] = [0, 0];
  for (const { owners } of surfaces)
    owners.forEach((owner, index) => (union.owners[at++] = owner === owners[index - 1] ? count : ++count));
  return union;
}

/** The part of a surface that some owners have. */
export function partOf({ triangles, owners }: Surface, isWanted: (owner: number) => boolean): Surface {
  const [parts, kept]: [Triangles[], number[]] = [[], []];
  for (let [start, end] = [0, 1]; start < owners.length; end++) {
    if (owners[end] === owners[start]) continue;
    if (isWanted(owners[start]!)) {
      parts.push(triangles.subarray(start * 9, end * 9));
      kept.push(owners[start]!);
    }
    start = end;
  }
  return surfaceFrom(parts, kept);
}
