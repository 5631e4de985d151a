// What the sentences of several kinds share.
import { kindOf } from '../explain/naming.ts';
import type { Model } from '../ifc/model.ts';
import type { Product } from '../ifc/products.ts';
import { countOf, formatMetres, formatNumber, listOf } from '../text/wording.ts';

/** "the building", "the wall “North”", "3 elements"; with none, "the model". */
export function nameParts(model: Model, parts: readonly Product[]): string {
  const [first] = parts;
  if (!first) return 'the model';
  if (parts.length > 2) return countOf(parts.length, 'element');
  if (parts.length === 2) return listOf(parts.map((part) => nameParts(model, [part])));
  const kind = kindOf(first.type).toLowerCase();
  if (['IfcSite', 'IfcBuilding'].includes(first.type) && model.idsOf(first.type).length === 1)
    return `the ${kind}`;
  return first.name ? `the ${kind} “${first.name}”` : `the ${kind} #${first.id}`;
}

export const ALONG_AXES = [
  ['along X', 'along −X'],
  ['along Y', 'along −Y'],
  ['up', 'down'],
] as const;
export const BY_COMPASS = [
  ['east', 'west'],
  ['north', 'south'],
  ['up', 'down'],
] as const;

/** "3 m west" and "2 m up", from metres. */
export const distancesOf = (
  by: readonly number[] = [],
  directions: readonly (readonly [string, string])[],
): string[] =>
  by.flatMap((metres, axis) =>
    Math.abs(metres) < 5e-5
      ? []
      : `${formatMetres(Math.abs(metres))} ${directions[axis]![metres < 0 ? 1 : 0]}`,
  );

export const describeTurn = (degrees: number): string =>
  `${formatNumber(Math.abs(degrees))}°${degrees < 0 ? ' clockwise' : ''}`;

/** Null if it neither moves nor turns. */
export function describeMove(
  what: string,
  distances: string[],
  degrees: number,
  isPlural = false,
): string | null {
  const turn = Math.abs(degrees) < 5e-4 ? null : describeTurn(degrees);
  if (distances.length === 0) return turn && `Turned ${what} ${turn}`;
  return `Moved ${what} ${listOf(distances)}${turn ? `${distances.length > 1 ? ',' : ''} and turned ${isPlural ? 'them' : 'it'} ${turn}` : ''}`;
}
