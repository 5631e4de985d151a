import { InvalidArgumentError, type Command } from 'commander';
import type { FixReport } from '../../core/changes/fix-all.ts';
import { tallyOf, type Finding } from '../../core/checks/check.ts';
import { countOf } from '../../core/text/wording.ts';
import { changeAndWrite, changingCommand, type WriteOptions } from '../changing.ts';
import { openPath, UsageError } from '../files.ts';
import { addNames, rulesNamed } from '../rule-names.ts';

type Choice = [rule: string, nth: number];

function addChoices(text: string, earlier: Choice[] = []): Choice[] {
  const choices = addNames(text).map((choice): Choice => {
    const [, rule, nth] = /^([^=\s]+)\s*=\s*([1-9]\d{0,3})$/.exec(choice) ?? [];
    if (!rule) throw new InvalidArgumentError('It must be RULE=N, where N counts that rule’s fixes from 1.');
    return [rule, Number(nth)];
  });
  return [...earlier, ...choices];
}

function choicesByRule(choices: readonly Choice[]): Record<string, number> {
  const chosen: Record<string, number> = {};
  for (const [name, nth] of choices)
    for (const rule of rulesNamed('--choose', [name])) {
      if ((chosen[rule] ?? nth) !== nth)
        throw new UsageError(`--choose names two fixes of ${rule}. Choose one.`);
      chosen[rule] = nth;
    }
  return chosen;
}

function describe(output: string, { applied, left, landing }: FixReport, findings: Finding[]): string[] {
  const unmended = findings.filter(({ severity, fixes }) => severity !== 'info' && fixes.length === 0);
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines] : [];
  return [
    applied.length > 0
      ? `Wrote ${output}, with ${countOf(applied.length, 'fix', 'fixes')}:`
      : `Wrote ${output} unchanged: there was no safe fix to apply.`,
    ...applied.flatMap(({ rule, summary, label }) => [`  ${summary} [${rule}]`, `    Done: ${label}`]),
    ...section(
      'Left for you to choose, with --choose or in the inspector:',
      left.flatMap(({ rule, summary, fixes, withheld }) => [
        `  ${summary} [${rule}]`,
        ...fixes.map((label, index) => `    ${rule}=${index + 1}  ${label}`),
        ...(withheld ? [`    The recommended fix was not applied. ${withheld}`] : []),
      ]),
    ),
    ...section(
      'Without a fix:',
      unmended.map(({ rule, summary }) => `  ${summary} [${rule}]`),
    ),
    ...(landing ? [landing] : []),
    `It now has ${tallyOf(findings)}.`,
  ];
}

async function fixCommand(
  path: string,
  options: WriteOptions & { rule?: string[]; choose?: Choice[] },
): Promise<void> {
  const rules = options.rule && [...rulesNamed('--rule', options.rule)];
  const choose = options.choose && choicesByRule(options.choose);
  await changeAndWrite(await openPath(path), { kind: 'fix', options: { rules, choose } }, options, (run) =>
    describe(options.output === '-' ? 'the output' : options.output, run.report, run.findings()),
  );
}

export function define(program: Command): void {
  changingCommand(program, 'fix <file>', 'apply the fixes that are safe, and list those that need a choice')
    .option('--rule <rules>', 'fix only these rules, separated by commas; may be repeated', addNames)
    .option('--choose <rule=n>', 'apply that rule’s Nth fix, recommended or not; may be repeated', addChoices)
    .action(fixCommand);
}
