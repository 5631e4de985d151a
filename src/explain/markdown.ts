import { formatNumber } from '../text/wording.ts';
import { isInProject, type Link } from './chain.ts';
import type { Product } from '../ifc/products.ts';

/** Markup, line breaks and what GitHub would turn into a link or a mention all become plain characters. */
export function markdownText(text: string): string {
  return text
    .replace(/\p{Cc}|\p{Zl}|\p{Zp}/gu, ' ')
    .replace(/[\\`*_{}[\]<>|~&!#@$]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** The chain as a table for a bug report. It names no element, only types and numbers. */
export function chainMarkdown(
  element: Pick<Product, 'id' | 'type'>,
  links: readonly Link[],
  schema: string,
  unit: string,
): string {
  const rows = links.map(({ role, type, id, line, owner, sentence, note, problem }) => {
    const does = markdownText([sentence, note, problem].filter(Boolean).join(' '));
    return `| ${role}${owner && owner.id !== element.id ? ` (${owner.type})` : ''} | \`${type} #${id}\` | ${line ?? 'new'} | ${does} |`;
  });
  const placed = links.findLast(isInProject)?.running;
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
    '| Link | Entity | Line | What it does |',
    '| --- | --- | --- | --- |',
    ...rows,
    ...(placed ? ['', 'Own geometry to project coordinates:', '', '```', ...matrix, '```'] : []),
    '',
  ].join('\n');
}
