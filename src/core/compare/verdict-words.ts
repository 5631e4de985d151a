import { countOf, describeMissize, formatDegrees, formatMetres, listOf, sentence } from '../text/wording.ts';
import type { Rank, Standing } from './federate.ts';

// Apart from the code that compares, so that the page can say these without loading it.

const roughly = (metres: number): string => formatMetres(Number(metres.toPrecision(4)));

/** Two or three words, for a list of models. */
export function shortVerdict({ rank, verdict, gap, candidates, separation, moved }: Standing): string {
  if (verdict === 'reference' && rank === 'out') return 'reference, out';
  if (rank === 'lined-up' && verdict === 'unsure') return 'lines up';
  if (verdict === 'fits' && moved > 0) return `${countOf(moved, 'element')} moved`;
  if (verdict !== 'apart') return { reference: 'reference', fits: 'fits', unsure: 'not sure' }[verdict];
  if (!gap)
    return candidates.length > 1 ? `out, ${candidates.length} places` : `${roughly(separation ?? 0)} apart`;
  if (gap.kind === 'mirror') return 'mirror image';
  if (gap.kind === 'unit') return describeMissize(gap.scale);
  if (gap.kind === 'tipped') return 'on its side';
  if (gap.kind === 'turn' && !separation) return `turned ${formatDegrees((gap.turn * Math.PI) / 180)}`;
  const [x = 0, y = 0, z = 0] = gap.shift;
  if (Math.hypot(x, y) < 0.001) return `${formatMetres(Math.abs(z))} too ${z < 0 ? 'low' : 'high'}`;
  return `${roughly(gap.distance)} out`;
}

/** "structure.ifc is 13.45 m out" */
export function headlineOf(name: string, standing: Standing): string {
  const { rank, gap, moved } = standing;
  if (rank === 'unknown') return `Nothing shows for sure whether ${name} is in its place`;
  if (rank === 'lined-up')
    return `${name} lines up${moved > 0 ? `, but ${countOf(moved, 'element')} ${moved > 1 ? 'have' : 'has'} moved` : ''}`;
  if (!gap) return `${name} is out of place`;
  return `${name} is ${gap.kind === 'mirror' ? 'a ' : ''}${shortVerdict(standing)}`;
}

/** The reason, less what the headline has said. */
export const supportOf = ({ rank, gap, reason }: Standing): string =>
  rank === 'out' && gap?.kind === 'shift'
    ? reason.replace(gap.sentence, () => sentence(`${gap.basis}, it lines up if it ${gap.undoing}`))
    : reason;

export function describeRank(rank: Rank, count: number): string {
  if (rank === 'out') return `${count} ${count > 1 ? 'are' : 'is'} out of place`;
  return rank === 'unknown' ? `${count} cannot be told` : `${count} ${count > 1 ? 'line' : 'lines'} up`;
}

export const RANKS: readonly Rank[] = ['out', 'lined-up', 'unknown'];

export function overallVerdict(standings: readonly Standing[]): string {
  const moved = standings.reduce((sum, standing) => sum + standing.moved, 0);
  const revised =
    moved > 0 ? ` ${countOf(moved, 'shared element')} ${moved > 1 ? 'have' : 'has'} moved.` : '';
  return describeRanks(standings.map(({ rank }) => rank)) + revised;
}

function describeRanks(ranks: readonly Rank[]): string {
  if (ranks.length < 2) return 'There is no other model to compare it with.';
  const parts = RANKS.map((rank) => [rank, ranks.filter((each) => each === rank).length] as const)
    .filter(([, count]) => count > 0)
    .map(([rank, count]) => describeRank(rank, count));
  if (ranks.length > 2) return sentence(`of ${ranks.length} models, ${listOf(parts)}`);
  if (ranks.includes('out')) return 'The two models do not line up.';
  return ranks.includes('lined-up')
    ? 'The two models line up.'
    : 'Nothing shows for sure whether the two models line up.';
}
