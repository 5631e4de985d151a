import type { Point64 } from 'clipper2-ts';
import { Box3, Vector3 } from 'three';
import { convexHull, type PlanPoint } from '../geometry/solids/hull.ts';
import {
  coverTestOf,
  meanWidthOf,
  piecesOf,
  Shadow,
  unionOf,
  withoutGaps,
  type Region,
} from '../geometry/solids/regions.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import type { Product } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { extentOf } from './extent/extent.ts';
import { pointsIn } from './extent/items.ts';
import { slicesOf } from './extent/sweeps.ts';
import { facesOf } from './faces/faces.ts';

/** An outer ring, anticlockwise, then its holes, clockwise. A ring does not repeat its first point. */
export type Polygon<Point = PlanPoint> = Point[][];

export interface Footprint {
  /** In project coordinates, the largest first. There are none if nothing has an area in plan. */
  polygons: Polygon[];
  box: Box3;
  /** How many products have a part, such as one with curved faces, that only its convex hull stands for. */
  hulled: number;
}

const GRAIN_METRES = 1e-4;
/** Between the elements of a building, narrower gaps are joints. */
const JOINT_METRES = 0.02;
/** Narrower holes in a building are cavities and ducts, not courtyards. */
const CAVITY_METRES = 0.5;
/** Past this many grains from the middle, whole numbers are no longer exact in a product of two. */
const MAX_REACH = 2 ** 40;

type ToGrid = (x: number, y: number) => Point64;

function shadowOf(model: Model, product: Product, toGrid: ToGrid): { region: Region; isHulled: boolean } {
  const shadow = new Shadow();
  const { triangles = [], others = [] } = facesOf(model, product) ?? {};
  for (let at = 0; at < triangles.length; at += 9)
    shadow.add([at, at + 3, at + 6].map((corner) => toGrid(triangles[corner]!, triangles[corner + 1]!)));
  // A curve covers nothing, whereas its hull would.
  const solids = others.filter(
    ({ id }) => !['IfcCurve', 'IfcGeometricSet', 'IfcCurveSegment'].some((type) => model.isA(id, type)),
  );
  let isHulled = false;
  const hulls = solids.flatMap(({ id, matrix }) => {
    const slices = orNull(() => slicesOf(model.get(id)));
    isHulled ||= !slices && !model.isA(id, 'IfcCsgPrimitive3D');
    return (slices ?? [orNull(() => pointsIn(model, id)) ?? []]).map((points): Region => {
      const hull = convexHull(
        points.map((point) => point.applyMatrix4(matrix)).map(({ x, y }) => toGrid(x, y)),
      );
      return hull.length > 2 ? [hull] : [];
    });
  });
  return { region: unionOf([shadow.finish(), ...hulls]), isHulled };
}

/**
 * What some products cover, seen from above. Openings are not cut out. `asBuilding` closes the joints between them,
 * and keeps only the holes that could be courtyards.
 */
export function footprintOf(model: Model, products: readonly Product[], asBuilding = false): Footprint {
  const box = new Box3();
  const bounded = products.flatMap((product) => {
    const own = extentOf(model, product);
    if (own) box.union(own);
    return own ? [{ product, own, area: (own.max.x - own.min.x) * (own.max.y - own.min.y) }] : [];
  });
  const middle = box.getCenter(new Vector3());
  const metres = metresPerUnit(model);
  const grain = Math.max(GRAIN_METRES / metres, box.getSize(new Vector3()).length() / MAX_REACH);
  const grains = (length: number): number => length / metres / grain;
  middle.divideScalar(grain).round();
  const toGrid: ToGrid = (x, y) => ({
    x: Math.round(x / grain) - middle.x,
    y: Math.round(y / grain) - middle.y,
  });

  // The largest come first, so that most of the rest are found to be covered before their faces are read.
  bounded.sort((a, b) => b.area - a.area);
  let [region, hulled]: [Region, number] = [[], 0];
  for (let from = 0; from < bounded.length; from = 2 * from + 4) {
    const covers = coverTestOf(region);
    const shadows = bounded
      .slice(from, 2 * from + 4)
      .filter(({ own: { min, max } }) => !covers(toGrid(min.x, min.y), toGrid(max.x, max.y)))
      .sort((a, b) => a.own.min.x - b.own.min.x)
      .map(({ product }) => shadowOf(model, product, toGrid));
    hulled += shadows.filter(({ isHulled }) => isHulled).length;
    const added = unionOf(shadows.map((shadow) => shadow.region));
    region = from === 0 ? added : unionOf([region, added]);
  }
  const pieces = asBuilding
    ? piecesOf(
        withoutGaps(region, grains(JOINT_METRES)),
        5,
        (hole) => meanWidthOf(hole) > grains(CAVITY_METRES),
      )
    : piecesOf(region, 1.5, (hole) => meanWidthOf(hole) > 2);
  const polygons = pieces.map((rings) =>
    rings.map((ring) => ring.map(({ x, y }): PlanPoint => [(x + middle.x) * grain, (y + middle.y) * grain])),
  );
  return { polygons, box, hulled };
}

const NOT_BUILT = ['IfcFeatureElementSubtraction', 'IfcVirtualElement', 'IfcGeographicElement'];

/** Those that are built, as against the terrain, rooms, openings and annotations; failing any, the rooms. */
export function builtAmong(model: Model, products: readonly Product[]): Product[] {
  const shaped = products.filter(({ shapeId }) => shapeId !== null);
  const built = shaped.filter(
    ({ id }) => model.isA(id, 'IfcElement') && !NOT_BUILT.some((type) => model.isA(id, type)),
  );
  return built.length > 0 ? built : shaped.filter(({ id }) => model.isA(id, 'IfcSpace'));
}
