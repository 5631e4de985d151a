import type { Document } from '../document.ts';
import * as chain from './chain.ts';
import * as changes from './changes.ts';
import * as file from './file.ts';
import * as findings from './findings.ts';
import * as fixes from './fixes.ts';
import * as fit from './fit.ts';
import * as place from './place.ts';
import * as site from './site.ts';
import * as view from './view.ts';

/** Each takes the document first. What it takes after that, and what it returns, is plain data. */
const QUESTIONS = {
  ...chain,
  ...changes,
  ...file,
  ...findings,
  ...fixes,
  ...fit,
  ...place,
  ...site,
  ...view,
};

export type Questions = {
  [Name in keyof typeof QUESTIONS]: (typeof QUESTIONS)[Name] extends (
    document: Document,
    ...rest: infer Rest
  ) => infer Answer
    ? (...rest: Rest) => Answer
    : never;
};

/** Bound to a document that is looked up for each question, so that a closed one can be collected. */
export const questionsTo = (find: () => Document): Questions =>
  Object.fromEntries(
    Object.entries(QUESTIONS).map(([name, question]) => [
      name,
      async (...rest: unknown[]) => {
        // A question is about the model as it is after the changes that were asked for before it.
        while (find().busy) await find().busy;
        return (question as (...all: unknown[]) => unknown)(find(), ...rest);
      },
    ]),
  ) as unknown as Questions;
