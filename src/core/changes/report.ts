// The reports that the command prints as JSON and the library returns.
import type { Finding } from '../checks/check.ts';
import type { Change, KindName, ReportOf } from './change.ts';
import type { Judgement, Run } from './run.ts';

/** An error or a warning that a change has brought. */
export type NewFinding = Pick<Finding, 'rule' | 'severity' | 'summary'>;

export type Judged<Report> = Report & {
  /** What was done, in words. */
  sentence: string;
  /** As `--record` writes it and `apply` takes it. */
  change: Change;
  newFindings: NewFinding[];
};

export interface Applied {
  /** Each change's own report. */
  changes: { kind: KindName; sentence: string; notes?: string[] }[];
  newFindings: NewFinding[];
}

export const gainedIn = ({ newFindings }: Judgement): NewFinding[] =>
  newFindings.map(({ rule, severity, summary }) => ({ rule, severity, summary }));

export const reportOf = <C extends Change>({
  report,
  sentence,
  change,
  judge,
}: Run<C>): Judged<ReportOf<C>> => ({
  ...report,
  sentence,
  change: JSON.parse(JSON.stringify(change)) as Change,
  newFindings: gainedIn(judge()),
});

export const reportOfAll = ({ runs, judge }: { runs: Run[]; judge(this: void): Judgement }): Applied => ({
  changes: runs.map(({ change: { kind }, sentence, report }) => ({ kind, sentence, ...report })),
  newFindings: gainedIn(judge()),
});
