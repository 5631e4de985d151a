// Areas in plan, on whole-number coordinates, which is what keeps their unions exact.
import {
  Clipper,
  ClipType,
  EndType,
  FillRule,
  JoinType,
  PolyTree64,
  type Path64,
  type Paths64,
  type Point64,
} from 'clipper2-ts';
import Flatbush from 'flatbush';

/** Loops that go anticlockwise around what is covered, and clockwise around its holes. */
export type Region = Paths64;

/**
 * Gathers polygons into the region that they cover. An edge that two of them share cancels at once, so that of a mesh
 * only the silhouette is left to be united.
 */
export class Shadow {
  private readonly corners = new Map<number, Map<number, Point64>>();
  private readonly edges = new Map<Point64, Point64[]>();

  add(polygon: Path64): void {
    const area = Clipper.area(polygon);
    if (area === 0) return;
    const loop = polygon.map((point) => this.cornerAt(point));
    if (area < 0) loop.reverse();
    loop.forEach((to, index) => {
      const from = loop.at(index - 1)!;
      const back = this.edges.get(to)!;
      const opposite = back.lastIndexOf(from);
      if (opposite >= 0) back.splice(opposite, 1);
      else if (from !== to) this.edges.get(from)!.push(to);
    });
  }

  finish(): Region {
    const loops: Paths64 = [];
    for (const [start, ends] of this.edges)
      while (ends.length > 0) {
        const loop = [start];
        for (let at = ends.pop()!; at !== start; at = this.edges.get(at)!.pop()!) loop.push(at);
        loops.push(loop);
      }
    return Clipper.union(loops, FillRule.NonZero);
  }

  private cornerAt(point: Point64): Point64 {
    let column = this.corners.get(point.x);
    if (!column) this.corners.set(point.x, (column = new Map<number, Point64>()));
    const known = column.get(point.y);
    if (known) return known;
    column.set(point.y, point);
    this.edges.set(point, []);
    return point;
  }
}

/** In pairs, so that what is covered drops out before it can cross everything else. */
export function unionOf(regions: readonly Region[]): Region {
  if (regions.length < 2) return regions[0] ?? [];
  const half = regions.length >> 1;
  return Clipper.union(unionOf(regions.slice(0, half)), unionOf(regions.slice(half)), FillRule.NonZero);
}

/** With the gaps that are narrower than `width` filled. Corners stay sharp. */
export function withoutGaps(region: Region, width: number): Region {
  const grown = (paths: Region, by: number): Region =>
    Clipper.inflatePaths(paths, by, JoinType.Miter, EndType.Polygon, 10);
  return grown(grown(region, width / 2), -width / 2);
}

/** A test of whether a box, by its least and greatest corner, lies wholly in a region. */
export function coverTestOf(region: Region): (min: Point64, max: Point64) => boolean {
  const edges = region.flatMap((loop) => loop.map((to, index) => [loop.at(index - 1)!, to] as const));
  if (edges.length === 0) return () => false;
  const index = new Flatbush(edges.length);
  for (const [a, b] of edges)
    index.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
  index.finish();
  const side = (edge: number, x: number, y: number): number => {
    const [a, b] = edges[edge]!;
    return Math.sign((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x));
  };
  return (min, max) => {
    const crosses = (edge: number): boolean =>
      Math.abs(
        side(edge, min.x, min.y) +
          side(edge, max.x, min.y) +
          side(edge, max.x, max.y) +
          side(edge, min.x, max.y),
      ) < 4;
    if (index.search(min.x, min.y, max.x, max.y).some(crosses)) return false;
    const passes = index.search(min.x, min.y, Infinity, min.y, (edge) => {
      const [a, b] = edges[edge]!;
      return a.y > min.y !== b.y > min.y && side(edge, min.x, min.y) === Math.sign(b.y - a.y);
    });
    return passes.length % 2 === 1;
  };
}

/** Each outer loop with its holes, the largest first, less the corners that stand off by under `tolerance`. */
export function piecesOf(
  region: Region,
  tolerance: number,
  keepsHole: (hole: Path64) => boolean = () => true,
): Paths64[] {
  const tree = new PolyTree64();
  Clipper.booleanOpWithPolyTree(
    ClipType.Union,
    Clipper.simplifyPaths(region, tolerance, true),
    null,
    tree,
    FillRule.Positive,
  );
  type Node = ReturnType<PolyTree64['child']>;
  const childrenOf = (node: Node): Node[] =>
    Array.from({ length: node.count }, (_, index) => node.child(index));
  const piecesIn = (node: Node): Paths64[] =>
    childrenOf(node).flatMap((outer) => {
      const holes = childrenOf(outer).filter((hole) => keepsHole(hole.polygon!));
      return [[outer.polygon!, ...holes.map((hole) => hole.polygon!)], ...holes.flatMap(piecesIn)];
    });
  return piecesIn(tree).sort(([a], [b]) => Clipper.area(b!) - Clipper.area(a!));
}

/** Twice the area over the perimeter, which for a strip is its width. */
export const meanWidthOf = (loop: Path64): number =>
  (2 * Math.abs(Clipper.area(loop))) /
  loop.reduce(
    (sum, { x, y }, index) => sum + Math.hypot(x - loop.at(index - 1)!.x, y - loop.at(index - 1)!.y),
    0,
  );
