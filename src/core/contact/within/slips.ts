import { Matrix4, Quaternion, Vector3 } from 'three';
import { IDENTITY, inverseOf, isIdentity, product, translationOf } from '../../geometry/matrices.ts';
import type { Model } from '../../ifc/model.ts';
import { LENGTH_UNITS, metresPerUnit } from '../../ifc/units.ts';
import { bodyOf, shapeOf, type MappedItem } from '../../placement/mapping.ts';
import { worldOf, type ResolvedPlacement } from '../../placement/resolve.ts';
import { isSolid } from './kinds.ts';
import type { PlacementTree, Suspect } from './suspects.ts';
import type { Body } from './body.ts';
import { storeysOf } from './storeys.ts';
import type { Motions } from './piece.ts';

/** The mistakes that an exporter makes with a link's own numbers. Undoing one gives a place without any search. */
export type Slip =
  | 'parent twice'
  | 'parent left out'
  | 'twice'
  | 'unit'
  | 'mirrored'
  | 'stray offset'
  | 'turned'
  | 'tipped'
  | 'mapped'
  | 'unlike the other storeys';

/** A way to move some bodies. */
export interface Proposal {
  motions: Motions;
  /** Null for a place that was found by searching. */
  slip: Slip | null;
  /** By the id of a mapped item: the MappingTarget that makes this motion, with the placement left as it is. */
  targets?: ReadonlyMap<number, Matrix4>;
}

const SIZES = LENGTH_UNITS.slice(0, 5).map(({ size }) => size);
/** Between any two of millimetres, centimetres, metres, inches and feet. */
export const UNIT_RATIOS = [
  ...new Set(
    SIZES.flatMap((size) =>
      SIZES.flatMap((other) => (other === size ? [] : Number((size / other).toPrecision(14)))),
    ),
  ),
];

const quarters = (turn: (angle: number) => Matrix4): Matrix4[] =>
  [1, -1, 2].map((count) => turn((count * Math.PI) / 2));
export const QUARTER_TURNS = quarters((angle) => new Matrix4().makeRotationZ(angle));
export const QUARTER_TIPS = [
  ...quarters((angle) => new Matrix4().makeRotationX(angle)),
  ...quarters((angle) => new Matrix4().makeRotationY(angle)),
];
const MIRRORS = [new Matrix4().makeScale(1, -1, 1), new Matrix4().makeScale(-1, 1, 1)];

export const about = (pivot: Vector3, motion: Matrix4): Matrix4 =>
  new Matrix4()
    .makeTranslation(pivot)
    .multiply(motion)
    .multiply(new Matrix4().makeTranslation(pivot.clone().negate()));

const at = (frame: Matrix4, place: Vector3): Matrix4 => frame.clone().setPosition(place);

/** The frame that gives this one when it is applied twice. There are two, half a turn apart. */
function halfOf(frame: Matrix4, other: boolean): Matrix4 {
  const whole = new Quaternion().setFromRotationMatrix(frame);
  const half = new Matrix4().makeRotationFromQuaternion(new Quaternion().slerp(whole, 0.5));
  if (other) half.multiply(QUARTER_TURNS[2]!);
  const sum = half.clone();
  for (const index of [0, 5, 10]) sum.elements[index]! += 1;
  const back = Math.abs(sum.determinant()) > 1e-6 && inverseOf(sum);
  return back ? half.setPosition(translationOf(frame).applyMatrix4(back)) : frame;
}

/** What a placement's frame would be without a slip. */
type Undoing = (local: Matrix4, parent: ResolvedPlacement | null) => Matrix4;

