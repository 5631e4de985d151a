import { groupBy } from '../../ifc/group-by.ts';
import { productsOf } from '../../ifc/products.ts';
import { isMarker } from '../evidence/marker-name.ts';
import { weigh, type Weighed } from '../evidence/weigh.ts';
import { BY_ROLE } from '../naming.ts';
import { Pair } from '../pair.ts';
import type { Member } from './member.ts';

/** What the files of two members say of how the second lies beside the first. */
export interface Tie extends Weighed {
  members: [Member, Member];
}

export function tieBetween(first: Member, second: Member): Tie {
  const pair = new Pair([first.side, second.side], {
    name: first.isOnMap && second.isOnMap ? 'map' : 'project',
    matrices: [first.matrix, second.matrix],
    reprojected: first.isReprojected || second.isReprojected,
    description: '',
    naming: BY_ROLE,
  });
  return { ...weigh(pair), members: [first, second] };
}

export const agrees = ({ isShared, gap, doubt }: Tie): boolean => isShared && !gap && !doubt;
export const isDecisive = ({ evidence }: Tie): boolean => evidence.some((found) => found.isDecisive);

/** What a model may have in common with another. Names of storeys are worth least. */
function tokensOf({ side: { model } }: Member): [token: string, worth: number][] {
  return [...productsOf(model).values()].flatMap((product): [string, number][] => {
    if (product.type === 'IfcBuildingStorey')
      return [[`storey ${product.name?.trim().toLowerCase()}`, 0.001]];
    if (product.type === 'IfcGrid') return [['grid', 1]];
    if (product.shapeId === null) return [];
    return [[isMarker(product) ? 'marker' : product.globalId, 1]];
  });
}

/** How many models are remembered for each token, and how many are tried for each model. */
const MOST_PARTNERS = 4;

/** Holds each member against the few before it with which it has most in common, so that the work stays linear. */
export function* tiesAmong(members: readonly Member[]): Generator<void, Tie[]> {
  const holders = new Map<string, Member[]>();
  const ties: Tie[] = [];
  for (const member of members) {
    const tokens = new Map(tokensOf(member));
    const votes = [...tokens].flatMap(([token, worth]) =>
      (holders.get(token) ?? []).map((holder) => ({ holder, worth })),
    );
    const partners = [...groupBy(votes, ({ holder }) => holder).values()]
      .sort(
        (a, b) => b.reduce((sum, { worth }) => sum + worth, 0) - a.reduce((sum, { worth }) => sum + worth, 0),
      )
      .map(([vote]) => vote!.holder);
    const own: Tie[] = [];
    for (const partner of [...new Set([...partners, members[0]!])].slice(0, MOST_PARTNERS)) {
      if (partner === member || own.some(agrees)) break;
      own.push(tieBetween(partner, member));
    }
    // One that agrees with its partner is spoken for, except in what it alone has.
    for (const token of tokens.keys()) {
      const list = holders.get(token) ?? [];
      if (list.length < (own.some(agrees) ? 1 : MOST_PARTNERS)) holders.set(token, [...list, member]);
    }
    ties.push(...own);
    yield;
  }
  return ties;
}
