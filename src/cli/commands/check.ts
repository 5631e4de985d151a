import { Option, type Command } from 'commander';
import { coverageOf } from '../../core/checks/coverage.ts';
import { RULES } from '../../core/checks/rules/index.ts';
import { BcfArchive } from '../../core/exchange/reports/bcf.ts';
import { HtmlReport } from '../../core/exchange/reports/html.ts';
import { contextOf, reported, runChecks, tallyOf, type ReportedFinding } from '../../core/checks/check.ts';
import { SEVERITIES, type Severity } from '../../core/checks/rule.ts';
import { countOf } from '../../core/text/wording.ts';
import { eachReadable, openPath, refuseStandardOutput, writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { addNames, rulesNamed } from '../rule-names.ts';
import { printJson, printLines } from '../output.ts';

interface CheckOptions {
  json?: boolean;
  failOn: Severity | 'never';
  ignore?: string[];
  bcf?: string;
  html?: string;
}

/** Returns the exit status. A file that cannot be read does not stop the others from being checked. */
async function checkCommand(
  paths: string[],
  { json, failOn, ignore = [], bcf, html }: CheckOptions,
): Promise<number> {
  const ignored = rulesNamed('--ignore', ignore);
  // The other rules are quick, and some report under several names.
  const rules = RULES.filter(({ id, measuresShapes }) => !(measuresShapes && ignored.has(id)));
  refuseStandardOutput('--html', html);
  const archive = bcf === undefined ? null : new BcfArchive();
  const report = html === undefined ? null : new HtmlReport();
  const checkOne = async (name: string): Promise<ReportedFinding[]> => {
    const context = await contextOf(await openPath(name));
    const findings = runChecks(context, rules)
      .filter(({ rule }) => !ignored.has(rule))
      .map((finding) => reported(context.model, name, finding));
    archive?.add({ name, context, findings });
    report?.add({ name, context, findings });
    if (!json)
      await printLines(
        findings.map(
          ({ line, severity, message, rule, entity }) =>
            `${name}:${line ?? 1}: ${severity}: ${message} [${rule}${entity === null ? '' : ` #${entity}`}]`,
        ),
      );
    if (!json && paths.length === 1 && findings.every(({ severity }) => severity === 'info')) {
      const { checked, unchecked } = coverageOf(context, rules);
      await printLines([
        ...checked.map((what) => `Checked: ${what}`),
        ...unchecked.map((what) => `Not checked: ${what}`),
      ]);
    }
    return findings;
  };
  const all = await eachReadable(paths, checkOne, (name, cause) => report?.addUnreadable(name, cause));
  const findings = all.flat();
  if (json) await printJson({}, 'findings', findings);
  else if (all.length > 0) await printLines([`${tallyOf(findings)} in ${countOf(all.length, 'file')}.`]);
  if (bcf && archive) await writeBytes(bcf, archive.finish());
  if (html && report) await writeBytes(html, new TextEncoder().encode(report.finish()));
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
    .option('--html <out>', 'also write a report as one self-contained page')
    .action(
      async (...[paths, options]: Parameters<typeof checkCommand>) =>
        void (process.exitCode = await checkCommand(paths, options)),
    );
}
