import { StepSyntaxError } from './errors.ts';
import { parseParts } from './parse.ts';
import { concatenate } from './concatenate.ts';

/** Puts the names of a complex instance's parts in order from the root supertype. Throws StepSyntaxError. */
export type Inheritance = (names: string[]) => string[];

const encoder = new TextEncoder();
const COMMA = encoder.encode(',');

/** `#4=(B(2.)A(1.));` as `#4=B(1.,2.);`, given that B is a subtype of A. Throws StepSyntaxError. */
export function plainStatement(id: number, complex: Uint8Array, inheritance: Inheritance): Uint8Array {
  const parts = parseParts(complex);
  const names = inheritance([...parts.keys()].filter((name) => !name.startsWith('!')));
  if (names.length === 0) throw new StepSyntaxError('it names no entity');
  const values = names
    .flatMap((name) => parts.get(name) ?? [])
    .flatMap(({ start, end }) => [COMMA, complex.subarray(start, end)]);
  return concatenate([encoder.encode(`#${id}=${names.at(-1)}(`), ...values.slice(1), encoder.encode(');\n')]);
}
