import type { Finding } from '../checks/check.ts';
import type { Context, Rule } from '../checks/rule.ts';
import type { Outcome } from '../operations/operation.ts';

/** The model that a change starts from. */
export interface Start extends Context {
  rules: readonly Rule[];
  findings(this: void): Finding[];
}

export interface Made<Options, Report> extends Outcome<Report> {
  /** What was done, in the past tense and with no full stop: "Moved the building 3 m west and turned it 10°". */
  sentence: string;
  /** The options as they are to be recorded, if those given would not do for another export. */
  options?: Options;
  /** Those of the result, if they had to be worked out anyway. */
  findings?: Finding[];
}

/** One kind of change. Its options are plain JSON, with lengths in metres and angles in degrees. */
export interface Kind<Options, Report> {
  /** A valibot schema. Its type is spelled out, because the library's users do not have that package. */
  options: { readonly '~types'?: { readonly output: Options } };
  /** For a change that we worked out and a person did not spell out: a new error shows that we were wrong. */
  refusesNewErrors?: boolean;
  /** The rules whose errors it would build on and hide. It is refused while one stands. */
  waitsFor?: readonly string[];
  /** Throws Refusal. The patches go on top of the model that it starts from. */
  make(start: Start, options: Options): Made<Options, Report> | Promise<Made<Options, Report>>;
}
