import type { Finding } from './check.ts';

const weightOf = (findings: readonly Finding[], rule: string): number =>
  findings
    .filter((finding) => finding.rule === rule && finding.severity === 'error')
    .reduce((sum, { entities }) => sum + Math.max(entities.length, 1), 0);

/** The titles of the errors that an edit has brought: new ones, and old ones that now hit more entities. */
export function errorsAdded(before: readonly Finding[], after: readonly Finding[]): string[] {
  const added = after.filter(
    ({ rule, severity }) => severity === 'error' && weightOf(after, rule) > weightOf(before, rule),
  );
  return [...new Set(added.map(({ title }) => title))];
}
