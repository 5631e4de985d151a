import { Matrix4, Vector3 } from 'three';
import { columnOf, IDENTITY, inverseOf, product } from '../../geometry/matrices.ts';
import { medianOf } from '../../geometry/median.ts';
import type { Model } from '../../ifc/model.ts';
import { placementOfProduct } from '../../placement/resolve.ts';
import type { Body } from './body.ts';
import type { Motions } from './piece.ts';
import { distanceBetween } from './seating.ts';
import { about, placementSlips, QUARTER_TURNS, targetSlips, type Proposal } from './slips.ts';
import { hostsOf, openingsFilledOf } from './ties.ts';

/** A door or a window, and the opening that the file says it fills. */
export class Filling {
  /** Of the opening: two directions in the wall's face, the upright one last, and the one through the wall. */
  readonly across: [Vector3, Vector3];
  readonly through: Vector3;

  constructor(
    readonly body: Body,
    readonly opening: Body,
    readonly host: Body | undefined,
    /** Whether it has the opening to itself. */
    readonly isSole: boolean,
  ) {
    const { axes } = opening;
    // An opening may be far deeper than its wall, so the wall says which way is through, if it is a flat one.
    const thin = host && host.sides[0] < host.sides[1] / 2 ? host.axes[0]! : null;
    const own = body.axes[0]!;
    const nearest = (to: Vector3): Vector3 | undefined => axes.find((axis) => Math.abs(axis.dot(to)) > 0.95);
    this.through =
      (thin && nearest(thin)) ?? (opening.sides[0] > opening.sides[1] / 2 ? nearest(own) : null) ?? axes[0]!;
    this.across = axes
      .filter((axis) => axis !== this.through)
      .sort((a, b) => Math.abs(a.z) - Math.abs(b.z)) as [Vector3, Vector3];
  }

  offsetOf(body: Body, axis: Vector3): number {
    return body.centre.dot(axis) - this.opening.centre.dot(axis);
  }

  /** How far a body is in front of the wall or behind it, in metres; 0 if it is in it. */
  standOffOf(body: Body): number {
    const { through, opening, host } = this;
    const wall =
      host && host.reach(through) < opening.reach(through) && host.gapTo(opening) < 0 ? host : opening;
    return Math.max(
      0,
      Math.abs(body.centre.dot(through) - wall.centre.dot(through)) -
        body.reach(through) -
        wall.reach(through),
    );
  }

  /** Along each side of the opening: how much of the shorter of the two is in common, and how much of the opening. */
  private overlapsOf(body: Body): { ofShorter: number; ofOpening: number }[] {
    return this.across.map((axis) => {
      const [own, theirs] = [body.reach(axis), this.opening.reach(axis)];
      const common = Math.max(
        0,
        Math.min(own + theirs - Math.abs(this.offsetOf(body, axis)), 2 * own, 2 * theirs),
      );
      return { ofShorter: common / (2 * Math.min(own, theirs)), ofOpening: common / (2 * theirs) };
    });
  }

  /** Frames overlap their reveals, sills stick out and shutters hang in front, so this is lenient. */
  admits(body: Body): boolean {
    const overlaps = this.overlapsOf(body);
    if (overlaps.some(({ ofShorter }) => ofShorter < 0.6) || this.standOffOf(body) > 0.3) return false;
    // Turned across the wall, it leaves the opening empty, and is as deep as that is wide or high.
    const depth = body.reach(this.through);
    return !(
      this.isSole &&
      this.across.some(
        (axis, at) =>
          overlaps[at]!.ofOpening < 0.6 &&
          depth > 1.2 * body.reach(axis) &&
          depth > 0.7 * this.opening.reach(axis),
      )
    );
  }

  /** How far its edges are from the opening's, in metres, but for a frame that overlaps alike on both sides. */
  misfitOf(body: Body): number {
    const [side, top] = this.across.map((axis) => ({
      off: Math.abs(this.offsetOf(body, axis)),
      spare: Math.abs(body.reach(axis) - this.opening.reach(axis)),
    }));
    return (
      side!.off +
      Math.min(top!.off, Math.abs(top!.off - top!.spare)) +
      (side!.spare + top!.spare) / 4 +
      this.standOffOf(body)
    );
  }
}

