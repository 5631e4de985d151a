import { Option, type Command } from 'commander';
import { bcfArchive, bcfTopics } from '../../checks/reports/bcf.ts';
import { contextOf, reported, runChecks, tallyOf, type ReportedFinding } from '../../checks/check.ts';
import { SEVERITIES, type Severity } from '../../checks/rule.ts';
import { countOf } from '../../text/wording.ts';
import { openPath, UsageError, writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { addNames, rulesNamed } from '../rule-names.ts';
import { printError, printJson, printLines } from '../output.ts';

interface CheckOptions {
  json?: boolean;
  failOn: Severity | 'never';
  ignore?: string[];
  bcf?: string;
}

/** Returns the exit status. A file that cannot be read does not stop the others from being checked. */
async function checkCommand(
  paths: string[],
  { json, failOn, ignore = [], bcf }: CheckOptions,
): Promise<number> {
  const ignored = rulesNamed('--ignore', ignore);
  const all: ReportedFinding[][] = [];
  const topics: Record<string, Uint8Array> = {};
  for (const path of paths) {
    try {
      const context = await contextOf(await openPath(path));
      const findings = runChecks(context)
        .filter(({ rule }) => !ignored.has(rule))
        .map((finding) => reported(context.model, path, finding));
      all.push(findings);
      if (bcf) Object.assign(topics, bcfTopics(context.model, findings));
      if (!json)
        await printLines(
          findings.map(
            ({ line, severity, message, rule, entity }) =>
              `${path}:${line ?? 1}: ${severity}: ${message} [${rule}${entity === null ? '' : ` #${entity}`}]`,
          ),
        );
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printError(error.message);
    }
  }
  const findings = all.flat();
  if (json) await printJson({}, 'findings', findings);
  else if (all.length > 0) await printLines([`${tallyOf(findings)} in ${countOf(all.length, 'file')}.`]);
  if (bcf) await writeBytes(bcf, bcfArchive(topics));
  if (all.length < paths.length) return 2;
  return failOn !== 'never' &&
    findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn))
    ? 1
    : 0;
}

export function define(program: Command): void {
  command(program, 'check <file...>', 'report placement faults')
    .addOption(
      new Option('--fail-on <severity>', 'the least severity that gives exit status 1')
        .choices([...SEVERITIES, 'never'])
        .default('error'),
    )
    .option('--ignore <rules>', 'rules to leave out, separated by commas; may be repeated', addNames)
    .option('--bcf <out>', 'also write the findings as BCF 2.1')
    .action(
      async (...[paths, options]: Parameters<typeof checkCommand>) =>
        void (process.exitCode = await checkCommand(paths, options)),
    );
}
