import type { Shares } from '../../contact/contact.ts';
import { holdOf, isFirm, isHeldInPlan, jointedSeat, type Hold } from '../../contact/hold.ts';
import { distanceBetween, JOINT_METRES } from '../../contact/seats.ts';
import { separationOf } from '../boxes.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { OTHER_SITE_METRES } from '../evidence/frames.ts';
import { reversed, type Gap } from '../gap.ts';
import { Clusters } from './clusters.ts';
import { locate, pivotFor } from './locate.ts';
import type { Member } from './member.ts';
import { boxOf, bulkOf, groupOf, Site } from './site.ts';
import { agrees, isDecisive, tieBetween, tiesAmong, type Tie } from './ties.ts';

/** Models that line up with each other, and how they lie beside the largest such group. */
export interface Party {
  members: Member[];
  /** From the largest group to this one. Several if they are about as good, and none if nothing shows it. */
  gaps: { gap: Gap; there: Shares | null }[];
  /** The gaps are more than suggestions. */
  isOut: boolean;
  /** What the gaps were taken from. */
  evidence: Evidence[];
  /** How it is held by the largest group where it stands. */
  here: Hold | null;
}

/** Why a member is in its group. */
export interface Footing {
  hold: Hold | null;
  /** Those whose faces it lies on, or that lie on it, the most first. */
  on: Member[];
  /** What it has drawn in the same place as another member. */
  shared: Evidence[];
}

export interface Survey {
  /** The largest first. */
  parties: Party[];
  footings: Map<Member, Footing>;
}

export interface Progress {
  done: number;
  total: number;
}

export const BY_SHAPES: Evidence = { kind: 'shapes', subject: 'their shapes', gap: null };

const largestFirst = (sets: readonly Member[][]): Member[][] =>
  sets.toSorted((a, b) => b.length - a.length || bulkOf(b) - bulkOf(a));

/** The gap that a tie gives from the others to these members, if it has one end among them. */
function gapTo(own: readonly Member[], others: readonly Member[], { members: [a, b], gap }: Tie): Gap | null {
  if (others.includes(a) && own.includes(b)) return gap;
  return gap && others.includes(b) && own.includes(a) ? reversed(gap) : null;
}

/** Whether the two sit so much better as they are that the gap which their files give must be wrong. */
function isOverruled(tie: Tie, site: Site, holds: Map<Member, Hold>): boolean {
  if (isDecisive(tie)) return false;
  const smaller = tie.members[0].bulk < tie.members[1].bulk ? 0 : 1;
  const [member, hold] = [tie.members[smaller], holds.get(tie.members[smaller])];
  if (!hold || !isFirm(hold)) return false;
  const motion = (smaller === 0 ? tie.gap! : reversed(tie.gap!)).matrix;
  const contact = site.contact([member], (other) => other === tie.members[1 - smaller]);
  const [now, then] = [jointedSeat(contact, hold.motion), jointedSeat(contact, motion)];
  // Drawn things agree more closely than trades do, but the origins and storeys of two firms need not agree at all.
  if (!tie.isShared) return then.score <= Math.max(now.score, 0.8 * hold.score);
  return distanceBetween(member.group, motion, hold.motion) > JOINT_METRES && then.score < 0.6 * now.score;
}

/** Merges a firmly held member with the fewest clusters that hold it in all directions. */
function joinSupporters(
  member: Member,
  site: Site,
  clusters: Clusters<Member>,
  holds: Map<Member, Hold>,
): Member[] {
  const support = site.supportOf(member);
  const shareOf = (set: readonly Member[]): number =>
    Math.min(
      ...support.map(
        (samples) =>
          samples.filter((met) => met.some((other) => set.includes(other))).length /
          Math.max(1, samples.filter((met) => met.length > 0).length),
      ),
    );
  const counts = new Map<Member, number>();
  for (const other of support.flat(2)) counts.set(other, (counts.get(other) ?? 0) + 1);
  const touched = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!);
  const sets = [...new Set(touched.map((other) => clusters.of(other)))];
  const whole = sets.find((set) => shareOf(set) >= 0.5);
  // Walls may hold it in plan and floors in height. A lost model may do either by chance, so only firm ones count.
  const firm = sets.filter((set) => set.some((other) => isFirm(holds.get(other)!)));
  const count = firm.findIndex((_, index) => shareOf(firm.slice(0, index + 1).flat()) >= 0.5) + 1;
  for (const [first] of whole ? [whole] : firm.slice(0, count)) clusters.merge(member, first!);
  return touched;
}

