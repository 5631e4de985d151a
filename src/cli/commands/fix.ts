import type { Command } from 'commander';
import { tallyOf } from '../../core/checks/check.ts';
import { fixAll, type Fixed } from '../../core/checks/fix-all.ts';
import { countOf } from '../../core/text/wording.ts';
import { openPath, writeEdited } from '../files.ts';
import { command } from '../options.ts';
import { printError, printJson, printLines } from '../output.ts';
import { addNames, rulesNamed } from '../rule-names.ts';

interface FixOptions {
  output: string;
  rule?: string[];
  json?: boolean;
}

function describe(output: string, { report: { applied, left, landing }, findings }: Fixed): string[] {
  const unmended = findings.filter(({ severity, fixes }) => severity !== 'info' && fixes.length === 0);
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines] : [];
  return [
    applied.length > 0
      ? `Wrote ${output}, with ${countOf(applied.length, 'fix', 'fixes')}:`
      : `Wrote ${output} unchanged: there was no safe fix to apply.`,
    ...applied.flatMap(({ rule, summary, label }) => [`  ${summary} [${rule}]`, `    Done: ${label}`]),
    ...section(
      'Left for you to choose, in the inspector:',
      left.flatMap(({ rule, summary, fixes, withheld }) => [
        `  ${summary} [${rule}]`,
        ...fixes.map((label) => `    - ${label}`),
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

async function fixCommand(path: string, { output, rule, json }: FixOptions): Promise<void> {
  const only = rule && rulesNamed('--rule', rule);
  const file = await openPath(path);
  const fixed = await fixAll(file, { only });
  await writeEdited(output, file, fixed.patches);
  if (output === '-') return describe('the output', fixed).forEach(printError);
  if (json) return printJson({ output, applied: fixed.report.applied }, 'left', fixed.report.left);
  await printLines(describe(output, fixed));
}

export function define(program: Command): void {
  command(program, 'fix <file>', 'apply the fixes that are safe, and list those that need a choice')
    .requiredOption('-o, --output <out>', 'the file to write')
    .option('--rule <rules>', 'fix only these rules, separated by commas; may be repeated', addNames)
    .action(fixCommand);
}
