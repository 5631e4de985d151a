import fc from 'fast-check';
import { newLink } from '../app/lab/chain/edits.ts';
import { evaluateChain } from '../core/chain/evaluate.ts';
import {
  isTransformLink,
  ROLES,
  withLinkAdded,
  type ChainLink,
  type ChainLinkKind,
} from '../core/chain/links.ts';
import { evaluateTransform } from '../core/geometry/transform.ts';
import { verdictsOn } from '../core/ifc/entities/where-rules.ts';
import { DEGREE, METRE } from '../core/ifc/units.ts';
import { spread, transforms } from './arbitraries.ts';

const sound = transforms.filter(
  (entity) => !evaluateTransform(entity).indeterminate && verdictsOn(entity).every(({ fault }) => !fault),
);
const direction = fc.option(fc.tuple(spread(0.1, 1), spread(-1, 1)));

function linkOf(kind: ChainLinkKind): fc.Arbitrary<ChainLink> {
  const link = newLink(kind, { size: 1, lengthUnit: METRE });
  if (isTransformLink(link))
    return sound
      .filter(({ type }) => ROLES[kind].types!.includes(type))
      .map((entity) => ({ ...link, entity }));
  return fc
    .tuple(spread(0, 8), spread(-2, 2), spread(-2, 2), direction, fc.boolean())
    .map(([first, second, third, aim, SameSense]) => {
      if (link.kind === 'map')
        return { ...link, entity: { ...link.entity, XAxisAbscissa: first + 1, XAxisOrdinate: second } };
      if (link.kind === 'grid-placement')
        return {
          ...link,
          direction: aim,
          axes: [{ ...link.axes[0], SameSense }, link.axes[1]],
          entity: { ...link.entity, OffsetDistances: [first, second, third] },
        };
      const { Location } = link.entity;
      const along = {
        DistanceAlong: { ...Location.DistanceAlong, value: first },
        OffsetLateral: second,
        OffsetVertical: third,
      };
      return {
        ...link,
        entity: {
          ...link.entity,
          Location: { ...Location, ...along },
          Axis: aim && [0, 0, 1],
          RefDirection: aim && [...aim, 0],
        },
      };
    });
}

const links = fc
  .tuple(
    fc.oneof(...(Object.keys(ROLES) as ChainLinkKind[]).map(linkOf)),
    fc.constantFrom(true, true, true, true, false),
    fc.nat(6),
  )
  .map(([link, isOn, after]) => ({ link: { ...link, isOn }, after }));

/** Valid chains of every kind of link, in any order that the lab offers, with some links off. */
export const chains = fc
  .array(links, { minLength: 2, maxLength: 10, size: 'max' })
  .map((all) =>
    all.reduce<ChainLink[]>((chain, { link, after }) => withLinkAdded(chain, link, after) ?? chain, []),
  )
  .filter(
    (chain) =>
      chain.length > 0 && !evaluateChain({ links: chain, lengthUnit: METRE, angleUnit: DEGREE }).problem,
  );
