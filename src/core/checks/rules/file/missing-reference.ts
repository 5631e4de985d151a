import { perModel } from '../../../ifc/incremental.ts';
import { countOf } from '../../../text/wording.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import { forEachReference } from '../../../step/references.ts';
import { consequenceOf, problemsWithCode } from '../../evaluation.ts';
import type { Context, Rule } from '../../rule.ts';
import { type IfcFile } from '../../../ifc/open.ts';

/** Past this many, they have one cause: a part of the file is gone. */
const MAX_LISTED = 20;

const MOST_FOUND = 1_000_000;

/** The ids that the file lacks, and its entities that refer to them. No edit changes those. */
const gapsOf = perModel((_, { step }: IfcFile): { missing: Set<number>; referrers: number[] } => {
  const missing = step.danglingIds();
  const referrers: number[] = [];
  for (let row = 0; missing.size > 0 && row < step.table.count && referrers.length < MOST_FOUND; row++) {
    const from = step.table.ids[row]!;
    if (step.table.rowOf(from) !== row || step.isDamaged(from)) continue;
    forEachReference(step.statement(from), (to) => missing.has(to) && referrers.push(from) > 0);
  }
  return { missing, referrers };
});

function danglingReferences({ file, model }: Context): { from: number; to: number }[] {
  const { missing, referrers } = gapsOf(file.model, file);
  const found: { from: number; to: number }[] = [];
  for (const from of referrers) {
    if (found.length >= MOST_FOUND) break;
    forEachReference(
      model.source.statement(from),
      (to) => missing.has(to) && !model.has(to) && found.push({ from, to }),
    );
  }
  return found;
}

export const missingReference: Rule = {
  id: 'missing-reference',
  category: 'file',
  severity: 'error',
  title: 'A referenced entity is missing',
  firesWhen: 'An entity refers to an id that the file does not have.',
  lesson: 'chains',
  *check(context) {
    const { file, model } = context;
    const dangling = danglingReferences(context);
    const byTarget = groupBy(dangling, ({ to }) => to);
    const problems = new Map(
      problemsWithCode(model, 'missing-reference').map((problem) => [problem.entity, problem]),
    );
    const isCutShort =
      dangling.length > 0 && file.step.damage().some(({ message }) => message.includes('cut short'));
    const isOneCause = byTarget.size > (isCutShort ? 1 : MAX_LISTED);
    const summary = `${countOf(byTarget.size, 'entity', 'entities')} that others refer to are missing, #${dangling[0]?.to} among them${isCutShort ? ', because the file is cut short' : ''}. Whatever needs them is left out or misplaced by viewers.`;

    for (const { from, to } of dangling) {
      const known = problems.get(from);
      const message = known?.message.includes(`#${to},`)
        ? `${known.message} ${consequenceOf(model, known)}`
        : `${model.label(from)} refers to #${to}, which is missing. Viewers may leave it out.`;
      yield { entity: from, message: isOneCause ? summary : message, cause: isOneCause ? '' : `#${to}` };
    }
    const reported = new Set(dangling.map(({ from }) => from));
    for (const { entity, message } of problems.values()) if (!reported.has(entity)) yield { entity, message };
  },
};