export function fillingsIn(model: Model, bodies: ReadonlyMap<number, Body>): Filling[] {
  const counts = new Map<number, number>();
  for (const opening of openingsFilledOf(model).values()) counts.set(opening, (counts.get(opening) ?? 0) + 1);
  return [...openingsFilledOf(model)].flatMap(([id, openingId]) => {
    const [body, opening] = [bodies.get(id), bodies.get(openingId)];
    const host = bodies.get(hostsOf(model).get(openingId) ?? 0);
    return body && opening ? new Filling(body, opening, host, counts.get(openingId) === 1) : [];
  });
}

/** A way to put some fillings back. */
export interface Refit extends Proposal {
  /** Where the place comes from: others of the same size, a slip in the numbers, or the opening alone. */
  basis: 'twin' | 'slip' | 'shift' | 'opening';
  misfit: number;
}

const isAlike = (a: Body, b: Body): boolean =>
  a.kind === b.kind && a.sides.every((side, at) => Math.abs(side - b.sides[at]!) < 0.002);
const shiftBy = (shift: Vector3): Matrix4 => new Matrix4().makeTranslation(shift);

/** The motions that would put it in its opening as others of its size are in theirs, the least change first. */
function twinMotionsOf({ body, opening }: Filling, sound: readonly Filling[]): Matrix4[] {
  const back = inverseOf(body.frame);
  const twins = sound
    .filter((other) => isAlike(other.body, body) && isAlike(other.opening, opening))
    .slice(0, 30);
  const motions = back
    ? twins.map((twin) =>
        product(opening.frame, twin.opening.frame.clone().invert()).multiply(twin.body.frame).multiply(back),
      )
    : [];
  const changesIn = (motion: Matrix4): number => {
    const origin = columnOf(body.frame, 3);
    const shift = origin.clone().applyMatrix4(motion).sub(origin);
    const isTurned = motion.elements[0] + motion.elements[5] + motion.elements[10] < 2.999;
    return (isTurned ? 2.5 : 0) + opening.axes.filter((axis) => Math.abs(axis.dot(shift)) > 0.002).length;
  };
  return motions.sort((a, b) => changesIn(a) - changesIn(b));
}

/** The turn about its middle that squares it with its opening; none if it is square already. */
function squaring(filling: Filling): Matrix4 {
  const { body, through } = filling;
  const thin = body.axes[0]!;
  const yaw = Math.abs(thin.z) < 0.1 ? Math.atan2(through.y, through.x) - Math.atan2(thin.y, thin.x) : 0;
  const turns = [IDENTITY, new Matrix4().makeRotationZ(Math.atan(Math.tan(yaw))), ...QUARTER_TURNS].map(
    (turn) => about(body.centre, turn),
  );
  const spareOf = (turn: Matrix4): number =>
    filling.across.reduce(
      (sum, axis) => sum + Math.abs(body.moved(turn).reach(axis) - filling.opening.reach(axis)),
      0,
    );
  return turns.reduce((a, b) => (spareOf(b) < spareOf(a) - 0.02 ? b : a));
}

/** Into the opening. A door stands on the opening's foot, and it keeps its depth in the wall if it is in the wall. */
function centring(filling: Filling): Matrix4 {
  const { opening, across, through, host } = filling;
  const turn = squaring(filling);
  const body = filling.body.moved(turn);
  const shift = new Vector3();
  for (const axis of across) {
    const [off, spare] = [filling.offsetOf(body, axis), body.reach(axis) - opening.reach(axis)];
    const foot = body.kind === 'door' && Math.abs(axis.z) > 0.9 ? spare * Math.sign(axis.z) : 0;
    if (Math.abs(off) > Math.abs(spare) + 0.06) shift.addScaledVector(axis, foot - off);
  }
  const wall = host && host.reach(through) < opening.reach(through) ? host : opening;
  if (filling.standOffOf(body) > 0.05)
    shift.addScaledVector(through, wall.centre.dot(through) - body.centre.dot(through));
  return shiftBy(shift).multiply(turn);
}

