/** These can make a name read backwards, or swallow the text after it. */
export const withoutBidi = (text: string): string => text.replace(/\p{Bidi_Control}/gu, '');

/** For XML and HTML, in content or attributes. Neither can carry control characters or half a surrogate pair at all. */
export const escapeMarkup = (text: string): string =>
  withoutBidi(text)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Markup that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | null | undefined | readonly Part[];

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'string' || typeof part === 'number') return escapeMarkup(String(part));
  return part ? part.map(textOf).join('') : '';
}

/** A template in which every value is text, unless it is Markup itself. */
export const markup = (literals: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(literals.map((literal, index) => literal + textOf(parts[index])).join(''));