/** Sorts models into groups that line up, and finds where each other group belongs beside the largest. */
export function* surveyOf(given: readonly Member[]): Generator<Progress, Survey> {
  // Each member is read, then tied, then held, and may be searched for, which takes longest.
  const progress = { done: 0, total: 6 * given.length };
  const step = (work = 1): Progress => ({ ...progress, done: (progress.done += work) });
  function* stepping<T>(steps: Generator<void, T>, work: number): Generator<Progress, T> {
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) return next.value;
      yield step(work);
    }
  }

  const footings = new Map(
    given.map((member): [Member, Footing] => [member, { hold: null, on: [], shared: [] }]),
  );
  const ties = yield* stepping(tiesAmong(given.toSorted((a, b) => b.count - a.count)), 1);
  const tie = (clusters: Clusters<Member>, { members, evidence }: Tie): void => {
    if (clusters.merge(...members))
      for (const member of members) footings.get(member)!.shared.push(...evidence);
  };
  const decisive = ties.filter(isDecisive);
  const revisions = new Clusters(given);
  for (const { members } of decisive) revisions.merge(...members);
  // Revisions of one model need no faces.
  const needsFaces = revisions.all.length > 1;

  const site = new Site(given);
  const holds = new Map<Member, Hold>();
  for (const member of needsFaces ? given : []) if (member.group) yield step();
  for (const member of needsFaces ? given : []) {
    holds.set(member, holdOf(site.contact([member])));
    yield step();
  }
  const standing = ties.filter((each) => each.gap && each.isSure && !isOverruled(each, site, holds));
  const tight = new Clusters(
    given,
    standing.map(({ members }) => members),
  );
  for (const each of decisive.filter(agrees)) tie(tight, each);
  for (const [member, hold] of [...holds].sort(([, a], [, b]) => b.score - a.score))
    if (isFirm(hold))
      Object.assign(footings.get(member)!, { hold, on: joinSupporters(member, site, tight, holds) });

  const loose = tight.copy();
  const isNear = ({ members: [a, b] }: Tie): boolean =>
    a.group.box.isEmpty() ||
    b.group.box.isEmpty() ||
    separationOf(boxOf(tight.of(a)), boxOf(tight.of(b))) <= OTHER_SITE_METRES;
  for (const each of ties) if (agrees(each) && !isDecisive(each) && isNear(each)) tie(loose, each);
  const [largest = [], ...others] = needsFaces
    ? largestFirst(loose.all)
    : loose.all.toSorted((a, b) => b.length - a.length);
  const vouched = [...new Set(largest.map((member) => tight.of(member)))];
  const [core = [], ...attached] = vouched.length > 1 ? largestFirst(vouched) : vouched;

  const main: Party = { members: [...core], gaps: [], isOut: false, evidence: [], here: null };
  const parties = [main];
  let coreSite = new Site(core);
  const searches = attached.length + others.length;
  for (const members of [...attached, ...others]) {
    const isVouched = attached.includes(members);
    // Those that only a marker or a grid attaches have been tried by now, and can hold others too.
    if (!isVouched && coreSite.members.length < main.members.length) coreSite = new Site([...main.members]);
    const party = yield* stepping(partyOf(members, isVouched), 0);
    if (party) parties.push(party);
    else main.members.push(...members);
    yield step((3 * given.length) / searches);
  }
  return {
    parties: parties.sort(
      (a, b) => Number(b === main) - Number(a === main) || b.members.length - a.members.length,
    ),
    footings,
  };

  /** Null if they line up with the largest group after all. */
  function* partyOf(members: Member[], isVouched: boolean): Generator<void, Party | null> {
    const said = standing.find((each) => gapTo(members, largest, each));
    const saidGap = said && gapTo(members, largest, said);
    const bySaid: Party | undefined = saidGap
      ? { members, gaps: [{ gap: saidGap, there: null }], isOut: true, evidence: said.evidence, here: null }
      : undefined;
    if (bySaid && isDecisive(said!)) return bySaid;
    const own = [...ties, ...(needsFaces ? [tieBetween(core[0]!, members[0]!)] : [])].filter(
      (each) =>
        each.members.some((member) => members.includes(member)) &&
        each.members.some((member) => core.includes(member)),
    );
    const level = own.find(({ levels }) => typeof levels?.rise === 'number');
    const rise = level && level.levels!.rise! * (members.includes(level.members[1]) ? -1 : 1);
    const contact = coreSite.contact(members);
    const here = holdOf(contact);
    if (!bySaid && (isFirm(here) || (isHeldInPlan(here) && level && !level.gap))) {
      for (const member of members) {
        const footing = footings.get(member)!;
        footing.hold ??= here;
        if (!isFirm(here)) footing.shared.push(level!.levels!);
      }
      return null;
    }
    const hints = [saidGap, ...own.map((each) => gapTo(members, core, each))].flatMap((gap) =>
      gap ? reversed(gap).matrix : [],
    );
    // What both have drawn is right unless the faces are against it, and they cannot be where they bear it out.
    if (
      bySaid &&
      said!.isShared &&
      (isFirm(holdOf(contact, hints[0])) ||
        distanceBetween(contact.group, hints[0]!, here.motion) <= JOINT_METRES)
    )
      return bySaid;
    const isInside = separationOf(boxOf(members), boxOf(core)) === 0;
    const isDrawn = own.some((each) => agrees(each) && each.evidence[0]?.kind !== 'shapes');
    if (isVouched && isDrawn && isInside && here.held[0] && here.held[1]) return null;
    yield;
    const found = yield* locate(members, coreSite, {
      hints,
      rise,
      isVouchedFor: isVouched && isDrawn && isInside,
    });
    const gaps = found.seats.map(({ motion, shares }) => {
      // Where the files tell of the same gap, it is stated at the point that they give.
      const isSaid = saidGap && distanceBetween(groupOf(members), motion, hints[0]!) <= JOINT_METRES;
      const pivot = isSaid ? reversed(saidGap).pivot : pivotFor(members, motion);
      return { gap: reversed({ matrix: motion, pivot, basis: 'judging by its shapes' }), there: shares };
    });
    const byShapes: Party = { members, gaps, isOut: found.isOut, evidence: [BY_SHAPES], here: found.here };
    const isAmong = found.seats.some(
      ({ motion }) => distanceBetween(groupOf(members), motion, hints[0] ?? motion) <= JOINT_METRES,
    );
    if (bySaid && (!found.isOut || (said!.isShared && (isAmong || gaps.length > 1))))
      return { ...bySaid, here };
    return isVouched && !(found.isOut && found.seats[0]!.score > 2 * found.here.score) ? null : byShapes;
  }
}
