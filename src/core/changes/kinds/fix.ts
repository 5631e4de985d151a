import * as v from 'valibot';
import { ruleNamed } from '../../checks/catalogue.ts';
import type { Finding } from '../../checks/check.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf } from '../../ifc/products.ts';
import { keyOf } from '../../operations/element-keys.ts';
import { perform, Refusal } from '../../operations/operation.ts';
import { countOf } from '../../text/wording.ts';
import { fixAll, type FixReport } from '../fix-all.ts';
import type { Kind, Made, Start } from '../kind.ts';
import { index, text } from '../schemas.ts';

/** One finding, as another export can show it again, and which of its fixes is meant. */
interface OneFix {
  rule: string;
  /** The first few that it affects. */
  elements: string[];
  /** To tell apart findings with the same elements, in the same file. */
  entity: number | null;
  /** From 1, and how many there were to choose from. */
  fix: number;
  of: number;
}

/** Every recommended fix, or those of `rules`, and for each rule in `choose` its Nth; or else the fix of one finding. */
export type FixChange = { rules?: string[]; choose?: Record<string, number> } | { finding: OneFix };

const NAMED_ELEMENTS = 20;

const keysOf = (model: Model, ids: readonly number[]): string[] =>
  ids.flatMap((id) => productsOf(model).get(id) ?? []).map((element) => keyOf(model, element));

/** The change that applies one of a finding's fixes. `fixIndex` counts from 0. */
export const fixOfFinding = (
  model: Model,
  { rule, elements, entity, fixes }: Finding,
  fixIndex: number,
): { kind: 'fix'; options: FixChange } => ({
  kind: 'fix',
  options: {
    finding: {
      rule,
      elements: keysOf(model, elements.slice(0, NAMED_ELEMENTS)),
      entity,
      fix: fixIndex + 1,
      of: fixes.length,
    },
  },
});

function findingMeant({ model, findings }: Start, { rule, elements, entity, of }: OneFix): Finding {
  const wanted = new Set(elements);
  const alike = findings().filter(
    (finding) =>
      finding.rule === rule &&
      finding.fixes.length === of &&
      (wanted.size === 0
        ? finding.elements.length === 0
        : keysOf(model, finding.elements).some((key) => wanted.has(key))),
  );
  const same = alike.length > 1 ? alike.filter((finding) => finding.entity === entity) : alike;
  const exact =
    same.length > 1
      ? same.filter(
          (finding) => String(keysOf(model, finding.elements.slice(0, NAMED_ELEMENTS))) === String(elements),
        )
      : same;
  if (exact.length === 1) return exact[0]!;
  throw new Refusal(
    alike.length === 0
      ? `The file does not have that finding of ${rule}.`
      : `${alike.length} findings of ${rule} could be the one that was fixed.`,
  );
}

const sentenceOf = ([first, ...others]: FixReport['applied']): string =>
  !first
    ? 'Found no safe fix to apply'
    : others.length === 0
      ? `Applied the fix “${first.label}”`
      : `Applied ${countOf(others.length + 1, 'fix', 'fixes')}, the first of them “${first.label}”`;

function fixOne(start: Start, one: OneFix): Made<FixChange, FixReport> {
  const { rule, entity, summary, fixes } = findingMeant(start, one);
  const chosen = fixes[one.fix - 1];
  if (!chosen) throw new Refusal(`That finding of ${rule} has no fix ${one.fix}.`);
  const applied = [{ rule, label: chosen.label, entity, summary }];
  const { patches } = perform(start.model, chosen);
  return { patches, report: { applied, left: [], landing: null }, sentence: sentenceOf(applied) };
}

function known(name: string): string {
  const rule = ruleNamed(name);
  if (rule) return rule;
  throw new Refusal(`There is no rule named ${name}.`);
}

const ordinal = v.pipe(index, v.minValue(1));
const ONE = v.strictObject({
  finding: v.strictObject({
    rule: text,
    elements: v.array(text),
    entity: v.nullable(index),
    fix: ordinal,
    of: ordinal,
  }),
});
const ALL = v.strictObject({ rules: v.optional(v.array(text)), choose: v.optional(v.record(text, ordinal)) });

export const fix: Kind<FixChange, FixReport> = {
  options: v.lazy((given) => ('finding' in Object(given) ? ONE : ALL)),
  async make(start, options) {
    if ('finding' in options) return fixOne(start, options.finding);
    const { own, report, findings } = await fixAll(start.file, {
      from: { context: start, findings: start.findings() },
      rules: start.rules,
      only: options.rules && new Set(options.rules.map(known)),
      choose: new Map(Object.entries(options.choose ?? {}).map(([name, nth]) => [known(name), nth])),
    });
    return { patches: own, report, findings, sentence: sentenceOf(report.applied) };
  },
};
