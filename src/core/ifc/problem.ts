import { CurveError } from '../geometry/curves/curve.ts';

/** `unsupported` is a gap of ours, and the others are faults of the file. Anything with a dot is a WHERE rule. */
export type ProblemCode =
  | 'syntax'
  | 'missing-reference'
  | 'placement-cycle'
  | 'mapping-cycle'
  | 'invalid-geometry'
  | 'limit'
  | 'unsupported'
  | `${string}.${string}`;

/** Why one entity cannot be evaluated. The rest of the model is not affected. */
export class IfcProblem extends Error {
  override name = 'IfcProblem';

  constructor(
    readonly code: ProblemCode,
    readonly entity: number,
    message: string,
  ) {
    super(message);
  }
}

/** What was thrown while working on an entity, as a problem with it. A bug is thrown on. */
export function problemFrom(error: unknown, entity: number): IfcProblem {
  if (error instanceof IfcProblem) return error;
  if (error instanceof CurveError) return new IfcProblem('invalid-geometry', entity, error.message);
  throw error;
}

/** Runs work on an entity, and returns a problem with it instead of throwing. */
export function attempt<T>(entity: number, work: () => T): T | IfcProblem {
  try {
    return work();
  } catch (error) {
    return problemFrom(error, entity);
  }
}

/** For optional information, whose faults the checks report on their own. */
export function orNull<T>(work: () => T): T | null {
  const result = attempt(0, work);
  return result instanceof IfcProblem ? null : result;
}
