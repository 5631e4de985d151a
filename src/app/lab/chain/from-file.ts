import { transformLink, type ChainLink, type Prism } from '../../../core/chain/links.ts';
import type { ReadChain } from '../../../core/chain/read.ts';
import { isIdentity } from '../../../core/geometry/matrices.ts';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { placement3D } from '../../../core/ifc/writing/operators.ts';
import { roundStep } from '../../scene/rig.ts';
import { chainState, sizeIn, type ChainState } from '../state.ts';

/** A profile as the lab's shape, with the probe on its furthest corner. */
export function settingsFor(prism: Prism): Pick<ChainState, 'shape' | 'size' | 'probe'> {
  const points = prism.areas.flat(2);
  const sides = [0, 1].map(
    (axis) =>
      Math.max(...points.map((point) => point[axis]!)) - Math.min(...points.map((point) => point[axis]!)),
  );
  const [x = 0, y = 0] = points.reduce((far, point) =>
    Math.hypot(...point) > Math.hypot(...far) ? point : far,
  );
  return { shape: prism, size: roundStep(Math.max(...sides, Math.abs(prism.depth)) / 4), probe: [x, y, 0] };
}

/** The link most worth a look: one that mirrors, or else the innermost that does anything. */
function likeliest(chain: ReadChain): number {
  const matrices = evaluateChain(chain).links.map(({ matrix }) => matrix);
  const mirror = matrices.findIndex((matrix) => matrix.determinant() < 0);
  return mirror >= 0
    ? mirror
    : Math.max(
        0,
        matrices.findIndex((matrix) => !isIdentity(matrix)),
      );
}

/** The lab for a chain out of a file. `chosenId` is the entity whose link gets the form. */
export function stateOfChain(read: ReadChain, chosenId?: number): ChainState {
  const { lengthUnit, angleUnit, prism, ids } = read;
  const needsOne = read.links.every(({ kind }) => kind === 'map');
  const links: ChainLink[] = [...(needsOne ? [transformLink(placement3D([0, 0, 0]))] : []), ...read.links];
  const chosen =
    chosenId !== undefined && ids.includes(chosenId) ? ids.lastIndexOf(chosenId) : likeliest(read);
  return chainState(links, {
    lengthUnit,
    angleUnit,
    chosen: Math.min(chosen + Number(needsOne), links.length - 1),
    size: sizeIn(lengthUnit),
    ...(prism && settingsFor(prism)),
    ...(links.length > 1 && { carried: false, box: false }),
  });
}
