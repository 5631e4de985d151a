import type { Shares } from '../../contact/contact.ts';
import { isHeldInPlan, LEAST_HELD, type Hold } from '../../contact/hold.ts';
import { product } from '../../geometry/matrices.ts';
import { countOf, listOf } from '../../text/wording.ts';
import type { Surveyed } from '../fit.ts';
import { carried, reversed, type Gap } from '../gap.ts';
import type { Pair } from '../pair.ts';
import type { Member } from './member.ts';
import { BY_SHAPES, type Party, type Survey } from './survey.ts';

const percentOf = (shares: readonly number[]): string =>
  `${Math.round((100 * shares.reduce((sum, share) => sum + share, 0)) / shares.length)}%`;

/** How far the evidence of the faces reaches where a model stands. */
function reachOf(here: Hold | null): string {
  if (!here || here.shares.every((share) => share < LEAST_HELD))
    return 'Next to none of its faces meet another model’s, so nothing shows its place.';
  if (isHeldInPlan(here)) return 'It fits in plan; nothing shows its height.';
  return here.held[2] && here.shares[2] > 0.3
    ? 'It fits in height; nothing shows its place in plan.'
    : 'Too few of its faces meet another model’s to show its place.';
}

function contrastOf(here: Hold, there: Shares): string {
  // A model that slid along its floors still lies on them.
  const [faces, count] = here.shares[2] > 0.7 * there[2] ? ['upright faces', 2] : ['faces', 3];
  return `There, ${percentOf(there.slice(0, count))} of its ${faces} meet the others’. Here, ${percentOf(here.shares.slice(0, count))} do.`;
}

/** What a survey says of two of its members. */
export function readSurvey(
  { parties, footings }: Survey,
  [first, second]: readonly [Member, Member],
  pair: Pair,
  nameOf: ((member: Member) => string) | null,
): Surveyed {
  const main = parties[0]!;
  const [ours, theirs] = [first, second].map((member) =>
    parties.find(({ members }) => members.includes(member))!,
  ) as [Party, Party];
  const change = product(pair.frame.matrices[0], first.matrix.clone().invert());
  const read = (verdict: Surveyed['verdict'], gaps: Gap[], rest: Partial<Surveyed>): Surveyed => ({
    verdict,
    gaps: gaps.map((gap) => carried(gap, change)),
    evidence: [],
    detail: null,
    isAgainstFirst: true,
    ...rest,
  });

  if (ours === theirs) {
    const { hold, on, shared } = footings.get(second)!;
    const carriers = theirs.members.filter((member) => footings.get(member)!.on.includes(second));
    const met = (hold ? on : shared.length > 0 ? [] : carriers).filter((member) =>
      theirs.members.includes(member),
    );
    const names = nameOf ? met.slice(0, 2).map(nameOf) : [];
    const whose = listOf([
      ...names,
      ...(names.length > 0 && met.length > 2 ? [`${met.length - 2} more`] : []),
    ]);
    const pairHold = hold ?? (nameOf ? null : footings.get(first)!.hold);
    return read('fits', [], {
      evidence: [
        ...(pairHold || shared.length === 0 ? [BY_SHAPES] : []),
        ...shared.filter(({ gap }) => !gap),
      ],
      detail: hold
        ? `${percentOf(hold.shares)} of its faces meet those of ${whose || (nameOf ? 'the others' : pair.frame.naming.first)}.`
        : pairHold
          ? `${percentOf(pairHold.shares)} of the faces of ${pair.frame.naming.first} meet its own.`
          : whose && `The faces of ${whose} meet its own.`,
    });
  }

  const gapsOf = ({ gaps }: Party): Gap[] => gaps.map(({ gap }) => gap);
  const isKnown = (party: Party): boolean => party === main || (party.isOut && party.gaps.length === 1);
  if (theirs === main) {
    const isPair = !nameOf || main.members.length === 1;
    if (ours.isOut || isPair)
      return read(ours.isOut ? 'apart' : 'unsure', gapsOf(ours).map(reversed), {
        evidence: ours.evidence,
        detail: ours.isOut ? null : reachOf(ours.here),
      });
    return read('unsure', [], {
      isAgainstFirst: false,
      detail: `It lines up with ${countOf(main.members.length - 1, 'other model')}, but nothing shows where the reference belongs among them.`,
    });
  }
  const there = theirs.gaps[0]?.there;
  const back = ours !== main && isKnown(ours) ? reversed(ours.gaps[0]!.gap).matrix : null;
  const gaps = gapsOf(theirs).map((gap) =>
    back
      ? {
          ...gap,
          matrix: product(gap.matrix, back),
          pivot: gap.pivot.clone().applyMatrix4(back.clone().invert()),
        }
      : gap,
  );
  // Two models that strayed in the same way line up with each other.
  if (back && isKnown(theirs) && pair.isNoGap(carried(gaps[0]!, change), 0.005))
    return read('fits', [], { evidence: [BY_SHAPES] });
  return read(theirs.isOut ? 'apart' : 'unsure', gaps, {
    evidence: theirs.evidence,
    isAgainstFirst: ours === main || main.members.length === 1,
    detail: !theirs.isOut
      ? reachOf(theirs.here)
      : [
          there && theirs.here && contrastOf(theirs.here, there),
          !isKnown(ours) &&
            `That is measured from the ${countOf(main.members.length, 'model')} of the largest group, since nothing shows the reference’s own place.`,
        ]
          .filter(Boolean)
          .join(' '),
  });
}
