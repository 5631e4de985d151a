import { Vector3 } from 'three';
import type { Body } from '../../../contact/within/body.ts';
import { isOneMotion } from '../../../contact/within/seating.ts';
import { isSolid } from '../../../contact/within/kinds.ts';
import type { Proposal, Slip } from '../../../contact/within/slips.ts';
import { classOf, type Suspect } from '../../../contact/within/suspects.ts';
import { decompose } from '../../../geometry/matrices.ts';
import type { Product } from '../../../ifc/products.ts';
import { countOf, formatDegrees, formatMetres, listOf } from '../../../text/wording.ts';

/** To the centimetre, or to three figures if that is finer. */
export const roughly = (metres: number): string =>
  formatMetres(
    Number(Math.abs(metres) < 1 ? metres.toPrecision(2) : metres.toFixed(Math.abs(metres) < 100 ? 2 : 0)),
  );

export const idsOf = (bodies: readonly Body[]): number[] => bodies.filter(isSolid).map(({ id }) => id);

/** Short enough for a finding's first sentence. */
export const nameOf = ({ type, name, id }: Product): string =>
  `${type === 'IfcBuildingStorey' ? 'storey' : type} ${name && name.length <= 30 ? `“${name}”` : `#${id}`}`;

const PLURALS: Record<string, string> = {
  IfcFurnishingElement: 'pieces of furniture',
  IfcFurniture: 'pieces of furniture',
  IfcBuildingElementProxy: 'proxies',
};

/** "3 doors", or "3 elements" if they are of several classes. One is named. */
export function someBodies(bodies: readonly Body[]): string {
  const solids = bodies.filter(isSolid);
  if (solids.length === 1) return nameOf(solids[0]!.product);
  const [type = '', other] = new Set(solids.map(classOf));
  const noun = type
    .slice(3)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return countOf(
    solids.length,
    '',
    other ? 'elements' : (PLURALS[type] ?? `${noun.replace(/y$/, 'ie').replace(/(s|x|sh|ch)$/, '$1e')}s`),
  );
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The start of a sentence about some bodies, with the words that agree with it. */
export interface Subject {
  name: string;
  it: 'it' | 'them';
  /** The first form if there is one, and the second if there are several. */
  form: (one: string, several: string) => string;
}

export const subjectNamed = (name: string, isOne: boolean): Subject => ({
  name: capitalised(name),
  it: isOne ? 'it' : 'them',
  form: (one, several) => (isOne ? one : several),
});

export const subjectOfBodies = (bodies: readonly Body[]): Subject =>
  subjectNamed(someBodies(bodies), bodies.filter(isSolid).length === 1);

/** `isHolder` if the building, storey or assembly has itself moved, and not only what is in it. */
export function subjectOf({ scope, holder, members }: Suspect, isHolder: boolean): Subject {
  if (scope === 'contents' && isHolder) return subjectNamed(nameOf(holder!), true);
  if (scope === 'contents')
    return subjectNamed(
      `the ${/Storey|Building$|Site|Space/.test(holder!.type) ? 'contents' : 'parts'} of ${nameOf(holder!)}`,
      false,
    );
  if (scope === 'class')
    return subjectNamed(
      `${members.length === 2 ? 'the' : 'all'} ${someBodies(members)}${holder ? ` of ${nameOf(holder)}` : ''}`,
      false,
    );
  return subjectOfBodies(members);
}

export function shiftInWords({ x, y, z }: Vector3): string {
  const along = (value: number, axis: string): string[] =>
    Math.abs(value) < 0.005 ? [] : [`${roughly(Math.abs(value))} along ${value < 0 ? '−' : ''}${axis}`];
  return listOf([
    ...along(x, 'X'),
    ...along(y, 'Y'),
    ...(Math.abs(z) < 0.005 ? [] : [`${roughly(Math.abs(z))} ${z > 0 ? 'up' : 'down'}`]),
  ]);
}

/** What a slip has done, to follow "as if". */
export const SLIP_WORDS: Partial<Record<Slip, string>> = {
  'parent twice': 'the parent’s placement had been applied twice',
  'parent left out': 'the parent’s placement had been left out',
  twice: 'the placement had been applied twice',
  unit: 'the placement’s Location were in another unit',
  mirrored: 'one coordinate of the placement had been negated',
  'unlike the other storeys': 'the storey’s own placement had slipped, since the other storeys’ agree',
  mapped: 'the MappingTarget held a motion that it should not',
};

const UNDOINGS: Record<Slip, string> = {
  'parent twice': 'Take the parent’s placement out of each one’s own',
  'parent left out': 'Measure each from its parent',
  twice: 'Apply each placement once',
  unit: 'Put each Location into the project’s unit',
  mirrored: 'Mirror the placements back',
  'stray offset': 'Take the offset out of each placement',
  turned: 'Turn each about its own origin',
  tipped: 'Stand each up about its own origin',
  'unlike the other storeys': 'Place it as the other storeys are',
  mapped: 'Reset each MappingTarget',
};

/** As an order: "Move it 3 m down". */
export function labelOf(bodies: readonly Body[], proposal: Proposal, it: string): string {
  if (!isOneMotion(bodies, proposal))
    return proposal.slip ? UNDOINGS[proposal.slip] : 'Move each to its place';
  const motion = proposal.motions(bodies[0]!);
  const { angle, axis, mirrorNormal } = decompose(motion);
  const middle = bodies
    .reduce((sum, { centre }) => sum.add(centre), new Vector3())
    .divideScalar(bodies.length);
  const shift = shiftInWords(middle.clone().applyMatrix4(motion).sub(middle));
  const sense = Math.PI - Math.abs(angle) < 1e-4 ? '' : angle > 0 ? ' anticlockwise' : ' clockwise';
  const turn = mirrorNormal
    ? `mirror ${it} back`
    : Math.abs(angle) < 1e-4
      ? ''
      : Math.abs(axis.z) > 0.9999
        ? `turn ${it} ${formatDegrees(Math.abs(angle))}${sense}`
        : `tip ${it} back by ${formatDegrees(Math.abs(angle))}`;
  return capitalised([turn, shift && `move ${it} ${shift}`].filter(Boolean).join(', and '));
}
