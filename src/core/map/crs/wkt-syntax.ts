/** `KEYWORD[…]`, with its keyword in capitals. */
export interface WktNode {
  keyword: string;
  /** Its quoted texts, numbers and bare words, in order. */
  values: string[];
  children: WktNode[];
}

/** The longest text of a projected CRS in the register has under 3,000 characters and is nested 5 deep. */
export const MAX_WKT_LENGTH = 100_000;
export const MAX_WKT_DEPTH = 16;

/** Why a text cannot be used, as a clause: "it ends too soon". */
export class WktError extends Error {}

/** Brackets may be round, and quotes curly, as the standard allows. Throws WktError. */
export function parseWkt(text: string): WktNode {
  if (text.length > MAX_WKT_LENGTH) throw new WktError('it is longer than 100,000 characters');
  const token = /\s*(?:"((?:[^"]|"")*)"|“([^”]*)”|([\w.+:-]+)\s*([[(])?|([\]),]))/y;
  const root: WktNode = { keyword: '', values: [], children: [] };
  const open = [root];
  let expectsItem = true;
  do {
    const at = token.lastIndex;
    const [whole, quoted, curly, word, bracket, mark] = token.exec(text) ?? [];
    const parent = open.at(-1)!;
    if (!whole && text.slice(at).trim() === '') throw new WktError('it ends too soon');
    if (!whole || expectsItem === Boolean(mark) || (parent === root && !bracket))
      throw new WktError(`“${text.slice(at, at + 20).trim()}” is unexpected at character ${at + 1}`);
    if (bracket) {
      const node = { keyword: word!.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      if (open.push(node) > MAX_WKT_DEPTH + 1) throw new WktError(`it is nested over ${MAX_WKT_DEPTH} deep`);
    } else if (!mark) parent.values.push(quoted?.replaceAll('""', '"') ?? curly ?? word!);
    else if (mark !== ',') open.pop();
    expectsItem = Boolean(bracket) || mark === ',';
  } while (open.length > 1);
  // ESRI follows the horizontal CRS with the vertical one, and some add an epoch.
  const rest = text.slice(token.lastIndex).trim();
  if (rest !== '' && !/^,\s*(VERT|EPOCH)/i.test(rest))
    throw new WktError(`“${rest.slice(0, 20)}” follows its end`);
  return root.children[0]!;
}
