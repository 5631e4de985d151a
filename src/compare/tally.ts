import { countOf } from '../text/wording.ts';
import type { Comparison } from './compare.ts';

/** In a file of its own, so that the page can say it without loading the code that compares. */
export const tallyOf = ({ matched, moved, turned, mirrored, added, removed }: Comparison): string =>
  `${countOf(matched, 'element')} in both: ${moved.length} moved, ${turned.length} turned, ${mirrored.length} mirrored. ${added.length} added, ${removed.length} removed.`;
