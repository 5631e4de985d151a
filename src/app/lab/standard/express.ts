import type { StandardPage } from './page.ts';

/** The EXPRESS of the entity, and then of each supertype that declares anything. Lists of subtypes are left out. */
export function expressOf({ lineage, rules }: StandardPage): string {
  const declarations = lineage.map(({ name, attributes }, index) => {
    const section = (keyword: string, lines: string[]): string[] =>
      lines.length > 0 ? [...(keyword ? [` ${keyword}`] : []), ...lines.map((line) => `    ${line};`)] : [];
    const of = (kind: string): string[] =>
      attributes
        .filter((row) => row.kind === kind)
        .map((row) => `${row.name} : ${row.type}${row.formula ? ` := ${row.formula}` : ''}`);
    const body = [
      ...section('', of('explicit')),
      ...section('DERIVE', of('derived')),
      ...section('INVERSE', of('inverse')),
      ...section(
        'WHERE',
        rules.filter(({ declaredBy }) => declaredBy === name).map((rule) => `${rule.name} : ${rule.formula}`),
      ),
    ];
    const head = `ENTITY ${name}${index > 0 ? `\n SUBTYPE OF (${lineage[index - 1]!.name})` : ''};`;
    return body.length > 0 || index === lineage.length - 1 ? [head, ...body, 'END_ENTITY;'].join('\n') : null;
  });
  return declarations
    .filter((text) => text !== null)
    .toReversed()
    .join('\n\n');
}
