import { SEVERITIES, type Severity } from '../checks/rule.ts';

interface Ranked {
  rule: string;
  severity: Severity;
  entities: readonly number[];
}

/** Faults are counted, not matched, because a change may move one to a copy of its entity or alter its numbers. */
export function faultsOf(findings: readonly Ranked[], rule: string, atLeast: Severity = 'info'): number {
  const grave = SEVERITIES.slice(0, SEVERITIES.indexOf(atLeast) + 1);
  return findings
    .filter((finding) => finding.rule === rule && grave.includes(finding.severity))
    .reduce((sum, { entities }) => sum + (entities.length || 1), 0);
}

/**
 * What "worse" means: the errors and warnings of each rule that now has more faults that grave. With the two lists
 * swapped, it gives what has become better.
 */
export function newFindings<Finding extends Ranked>(
  before: readonly Ranked[],
  after: readonly Finding[],
): Finding[] {
  const worse = new Set<Finding>();
  for (const rule of new Set(after.map((finding) => finding.rule)))
    for (const severity of ['error', 'warning'] as const) {
      if (faultsOf(after, rule, severity) <= faultsOf(before, rule, severity)) continue;
      const isOfKind = (finding: Ranked): boolean => finding.rule === rule && finding.severity === severity;
      const known = new Set(before.filter(isOfKind).flatMap(({ entities }) => entities));
      const all = after.filter(isOfKind);
      const elsewhere = all.filter(
        ({ entities }) => entities.length === 0 || entities.some((id) => !known.has(id)),
      );
      for (const finding of elsewhere.length > 0 ? elsewhere : all) worse.add(finding);
    }
  return after.filter((finding) => worse.has(finding));
}

export const newErrors = <Finding extends Ranked>(
  before: readonly Ranked[],
  after: readonly Finding[],
): Finding[] => newFindings(before, after).filter(({ severity }) => severity === 'error');
