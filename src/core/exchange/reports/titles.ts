import type { ReportedFinding } from '../../checks/check.ts';
import { kindOf } from '../../explain/naming.ts';
import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf } from '../../ifc/products.ts';
import { countOf } from '../../text/wording.ts';

const [MAX_CITED, MAX_LETTERS] = [10, 48];

function subjectOf(model: Model, { elements }: ReportedFinding): string {
  const first = productsOf(model).get(elements[0] ?? 0);
  if (!first) return '';
  const letters = Array.from(first.name ?? '');
  const name = letters.length > MAX_LETTERS ? `${letters.slice(0, MAX_LETTERS - 1).join('')}…` : first.name;
  return `: ${kindOf(first.type)} ${name ? `“${name}”` : `#${first.id}`}${elements.length > 1 ? ` and ${countOf(elements.length - 1, 'other')}` : ''}`;
}

/** For a list that shows titles alone: each names what its finding is about, and no two are the same. */
export function titlesOf(model: Model, findings: readonly ReportedFinding[]): string[] {
  const titles = findings.map((finding) => finding.title + subjectOf(model, finding));
  for (const [title, alike] of groupBy(titles.keys(), (at) => titles[at]))
    if (alike.length > 1)
      for (const [nth, at] of alike.entries()) titles[at] = `${title} (${nth + 1} of ${alike.length})`;
  return titles;
}

export const citeGlobalIds = (globalIds: readonly string[]): string =>
  `${globalIds.length === 1 ? 'GlobalId' : 'GlobalIds'} ${globalIds.slice(0, MAX_CITED).join(', ')}${globalIds.length > MAX_CITED ? ` and ${countOf(globalIds.length - MAX_CITED, 'other')}` : ''}`;
