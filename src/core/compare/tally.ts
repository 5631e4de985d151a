import { countOf } from '../text/wording.ts';
import type { Cause } from './changes.ts';
import type { Comparison } from './compare.ts';
import type { CommonMove } from './revision.ts';

/** In a file of its own, so that the page can say it without loading the code that compares. */
export const tallyOf = ({
  matched,
  moved,
  turned,
  mirrored,
  added,
  removed,
  reshaped,
}: Comparison): string =>
  matched === 0
    ? 'The files share no GlobalId, so they are different models, not revisions of one.'
    : `${countOf(matched, 'element')} in both: ${moved.length} moved, ${turned.length} turned, ${mirrored.length} mirrored${reshaped.length > 0 ? `, ${reshaped.length} reshaped` : ''}. ${added.length} added, ${removed.length} removed.`;

/** The causes that say more than a common move does. */
export function causesBeyond(causes: readonly Cause[], moves: readonly CommonMove[]): Cause[] {
  const moveOf = new Map(moves.flatMap((move) => move.elements.map((id) => [id, move])));
  return causes.filter(({ elements }) => {
    const move = moveOf.get(elements[0]!);
    return (
      !move || elements.length === move.elements.length || elements.some((id) => moveOf.get(id) !== move)
    );
  });
}
