interface Ranked {
  rule: string;
  severity: string;
}

/** The errors and warnings, of rules that raised none as grave before an edit. */
export const findingsAdded = <Finding extends Ranked>(
  before: readonly Ranked[],
  after: readonly Finding[],
): Finding[] =>
  after.filter(
    ({ rule, severity }) =>
      severity !== 'info' &&
      !before.some((old) => old.rule === rule && (old.severity === severity || old.severity === 'error')),
  );
