import { withoutBidi } from '../text/markup.ts';
import { formatNumber } from '../text/wording.ts';
import { isInProject, isSolidLink, type Link } from './chain.ts';
import type { Standing } from './explain.ts';
import { factsOf } from './facts.ts';
import type { Product } from '../ifc/products.ts';

/** Markup, line breaks and what GitHub would turn into a link or a mention all become plain characters. */
export function markdownText(text: string): string {
  return withoutBidi(text)
    .replace(/\p{Cc}|\p{Zl}|\p{Zp}/gu, ' ')
    .replace(/[\\`*_{}[\]<>|~&!#@$]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** The chain as a table for a bug report. It names no element, only types and numbers. */
export function chainMarkdown(
  element: Pick<Product, 'id' | 'type'> & Standing,
  links: readonly Link[],
  schema: string,
  unit: string,
  assumptions: readonly string[] = [],
): string {
  const rows = links.map(({ role, type, id, line, owner, sentence, note, problem }) => {
    const does = markdownText([sentence, note, problem].filter(Boolean).join(' '));
    return `| ${role}${owner && owner.id !== element.id ? ` (${owner.type})` : ''} | \`${type} #${id}\` | ${line ?? 'new'} | ${does} |`;
  });
  const placed = links.findLast((link) => isInProject(link) && !isSolidLink(link))?.running;
  const facts = factsOf(element, false).map(([heading, text]) => `${heading}: ${text}`);
  const matrix = [0, 1, 2, 3].map((row) =>
    [0, 4, 8, 12]
      .map((column) =>
        formatNumber(placed?.[column + row] ?? 0, 6)
          .replace('−', '-')
          .padStart(16),
      )
      .join(''),
  );
  return [
    `### Placement chain of \`${element.type} #${element.id}\``,
    '',
    `${markdownText(schema)}, length unit: ${markdownText(unit)}.`,
    '',
    ...[...facts, ...element.remarks, ...assumptions].map((line) => `- ${markdownText(line)}`),
    '',
    '| Link | Entity | Line | What it does |',
    '| --- | --- | --- | --- |',
    ...rows,
    ...(placed ? ['', 'Own geometry to project coordinates:', '', '```', ...matrix, '```'] : []),
    '',
  ].join('\n');
}
