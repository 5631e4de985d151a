export class Reference {
  constructor(readonly id: number) {}
}

/** `.NAME.`, which also covers the booleans `.T.` and `.F.` and the logical `.U.`. */
export class Enumeration {
  constructor(readonly name: string) {}
}

/** `NAME(value)`, with the name in capitals. */
export class Typed {
  constructor(
    readonly type: string,
    readonly value: StepValue,
  ) {}
}

/** Text that is written as it stands: an integer, a binary or `*`. Plain numbers are written as reals. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** `*`: an attribute that a subtype derives. */
export const DERIVED = new Verbatim('*');

/** `null` is `$`. */
export type StepValue = null | number | string | Reference | Enumeration | Typed | Verbatim | StepValue[];

export const integer = (value: number): Verbatim => new Verbatim(value.toFixed(0));

/** The value with each reference replaced. */
export function mapReferences(value: StepValue, replace: (reference: Reference) => StepValue): StepValue {
  if (value instanceof Reference) return replace(value);
  if (value instanceof Typed) return new Typed(value.type, mapReferences(value.value, replace));
  return Array.isArray(value) ? value.map((item) => mapReferences(item, replace)) : value;
}
