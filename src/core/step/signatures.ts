import { DOT, HASH, isDigit, MINUS, OPEN, PLUS, QUOTE, STAR } from './lexing.ts';
import { DERIVED, Enumeration, Reference, type StepValue } from './values.ts';

/** What an attribute is, as far as its first byte tells. `any` covers `$` and typed values. */
export const KINDS = [
  'any',
  'reference',
  'number',
  'text',
  'enumeration',
  'list',
  'list with text',
  'star',
] as const;
export type Kind = (typeof KINDS)[number];

export const LIST_WITH_TEXT = KINDS.indexOf('list with text');
/** A signature has three bits an attribute, and must stay a small integer. */
export const SIGNED_ATTRIBUTES = 10;

const KINDS_BY_MARK: Record<number, Kind> = {
  [HASH]: 'reference',
  [MINUS]: 'number',
  [PLUS]: 'number',
  [QUOTE]: 'text',
  [DOT]: 'enumeration',
  [OPEN]: 'list',
  [STAR]: 'star',
};
const kindOfByte = (byte: number): Kind => (isDigit(byte) ? 'number' : (KINDS_BY_MARK[byte] ?? 'any'));
export const KIND_BY_FIRST_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  KINDS.indexOf(kindOfByte(byte)),
);

const holdsText = (value: StepValue): boolean =>
  typeof value === 'string' || (Array.isArray(value) && value.some(holdsText));

/** The same of a parsed value. */
export function kindOf(value: StepValue): Kind {
  if (Array.isArray(value)) return holdsText(value) ? 'list with text' : 'list';
  if (value instanceof Reference) return 'reference';
  if (value instanceof Enumeration) return 'enumeration';
  if (value === DERIVED) return 'star';
  return typeof value === 'number' ? 'number' : typeof value === 'string' ? 'text' : 'any';
}

export const kindsIn = (signature: number): Kind[] =>
  Array.from({ length: SIGNED_ATTRIBUTES }, (_, index) => KINDS[(signature >> (3 * index)) & 7] ?? 'any');

export interface Pattern<Type = number> {
  type: Type;
  attributeCount: number;
  signature: number;
  firstId: number;
  count: number;
}

/** The few ways in which each entity type is written. Checking those checks every entity of the file. */
export class Patterns {
  private readonly byType: Pattern[][] = [];

  note(type: number, attributeCount: number, signature: number, id: number): void {
    const known = (this.byType[type] ??= []);
    for (const pattern of known) {
      if (pattern.signature !== signature || pattern.attributeCount !== attributeCount) continue;
      pattern.count++;
      return;
    }
    if (known.length < 256) known.push({ type, attributeCount, signature, firstId: id, count: 1 });
  }

  all(): Pattern[] {
    return this.byType.flat();
  }
}
