import { Matrix4 } from 'three';
import { isIdle, isInProject, isSolidLink, type Link } from '../../../core/explain/chain.ts';
import { columnOf, decompose, isIdentity, product, translationOf } from '../../../core/geometry/matrices.ts';
import { matrixAtStage, withoutScales } from '../../../core/geometry/stages.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { toTriple } from '../../../core/geometry/vectors.ts';
import { matrixOf, productOf } from './link-view.ts';

/** One link of the walk. Part of the way through it, the shape is at `base · part of own · inner`. */
export interface Leg {
  linkIndex: number;
  link: Link;
  base: Matrix4;
  own: Matrix4;
  /** The identity inside a solid, where each link has a shape of its own. */
  inner: Matrix4;
  /** It carries the shape so far that it is applied from the start, to keep the walk by the building. */
  isSkipped: boolean;
}

/** The links that change something, as far as the chain is known. A move longer than `far` is not played. */
export function legsOf(links: readonly Link[], far: number): Leg[] {
  const broken = links.findIndex((link) => isInProject(link) && !link.matrix);
  const known = links.slice(0, broken < 0 ? undefined : broken).filter(isInProject);
  const leap = known.findIndex(
    (link) => !isSolidLink(link) && translationOf(matrixOf(link.matrix!)).length() > far,
  );
  const base = productOf(leap < 0 ? [] : known.slice(leap))!;
  let inner = new Matrix4();
  return known.flatMap((link, linkIndex): Leg[] => {
    const isSkipped = leap >= 0 && linkIndex >= leap;
    const leg = {
      linkIndex,
      link,
      base,
      own: isSkipped ? new Matrix4() : matrixOf(link.matrix!),
      inner,
      isSkipped,
    };
    if (!isSolidLink(link)) inner = product(leg.own, inner);
    return isIdle(link) ? [] : [leg];
  });
}

/** A matrix part of the way, as the lab plays it: scaled, then turned or mirrored, then moved. */
function partOf(matrix: Matrix4, fraction: number): Matrix4 {
  if (fraction >= 1 || decompose(matrix).flattened) return fraction > 0 ? matrix : new Matrix4();
  const [x, y, z] = [columnOf(matrix, 0), columnOf(matrix, 1), columnOf(matrix, 2)];
  const transform = evaluateTransform({
    type: 'IfcCartesianTransformationOperator3DnonUniform',
    Axis1: toTriple(x),
    Axis2: toTriple(y),
    Axis3: toTriple(z),
    LocalOrigin: toTriple(translationOf(matrix)),
    Scale: x.length(),
    Scale2: y.length(),
    Scale3: z.length(),
  });
  const acts = [
    transform.scales.some((scale) => Math.abs(scale - 1) > 1e-6),
    !isIdentity(withoutScales(transform).matrix.setPosition(0, 0, 0)),
    translationOf(matrix).length() > 1e-7,
  ].flatMap((does, stage) => (does ? stage : []));
  const reached = fraction * acts.length;
  return matrixAtStage(transform, (acts[Math.floor(reached)] ?? 0) + (reached % 1));
}

export const poseOn = ({ base, own, inner }: Leg, fraction: number): Matrix4 =>
  product(base, partOf(own, fraction)).multiply(inner);

/** Time counts legs. A whole number is the end of a leg, and zero the start of the first. */
export function legAt(time: number): { index: number; fraction: number } {
  const index = Math.max(0, Math.ceil(time) - 1);
  return { index, fraction: time - index };
}