/** The one shift that centres most of them. Each tells only two of its three parts, but walls run several ways. */
function commonShiftOf(off: readonly Filling[]): Vector3 | null {
  const [first] = off;
  const other = off.find(({ across }) => Math.abs(across[0].dot(first!.across[0])) < 0.05);
  if (!other) return null;
  const shift = new Vector3();
  for (const axis of [first!.across[0], other.across[0], first!.across[1]]) {
    const told = off.filter(({ through }) => Math.abs(through.dot(axis)) < 0.01);
    shift.addScaledVector(
      axis,
      medianOf(
        told.map((each) =>
          each.body.centre.clone().applyMatrix4(centring(each)).sub(each.body.centre).dot(axis),
        ),
      ),
    );
  }
  return shift;
}

/** The ways to put them all back, the likeliest first. */
export function refitsOf(model: Model, off: readonly Filling[], sound: readonly Filling[]): Refit[] {
  const bodies = off.map(({ body }) => body);
  const each = (motionOf: (filling: Filling) => Matrix4): Motions => {
    const motions = new Map(off.map((filling) => [filling.body.id, motionOf(filling)]));
    return ({ id }) => motions.get(id) ?? IDENTITY;
  };
  const links = new Map(
    bodies.flatMap(({ id, product: element }) => {
      const placement = placementOfProduct(model, element);
      return placement ? [[id, placement] as const] : [];
    }),
  );
  const { through, body: first } = off[0]!;
  const yaw = Math.atan2(through.y, through.x) - Math.atan2(first.axes[0]!.y, first.axes[0]!.x);
  const yaws = Math.abs(Math.sin(2 * yaw)) > 0.01 ? [yaw, yaw + Math.PI] : [];
  const twins = new Map(
    off.map((filling) => [
      filling,
      twinMotionsOf(filling, sound).filter((motion) => filling.admits(filling.body.moved(motion))),
    ]),
  );
  // One that has no twin has probably slipped in its opening as another has in its own.
  const [told, [toldMotion] = []] = [...twins].find(([, { length }]) => length > 0) ?? [];
  for (const [filling, motions] of toldMotion ? twins : []) {
    const across = product(filling.opening.frame, told!.opening.frame.clone().invert());
    const alike = product(across, toldMotion!).multiply(across.invert());
    if (motions.length === 0 && filling.misfitOf(filling.body.moved(alike)) < 0.1) motions.push(alike);
  }
  const hasTwins = [...twins.values()].some(({ length }) => length > 0);
  const isAllTwinned = [...twins.values()].every(({ length }) => length > 0);
  const shift = commonShiftOf(off);
  const proposals: Omit<Refit, 'misfit'>[] = [
    ...[...targetSlips(model, bodies), ...placementSlips(model, links, yaws)].map((proposal) => ({
      ...proposal,
      basis: 'slip' as const,
    })),
    ...(hasTwins
      ? [
          {
            basis: isAllTwinned ? ('twin' as const) : ('opening' as const),
            slip: null,
            motions: each((filling) => twins.get(filling)![0] ?? centring(filling)),
          },
        ]
      : []),
    ...(shift ? [{ basis: 'shift' as const, slip: null, motions: each(() => shiftBy(shift)) }] : []),
    { basis: 'opening', slip: null, motions: each(centring) },
  ];
  const fitting = proposals.flatMap((proposal): Refit[] => {
    const placed = (filling: Filling): Body => filling.body.moved(proposal.motions(filling.body));
    if (!off.every((filling) => filling.admits(placed(filling)))) return [];
    return [
      {
        ...proposal,
        misfit: off.reduce((sum, filling) => sum + filling.misfitOf(placed(filling)), 0) / off.length,
      },
    ];
  });
  // Centring always fits best, and yet knows least.
  const handicap = { twin: -0.03, slip: 0, shift: 0.02, opening: 0.06 };
  const ranked = fitting.sort((a, b) => a.misfit + handicap[a.basis] - b.misfit - handicap[b.basis]);
  return ranked
    .filter(
      ({ motions, misfit, slip }, at) =>
        misfit < ranked[0]!.misfit + 0.1 &&
        (slip === null || ranked.findIndex((other) => other.slip === slip) === at) &&
        !ranked.slice(0, at).some((other) => distanceBetween(bodies, motions, other.motions) < 0.004),
    )
    .slice(0, 3);
}
