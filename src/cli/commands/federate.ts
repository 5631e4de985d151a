import type { Command } from 'commander';
import { contextOf, reported, runChecks } from '../../core/checks/check.ts';
import { federateModels, type Federated } from '../../core/compare/federate.ts';
import { overallVerdict, RANKS, shortVerdict } from '../../core/compare/verdict-words.ts';
import { HtmlReport } from '../../core/exchange/reports/html.ts';
import { groupBy } from '../../core/ifc/group-by.ts';
import { eachReadable, openWarning, refuseStandardOutput, writeBytes } from '../files.ts';
import { command } from '../options.ts';
import { printJson, printLines } from '../output.ts';

type Judged = Federated['models'][number];

function headingOf(model: Judged): string {
  const { file, verdict, rank, evidence, moved } = model;
  if (verdict === 'reference') return `${file}: reference`;
  if (rank === 'lined-up' && verdict !== 'fits') return `${file}: lines up with the largest group`;
  if (verdict === 'fits' && moved === 0) return `${file}: fits, by ${evidence.join(' and ') || 'the others'}`;
  return `${file}: ${verdict}${verdict === 'unsure' ? '' : ` (${shortVerdict(model)})`}`;
}

/** What is out comes first. A reason that several models share is said once, and one that is in place needs none. */
function describe({ models, groups }: Federated): string[] {
  const [first] = models as [Judged];
  const yardstick = models.find(({ rank }) => rank === 'lined-up') ?? first;
  const notesOn = ({ file, verdict, rank, reason, remedy, moved, candidates }: Judged): string[] => {
    const compare = `ifc-lab compare "${yardstick.file}" "${file}" -o OUT${models.length > 2 ? ' --with THE OTHERS' : ''}`;
    if (rank === 'lined-up') return moved > 0 ? [reason] : [];
    if (verdict === 'reference') {
      const gap = rank === 'out' && yardstick.gap;
      if (gap)
        return [
          `${reason} The others are ${shortVerdict(yardstick)} from it. To bring it to them: ${compare}`,
        ];
      return yardstick === first ? [] : [`${reason} Name one of those first to have the verdicts beside it.`];
    }
    const how = remedy
      ? `Remedy: ${remedy}. ${compare}`
      : candidates.length > 0 && `To choose one: ${compare} --place N`;
    return how ? [reason, how] : [reason];
  };
  const blocks = RANKS.map((rank) =>
    [
      ...groupBy(
        models.filter((model) => model.rank === rank),
        (model) => notesOn(model).join('\n'),
      ).values(),
    ].flatMap((alike) => [...alike.map(headingOf), ...notesOn(alike[0]!).map((note) => `  ${note}`)]),
  );
  const lesser = groups.slice(1).filter(({ length }) => length > 1);
  return [
    ...blocks.flatMap((lines) => (lines.length > 0 ? [...lines, ''] : [])),
    ...lesser.map((group) => `These line up with each other: ${group.join(', ')}`),
    `${overallVerdict(models)}${first.rank === 'out' ? ' The first file is the odd one out.' : ''}`,
  ];
}

/** Returns the exit status. */
async function federateCommand(
  [first = '', ...others]: string[],
  { json, html }: { json?: boolean; html?: string },
): Promise<number> {
  refuseStandardOutput('--html', html);
  const unreadable: { file: string; cause: string }[] = [];
  const opened = [
    { file: first, side: await contextOf(await openWarning(first)) },
    ...(await eachReadable(
      others,
      async (file) => ({ file, side: await contextOf(await openWarning(file)) }),
      (file, cause) => void unreadable.push({ file, cause }),
    )),
  ];
  const { groups, models } = federateModels(opened);
  if (json) await printJson({ unreadable, groups }, 'models', models);
  else await printLines(describe({ groups, models }));
  if (html !== undefined) {
    const report = new HtmlReport();
    opened.forEach(({ file, side: context }, index) => {
      const findings = runChecks(context).map((finding) => reported(context.model, file, finding));
      report.add({ name: file, context, standing: models[index]!, findings });
    });
    for (const { file, cause } of unreadable) report.addUnreadable(file, cause);
    await writeBytes(html, new TextEncoder().encode(report.finish()));
  }
  if (unreadable.length > 0) return 2;
  return models.some(({ verdict }) => verdict === 'apart') ? 1 : 0;
}

export function define(program: Command): void {
  command(program, 'federate <file...>', 'say which models line up, and where the others belong')
    .option('--html <out>', 'also write a report as one self-contained page')
    .action(
      async (...[paths, options]: Parameters<typeof federateCommand>) =>
        void (process.exitCode = await federateCommand(paths, options)),
    );
}
