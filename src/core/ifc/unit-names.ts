import type { Instance } from './instance.ts';
import { readUnit, unitNamed, type Unit } from './units.ts';

/** A conversion-based unit whose name is one unit's, and whose factor is not. */
export interface Misnaming {
  /** The name as the file has it. */
  written: string;
  named: Unit;
  /** What the factor makes it, which is how it is read. */
  actual: Unit;
}

/** Wide enough for a rounded factor, and for a survey foot that is just called a foot. */
const TOLERANCE = 1e-3;

export const nearlySameSize = (first: number, second: number): boolean =>
  Math.abs(first / second - 1) < TOLERANCE;

/** Throws IfcProblem. */
export function misnamingOf(instance: Instance): Misnaming | null {
  if (!instance.isA('IfcConversionBasedUnit')) return null;
  const written = instance.text('Name') ?? '';
  const [named, actual] = [unitNamed(written), readUnit(instance)];
  return named?.kind === actual.kind && !nearlySameSize(named.size, actual.size)
    ? { written, named, actual }
    : null;
}
