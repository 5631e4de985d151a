import type { Matrix4 } from 'three';
import { inverseOf, matricesAgree, product, uniformScale } from '../geometry/matrices.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { commonFrame, type FrameName, type Side } from './common-frame.ts';
import type { Surveyed } from './fit.ts';
import { BY_ROLE, type Naming } from './naming.ts';
import { Pair } from './pair.ts';
import { Member } from './survey/member.ts';
import { readSurvey } from './survey/reading.ts';
import { surveyOf, type Progress, type Survey } from './survey/survey.ts';

export type { Progress };

/** From a model's project coordinates to the reference's; null if the reference's conversion flattens it. */
export function toReference(reference: Side, side: Side, wanted?: FrameName): Matrix4 | null {
  const [theirs, ours] = commonFrame(reference, side, wanted).matrices;
  const back = inverseOf(theirs);
  return back && product(back, ours);
}

/** All models as they are drawn beside one of them, in metres. */
function membersBeside(anchor: Side, sides: readonly Side[], wanted?: FrameName): Member[] {
  return sides.map((side) => {
    const { name, reprojected } = commonFrame(anchor, side, wanted);
    const relative = side === anchor ? null : toReference(anchor, side, wanted);
    const matrix = relative
      ? product(uniformScale(metresPerUnit(anchor.model)), relative)
      : uniformScale(metresPerUnit(side.model));
    return new Member(side, matrix, name === 'map', reprojected);
  });
}

function lieAlike(first: readonly Member[], second: readonly Member[]): boolean {
  const change = product(second[0]!.pose, first[0]!.pose.clone().invert());
  return first.every(({ pose }, index) =>
    matricesAgree(product(change, pose), second[index]!.pose, 1e-7, 1e-4),
  );
}

/** Models that have been held against each other. Each is known by its place in the list. */
export class Federation {
  constructor(
    private readonly members: readonly Member[],
    private readonly survey: Survey,
    readonly reference: number,
    private readonly frame: FrameName | undefined,
  ) {}

  /** The sets of models that line up with each other, the largest first. */
  get groups(): number[][] {
    return this.survey.parties.map(({ members }) => this.indexesOf(members));
  }

  /** The models that are out of place beside the largest group, or beside the reference's if that is as large. */
  get out(): number[] {
    const { parties } = this.survey;
    const own = parties.find(({ members }) => members.includes(this.members[this.reference]!))!;
    const isYardstick = own.isOut && own.members.length === parties[0]!.members.length;
    const out = parties.filter((party) =>
      isYardstick ? party !== own && (party.isOut || party === parties[0]) : party.isOut,
    );
    return this.indexesOf(out.flatMap(({ members }) => members));
  }

  /** A model beside the reference. With `names`, the words may name the other models. */
  pairOf(
    index: number,
    naming: Naming = BY_ROLE,
    names?: readonly string[],
  ): { pair: Pair; surveyed: Surveyed } {
    const both = [this.members[this.reference]!, this.members[index]!] as const;
    const [first, second] = [both[0].side, both[1].side];
    const pair = new Pair([first, second], commonFrame(first, second, this.frame, naming));
    const nameOf =
      names && this.members.length > 2
        ? (member: Member): string => names[this.members.indexOf(member)]!
        : null;
    return { pair, surveyed: readSurvey(this.survey, both, pair, nameOf) };
  }

  private indexesOf(members: readonly Member[]): number[] {
    return members.map((member) => this.members.indexOf(member)).sort((a, b) => a - b);
  }
}

/** One of the largest group, and on the map if any is: the first of all if it will do, and else the largest. */
function likeliestReference(members: readonly Member[], { parties }: Survey): number {
  const largest = parties.filter((party) => party.members.length === parties[0]!.members.length);
  const eligible = members.filter((member) => largest.some((party) => party.members.includes(member)));
  // Of two that are apart, nothing says which is out. The first one opened stays the reference.
  if (largest.length > 1) return members.indexOf(eligible[0]!);
  const mapped = eligible.filter(({ side }) => side.georeference);
  const able = mapped.length > 0 ? mapped : eligible;
  return able[0] === members[0] ? 0 : members.indexOf(able.reduce((a, b) => (b.bulk > a.bulk ? b : a)));
}

/** Holds each model against all the others. With no reference given, it takes one from the largest group. */
export function* federationOf(
  sides: readonly Side[],
  reference: number | null,
  frame?: FrameName,
): Generator<Progress, Federation> {
  const anchor =
    reference === null ? (sides.find(({ georeference }) => georeference) ?? sides[0]!) : sides[reference]!;
  const members = membersBeside(anchor, sides, frame);
  const survey = yield* surveyOf(members);
  const chosen = reference ?? likeliestReference(members, survey);
  // Models with and without georeferencing lie differently beside another reference.
  if (reference === null && !lieAlike(members, membersBeside(sides[chosen]!, sides, frame)))
    return yield* federationOf(sides, chosen, frame);
  return new Federation(members, survey, chosen, frame);
}
