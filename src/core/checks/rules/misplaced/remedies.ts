import { type Matrix4, Vector3 } from 'three';
import { bodiesOf, type Body } from '../../../contact/within/body.ts';
import { isSolid } from '../../../contact/within/kinds.ts';
import type { Motions } from '../../../contact/within/piece.ts';
import type { Proposal } from '../../../contact/within/slips.ts';
import { storeysOf } from '../../../contact/within/storeys.ts';
import { IDENTITY, product, translationOf } from '../../../geometry/matrices.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import { isOneMotion } from '../../../contact/within/seating.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import { productsOf, type Product } from '../../../ifc/products.ts';
import { ancestorsOf } from '../../../ifc/spatial.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { denoised } from '../../../operations/frames.ts';
import { relocate, STILL } from '../../../operations/move/relocate.ts';
import { setTarget } from '../../../operations/resize.ts';
import { lineageOf, placementOfProduct, worldOf } from '../../../placement/resolve.ts';
import type { Fix, Ghost } from '../../rule.ts';

/** From a motion in metres, to one in the project's unit. */
export const inProjectUnit = (model: Model, motion: Matrix4): Matrix4 =>
  motion.clone().setPosition(translationOf(motion).divideScalar(metresPerUnit(model)));

/** Bodies by their motion in the project's unit. Motions that differ only by rounding become one. */
function byMotion(model: Model, bodies: readonly Body[], motions: Motions): [Matrix4, Body[]][] {
  const keyOf = (body: Body): string =>
    motions(body)
      .elements.map((value, at) => Math.round(value * (at < 12 ? 1e9 : 1e6)))
      .join();
  return Array.from(groupBy(bodies, keyOf).values(), (same) => [
    inProjectUnit(model, motions(same[0]!)),
    same,
  ]);
}

export const ghostsOf = (model: Model, bodies: readonly Body[], motions: Motions): Ghost[] =>
  byMotion(model, bodies.filter(isSolid), motions).map(([{ elements }, same]) => ({
    elements: same.map(({ id }) => id),
    motion: elements,
  }));

/** How unlike the other storeys' a storey's frame is, and how far from its own level. */
function oddnessOfStorey(
  model: Model,
  { id }: Product,
  world: Matrix4,
  parent: Matrix4,
  heedsLevel: boolean,
): number {
  const unit = metresPerUnit(model);
  const storeys = storeysOf(model);
  const others = [...storeys.values()].flatMap((other) =>
    other.product.id === id ? [] : (worldOf(model, other.product) ?? []),
  );
  const distances = [parent, ...others].map(({ elements }) =>
    elements
      .slice(0, 14)
      .reduce((sum, value, at) => sum + Math.abs(value - world.elements[at]!) * (at < 12 ? 1 : unit), 0),
  );
  return (
    Math.min(...distances) + (heedsLevel ? Math.abs(world.elements[14] * unit - storeys.get(id)!.level) : 0)
  );
}

/**
 * Whether a storey, a building or an assembly has gone astray along with its bodies. If so, its one placement is
 * mended, and otherwise those of the bodies are. `keepsLevel` if they are as high above its level as they should be.
 */
export function hasMovedWith(
  model: Model,
  holder: Product,
  bodies: readonly Body[],
  proposal: Proposal,
  keepsLevel = false,
): boolean {
  const placement = placementOfProduct(model, holder);
  const hangs = (body: Body): boolean =>
    lineageOf(placementOfProduct(model, body.product)).some(({ id }) => id === placement!.id);
  if (
    !placement?.world ||
    proposal.targets ||
    !isOneMotion(bodies, proposal) ||
    !bodies.filter(isSolid).every(hangs)
  )
    return false;
  const motion = proposal.motions(bodies[0]!);
  const after = product(inProjectUnit(model, motion), placement.world);
  const storey = storeysOf(model).get(holder.id);
  if (storey) {
    const heedsLevel = !(keepsLevel && storey.isAtLevel);
    const [now, then] = [placement.world, after].map((world) =>
      oddnessOfStorey(model, holder, world, placement.parent?.world ?? IDENTITY, heedsLevel),
    );
    return then! < now! + (heedsLevel ? -0.01 : 0.01);
  }
  const origin = translationOf(placement.world).multiplyScalar(metresPerUnit(model));
  const distanceTo = (move: Matrix4): number =>
    bodies.reduce(
      (least, { centre }) =>
        Math.min(least, new Vector3().copy(centre).applyMatrix4(move).distanceTo(origin)),
      Infinity,
    );
  return placement.world.elements[10] < 0.99
    ? after.elements[10] > 0.99
    : distanceTo(IDENTITY) < distanceTo(motion) - 0.01;
}

/** Moves some bodies, and `holder` with them. Every other body stays where it is. */
export function movingFix(
  model: Model,
  label: string,
  bodies: readonly Body[],
  proposal: Proposal,
  holder: Product | null = null,
): Fix {
  const { motions, targets } = proposal;
  return {
    label,
    ghosts: ghostsOf(model, bodies, motions),
    apply(editor) {
      if (targets) return targets.forEach((target, id) => setTarget(editor, id, target));
      const planned = new Map(
        byMotion(model, bodies, motions).flatMap(([motion, same]) =>
          same.map(({ id }) => [id, motion] as const),
        ),
      );
      const all = bodiesOf(model);
      const standing = new Set(all.map(({ id }) => id));
      const wholeOf = ({ id }: Body): number | undefined =>
        ancestorsOf(model, id).find((other) => !standing.has(other) && model.isA(other, 'IfcElement'));
      for (const [id, parts] of groupBy(all.filter(isSolid), wholeOf)) {
        const whole = productsOf(model).get(id ?? 0);
        if (
          whole &&
          parts.every((part) => planned.has(part.id)) &&
          hasMovedWith(model, whole, parts, proposal)
        )
          planned.set(whole.id, planned.get(parts[0]!.id)!);
      }
      if (holder) planned.set(holder.id, planned.get(bodies[0]!.id)!);
      relocate(editor, (id) => planned.get(id) ?? (standing.has(id) && !holder ? STILL : null));
      const storey = holder && storeysOf(model).get(holder.id);
      const [rise, elevation] = storey
        ? [planned.get(holder.id)!.elements[14], orNull(() => model.get(holder.id).number('Elevation'))]
        : [0, null];
      const isLevel = holder && Math.abs(planned.get(holder.id)!.elements[10] - 1) < 1e-9;
      if (storey?.isAtLevel && isLevel && elevation !== null && Math.abs(rise) > 1e-6)
        editor.set(holder!.id, { Elevation: denoised(elevation + rise, rise) });
    },
  };
}
