import { MathUtils, Matrix4, Vector3 } from 'three';
import { product, translationOf } from '../../src/core/geometry/matrices.ts';

export const SLIPS = ['shifted', 'turned', 'tipped', 'mirrored', 'scaled', 'twice', 'left out'] as const;
export type Slip = (typeof SLIPS)[number];

/** Seeded by a text, so that one fault can be made again without the others. */
export class Dice {
  private state = 2166136261;

  constructor(seed: string) {
    for (const letter of seed) this.state = Math.imul(this.state ^ letter.codePointAt(0)!, 16777619);
  }

  /** From 0 to 1, by Mulberry32. */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.next() * choices.length)]!;
  }
}

/** Between millimetres, centimetres, inches, feet and metres. The commonest stand twice. */
export const ratioOfUnits = (dice: Dice): number =>
  dice.pick([1000, 1000, 0.001, 0.001, 100, 25.4, 304.8, 1 / 0.3048, 0.3048]);

/** From 1 to 40 m in plan, or up or down by 2 to 10 m, or both. Half are round numbers, as a building's own are. */
export function shiftInMetres(dice: Dice): Vector3 {
  const [length, angle] = [
    40 ** dice.next(),
    dice.pick([0, 90, 180, 270, 360 * dice.next(), 360 * dice.next()]),
  ];
  const plan = new Vector3(length, 0, 0).applyAxisAngle(new Vector3(0, 0, 1), MathUtils.degToRad(angle));
  const rise = new Vector3(0, 0, dice.pick([1, 1, -1]) * (2 + 8 * dice.next()));
  const shift = dice.pick([plan, plan, plan, rise, rise, plan.clone().add(rise)]);
  return dice.next() < 0.5 ? shift.round() : shift;
}

export const turnOf = (dice: Dice): Matrix4 =>
  new Matrix4().makeRotationZ(MathUtils.degToRad(dice.pick([90, -90, 180, 10 + 70 * dice.next()])));

export const tipOf = (dice: Dice): Matrix4 =>
  dice.pick([
    new Matrix4().makeRotationX(Math.PI / 2),
    new Matrix4().makeRotationX(-Math.PI / 2),
    new Matrix4().makeRotationY(Math.PI / 2),
    new Matrix4().makeRotationX(Math.PI),
  ]);

export const NEGATED_Y = new Matrix4().makeScale(1, -1, 1);

/** A frame relative to its parent, and what a slip needs to know of that parent. */
export interface Frame {
  local: Matrix4;
  parentLocal: Matrix4;
  parentWorld: Matrix4;
}

/**
 * What a slip makes of a placement. One placement slips in its own numbers. Several slip together, by what they
 * share: they turn about their parent's origin, and it is the parent's placement that is doubled or left out.
 */
export function slipped(slip: Slip, dice: Dice, unit: number, together: boolean): (frame: Frame) => Matrix4 {
  switch (slip) {
    case 'shifted': {
      const shift = new Matrix4().makeTranslation(shiftInMetres(dice).divideScalar(unit));
      return ({ local, parentWorld }) =>
        parentWorld.clone().invert().multiply(shift).multiply(parentWorld).multiply(local);
    }
    case 'turned':
    case 'tipped': {
      const turn = slip === 'turned' ? turnOf(dice) : tipOf(dice);
      return ({ local }) => (together ? product(turn, local) : product(local, turn));
    }
    // A placement cannot mirror, so this is what comes of negating every Y: the place and the turn are mirrored.
    case 'mirrored':
      return ({ local }) => product(NEGATED_Y, local).multiply(NEGATED_Y);
    case 'scaled': {
      const ratio = ratioOfUnits(dice);
      return ({ local }) => local.clone().setPosition(translationOf(local).multiplyScalar(ratio));
    }
    case 'twice':
      return ({ local, parentLocal }) => product(together ? parentLocal : local, local);
    case 'left out':
      return ({ local, parentLocal }) =>
        together ? parentLocal.clone().invert().multiply(local) : new Matrix4();
  }
}
