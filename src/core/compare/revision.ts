import { describeMotion } from '../geometry/describe-motion.ts';
import { inverseOf, product, translationOf } from '../geometry/matrices.ts';
import { productsOf, titleOf } from '../ifc/products.ts';
import { ancestorsOf } from '../ifc/spatial.ts';
import { countOf, formatCount, formatMetres, sentence } from '../text/wording.ts';
import type { ElementChange } from './changes.ts';
import { shiftOf, type Gap } from './gap.ts';
import type { Pair } from './pair.ts';

/** Elements of a revision that made one and the same move. */
export interface CommonMove {
  /** Ids in the second file. */
  elements: number[];
  /** The lowest element that contains them all; null if there is none. */
  parent: string | null;
  /** "moves 0.3 m up" */
  motion: string;
}

/** Past this many different moves, the rest are not looked through for more. */
const MOST_MOVES = 50;

/** The largest first. */
export function commonMovesOf(pair: Pair, changes: readonly ElementChange[]): CommonMove[] {
  const { model } = pair.sides[1];
  const earlier = new Map(pair.matches.map(([before, { id }]) => [id, before]));
  const moves: (Gap & { elements: number[] })[] = [];
  for (const { id } of changes) {
    const [from, to] = [pair.poseOf(0, earlier.get(id)), pair.poseOf(1, productsOf(model).get(id))];
    const back = from && inverseOf(from);
    if (!back || !to || pair.agree(from, to)) continue;
    const same = moves.find(({ matrix }) => pair.agree(product(matrix, from), to, 2 * pair.tolerance));
    if (same) same.elements.push(id);
    else if (moves.length < MOST_MOVES)
      moves.push({ matrix: product(to, back), pivot: translationOf(from), basis: '', elements: [id] });
  }
  return moves
    .filter(({ elements }) => elements.length > 1)
    .sort((a, b) => b.elements.length - a.elements.length)
    .map((move) => {
      const lines = move.elements.map((id) => [id, ...ancestorsOf(model, id)]);
      const parent = productsOf(model).get(
        lines[0]!.find((id) => lines.every((line) => line.includes(id))) ?? 0,
      );
      const shift = shiftOf(move).multiplyScalar(1e4).round().divideScalar(1e4);
      return {
        elements: move.elements,
        parent: parent ? titleOf(parent) : null,
        motion: describeMotion(move.matrix.setPosition(shift), {
          length: formatMetres,
          compass: pair.frame.name === 'map',
        }),
      };
    });
}

/** For a model that is in its place as a whole. */
export function describeRevision(matched: number, changed: number, [most]: readonly CommonMove[]): string {
  const count = `${formatCount(changed)} of the ${countOf(matched, 'shared element')} ${changed > 1 ? 'have' : 'has'} moved.`;
  if (!most) return count;
  const which = most.elements.length === changed ? 'they' : `${formatCount(most.elements.length)} of them`;
  const where = most.parent ? `are all in ${most.parent}, and ` : '';
  return `${count} ${sentence(`${which} ${where}went as one group, which ${most.motion}`)}`;
}
