import { countOf, formatDegrees, formatMetres, listOf } from '../text/wording.ts';
import type { Standing } from './federate.ts';

// Apart from the code that compares, so that the page can say these without loading it.

/** Two or three words, for a list of models. */
export function shortVerdict({ verdict, gap, separation }: Standing): string {
  if (verdict !== 'apart') return { reference: 'reference', fits: 'fits', unsure: 'not sure' }[verdict];
  if (!gap) return `${formatMetres(separation ?? 0)} apart`;
  if (Math.abs(gap.scale - 1) > 0.005) return 'wrong size';
  if (Math.abs(gap.turn) > 0.01 && !separation) return `turned ${formatDegrees((gap.turn * Math.PI) / 180)}`;
  const [x = 0, y = 0, z = 0] = gap.shift;
  if (Math.hypot(x, y) < 0.001) return `${formatMetres(Math.abs(z))} too ${z < 0 ? 'low' : 'high'}`;
  return `${formatMetres(Number(gap.distance.toPrecision(3)))} ${separation ? 'apart' : 'off'}`;
}

export function overallVerdict(standings: readonly Standing[]): string {
  const count = (wanted: Standing['verdict']): number =>
    standings.filter(({ verdict }) => verdict === wanted).length;
  const [fitting, apart, unsure] = [count('fits'), count('apart'), count('unsure')];
  if (fitting + apart + unsure === 1)
    return `The other model ${apart ? 'is apart from' : unsure ? 'cannot be judged for sure against' : 'fits'} the reference.`;
  const parts = [
    apart > 0 && `${apart} ${apart > 1 ? 'are' : 'is'} apart from it`,
    unsure > 0 && `${unsure} cannot be judged for sure`,
    fitting > 0 && `${fitting} ${fitting > 1 ? 'fit' : 'fits'}`,
  ].filter((part) => part !== false);
  return parts.length === 0
    ? 'There is no other model to hold against the reference.'
    : `Of ${countOf(fitting + apart + unsure, 'model')} held against the reference, ${listOf(parts)}.`;
}