function* undoings(yaws: readonly number[]): Generator<[Slip, Undoing]> {
  for (const frame of ['local', 'world'] as const) {
    yield ['parent twice', (local, parent) => (parent?.[frame] ?? IDENTITY).clone().invert().multiply(local)];
    yield ['parent left out', (local, parent) => product(parent?.[frame] ?? IDENTITY, local)];
  }
  for (const other of [false, true]) yield ['twice', (local) => halfOf(local, other)];

  for (const mirror of MIRRORS) {
    yield ['mirrored', (local) => product(mirror, local).multiply(mirror)];
    yield ['mirrored', (local) => at(local, translationOf(local).applyMatrix4(mirror))];
  }
  yield ['stray offset', (local) => at(local, new Vector3())];
  yield ['stray offset', (local) => at(local, translationOf(local).setZ(0))];
  yield ['stray offset', (local) => at(local, translationOf(local).setX(0).setY(0))];
  for (const ratio of UNIT_RATIOS)
    yield ['unit', (local) => at(local, translationOf(local).multiplyScalar(ratio))];
  yield ['turned', (local) => at(IDENTITY, translationOf(local))];
  const turns = [...QUARTER_TURNS, ...yaws.map((yaw) => new Matrix4().makeRotationZ(yaw))];
  for (const [slip, motions] of [
    ['turned', turns],
    ['tipped', QUARTER_TIPS],
  ] as const)
    for (const motion of motions) {
      yield [slip, (local) => product(local, motion)];
      yield [slip, (local) => product(motion, local)];
    }
}

/**
 * Each slip, undone in all of some placements alike. `links` has the placement for each body, and `yaws` the angles
 * that would bring the bodies into line with the rest.
 */
export function* placementSlips(
  model: Model,
  links: ReadonlyMap<number, ResolvedPlacement>,
  yaws: readonly number[],
): Generator<Proposal> {
  const unit = metresPerUnit(model);
  const frames = new Map<ResolvedPlacement, { local: Matrix4; outer: Matrix4; back: Matrix4 }>();
  const framesOf = (link: ResolvedPlacement): { local: Matrix4; outer: Matrix4; back: Matrix4 } =>
    frames.get(link) ??
    frames
      .set(link, { local: link.local!, outer: link.parent?.world ?? IDENTITY, back: link.world!.invert() })
      .get(link)!;
  for (const [slip, undo] of undoings(yaws)) {
    const known = new Map<ResolvedPlacement | undefined, Matrix4>([[undefined, IDENTITY]]);
    const motions: Motions = ({ id }) => {
      const link = links.get(id);
      if (link && !known.has(link)) {
        const { local, outer, back } = framesOf(link);
        const motion = product(outer, undo(local, link.parent)).multiply(back);
        known.set(link, motion.setPosition(translationOf(motion).multiplyScalar(unit)));
      }
      return known.get(link)!;
    };
    yield { slip, motions };
  }
}

/** For what hangs from a storey that stands unlike the others: the motion that makes it stand as they do. */
export function storeySlipOf(tree: PlacementTree, { holder: storey, bodies }: Suspect): Proposal | null {
  const { model } = tree;
  const like = storey && storeysOf(model).get(storey.id)?.likeOthers;
  const hanging = new Set(like ? tree.under(storey.placementId).filter(isSolid) : []);
  const solids = like ? bodies.filter(isSolid) : [];
  const back =
    like &&
    solids.length === hanging.size &&
    solids.every((body) => hanging.has(body)) &&
    inverseOf(worldOf(model, storey)!);
  if (!back) return null;
  const motion = product(like, back);
  motion.setPosition(translationOf(motion).multiplyScalar(metresPerUnit(model)));
  return { slip: 'unlike the other storeys', motions: () => motion };
}

export function mappedItemsOf(model: Model, { product: element }: Body): MappedItem[] {
  return bodyOf(shapeOf(model, element)).flatMap(({ items }) => items);
}

/** For bodies that are one mapped item each: their MappingTargets with nothing in them, or without their offsets or their axes. */
export function* targetSlips(model: Model, bodies: readonly Body[]): Generator<Proposal> {
  const items = new Map<number, MappedItem>();
  for (const body of bodies) {
    const [item, another] = mappedItemsOf(model, body);
    if (!item || another || !inverseOf(item.target)) return;
    items.set(body.id, item);
  }
  if ([...items.values()].every(({ target }) => isIdentity(target))) return;
  const undone: ((target: Matrix4) => Matrix4)[] = [
    () => IDENTITY,
    (target) => at(target, new Vector3()),
    (target) => at(IDENTITY, translationOf(target)),
    ...MIRRORS.map((mirror) => (target: Matrix4) => product(target, mirror)),
  ];
  for (const undo of undone)
    yield {
      slip: 'mapped',
      targets: new Map(Array.from(items.values(), ({ id, target }) => [id, undo(target)])),
      motions({ id, frame }) {
        const target = items.get(id)?.target;
        return target ? product(frame, undo(target)).multiply(product(frame, target).invert()) : IDENTITY;
      },
    };
}
