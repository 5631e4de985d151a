import type { Command } from 'commander';
import { contextOf, reported, runChecks } from '../../core/checks/check.ts';
import { HtmlReport } from '../../core/exchange/reports/html.ts';
import type { Context } from '../../core/checks/rule.ts';
import { AS_REFERENCE, standingOf, type Standing } from '../../core/compare/federate.ts';
import { overallVerdict, shortVerdict } from '../../core/compare/verdict-words.ts';
import { eachReadable, openWarning, refuseStandardOutput, writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { printJson, printLines } from '../output.ts';

function describe({ file, ...standing }: Standing & { file: string }): string[] {
  const { verdict, reason, remedy } = standing;
  if (verdict === 'reference') return [`${file}: reference`];
  return [
    `${file}: ${verdict}${verdict === 'apart' ? ` (${shortVerdict(standing)})` : ''}`,
    `  ${reason}`,
    ...(remedy ? [`  Remedy: ${remedy}. "ifc-lab compare REFERENCE FILE -o OUT" writes that copy.`] : []),
  ];
}

/** Returns the exit status. Only the reference and one other model are in memory at a time. */
async function federateCommand(
  [first = '', ...others]: string[],
  { json, html }: { json?: boolean; html?: string },
): Promise<number> {
  refuseStandardOutput('--html', html);
  const report = html === undefined ? null : new HtmlReport();
  const list = (file: string, context: Context, standing: Standing): Standing & { file: string } => {
    report?.add({
      name: file,
      context,
      standing,
      findings: runChecks(context).map((finding) => reported(context.model, file, finding)),
    });
    return { file, ...standing };
  };
  const reference = await contextOf(await openWarning(first));
  const models = [list(first, reference, AS_REFERENCE)];
  const unreadable: { file: string; cause: string }[] = [];
  models.push(
    ...(await eachReadable(
      others,
      async (path) => {
        const context = await contextOf(await openWarning(path));
        return list(path, context, standingOf(reference, context));
      },
      (file, cause) => {
        unreadable.push({ file, cause });
        report?.addUnreadable(file, cause);
      },
    )),
  );
  if (json) await printJson({ unreadable }, 'models', models);
  else await printLines([...models.flatMap(describe), overallVerdict(models)]);
  if (html !== undefined && report) await writeBytes(html, new TextEncoder().encode(report.finish()));
  if (unreadable.length > 0) return 2;
  return models.some(({ verdict }) => verdict === 'apart') ? 1 : 0;
}

export function define(program: Command): void {
  command(program, 'federate <file...>', 'say which models fit the first one')
    .option('--html <out>', 'also write a report as one self-contained page')
    .action(
      async (...[paths, options]: Parameters<typeof federateCommand>) =>
        void (process.exitCode = await federateCommand(paths, options)),
    );
}
