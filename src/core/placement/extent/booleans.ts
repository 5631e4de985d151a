import { Box3, Plane, Vector3 } from 'three';
import { quickPolylineOf } from '../../geometry/curves/sample.ts';
import {
  prismsOver,
  regionOfBox,
  within,
  without,
  type Piece,
  type Region,
} from '../../geometry/solids/clip.ts';
import { atMost } from '../../geometry/solids/hull.ts';
import { IfcProblem, orNull } from '../../ifc/problem.ts';
import { isTrue, MAX_MADE_POINTS, positionOf, toleranceOf, type Item } from './common.ts';
import { pathIn } from './curves.ts';

/** Past these, cuts are left unmade, which only loosens the bound. */
const MAX_PIECES = 64;
const MAX_CUTS = 256;

/** The convex regions that make up a half space; null unless its surface is a plane. */
export function regionsOf(half: Item): Region[] | null {
  const surface = half.get('BaseSurface', 'IfcSurface');
  if (!surface.isA('IfcPlane')) return null;
  // The flag is true where the normal points away from the material.
  const side = new Plane(new Vector3(0, 0, isTrue(half, 'AgreementFlag') ? -1 : 1), 0).applyMatrix4(
    positionOf(surface),
  );
  if (!half.isA('IfcPolygonalBoundedHalfSpace')) return [[side]];
  const boundary = quickPolylineOf(
    pathIn(half.model, half.reference('PolygonalBoundary')),
    toleranceOf(half.model),
  );
  return boundary.length > MAX_CUTS
    ? null
    : prismsOver(boundary, positionOf(half)).map((prism) => [side, ...prism]);
}

/** Each point once, so that operands shared within unions do not multiply. */
const merged = (pieces: Piece[]): Piece =>
  atMost(
    8 * MAX_MADE_POINTS,
    new Map(pieces.flat().map((point) => [point.toArray().join(), point])).values(),
  );

/** Half spaces really cut, since a wall under a roof may start far too tall. A solid that is subtracted is passed over. */
export function booleanPoints(result: Item, pointsOf: (id: number) => Vector3[]): Vector3[] {
  const { model } = result;
  // Followed in a loop, since a steel plate's first operands can run thousands deep.
  const steps = new Map<number, Item>();
  let first = result.id;
  while (model.isA(first, 'IfcBooleanResult')) {
    if (steps.has(first))
      throw new IfcProblem('invalid-geometry', first, `${model.label(first)} contains itself.`);
    const step = model.get(first);
    steps.set(first, step);
    first = step.reference('FirstOperand');
  }
  const slack = toleranceOf(model) / 5;
  let pieces: Piece[] | null = model.isA(first, 'IfcHalfSpaceSolid') ? null : [pointsOf(first)];
  let cuts = 0;
  for (const step of [...steps.values()].reverse()) {
    const [operator, second] = [step.text('Operator'), step.reference('SecondOperand')];
    const isHalf = model.isA(second, 'IfcHalfSpaceSolid');
    const halfSpace = (id: number): Region[] | null =>
      cuts < MAX_CUTS ? orNull(() => regionsOf(model.get(id))) : null;
    if (operator === 'UNION') pieces = [...(pieces ?? [pointsOf(first)]), pointsOf(second)];
    else if (operator === 'INTERSECTION') {
      const regions: Region[] | null = !pieces
        ? halfSpace(first)
        : isHalf
          ? halfSpace(second)
          : cuts < MAX_CUTS
            ? [regionOfBox(new Box3().setFromPoints(pointsOf(second)))]
            : null;
      pieces ??= [pointsOf(second)];
      if (regions) pieces = pieces.flatMap((piece) => regions.map((region) => within(piece, region, slack)));
      cuts += regions?.length ?? 0;
    } else if (isHalf && pieces)
      for (const region of halfSpace(second) ?? []) {
        if (pieces.length > MAX_PIECES) pieces = [merged(pieces)];
        pieces = pieces.flatMap((piece) => without(piece, region, slack));
        cuts++;
      }
    if (pieces && pieces.length > MAX_PIECES) pieces = [merged(pieces)];
  }
  return atMost(MAX_MADE_POINTS, merged(pieces ?? [pointsOf(first)]));
}
