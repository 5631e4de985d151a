import { countOf } from '../../../text/wording.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import type { IfcFile } from '../../../ifc/open.ts';
import { orNull } from '../../../ifc/problem.ts';
import { isFinalSchema } from '../../../ifc/schema.ts';
import { MAX_LISTED_PROBLEMS } from '../../../step/limits.ts';
import { kindsIn, type Pattern } from '../../../step/signatures.ts';
import { problemsWithCode } from '../../evaluation.ts';
import type { Observation, Rule } from '../../rule.ts';

const CONSEQUENCE = 'Viewers may drop it, or all that follows it.';

function damage({ step }: IfcFile): Observation[] {
  const listed = step.damage();
  const unlisted = step.damageCount - listed.length;
  const observations = listed.map(({ id, line, message }): Observation => {
    const consequence = id === null || message.includes('cut short') ? '' : ` ${CONSEQUENCE}`;
    return { entity: id, line, message: message + consequence, cause: `${line} ${message}` };
  });
  return unlisted > 0
    ? [
        ...observations,
        {
          entity: null,
          line: listed.at(-1)?.line,
          message: `The file is damaged in ${countOf(unlisted, 'more place')}.`,
        },
      ]
    : observations;
}

const withArticle = (kind: string): string => `${kind === 'enumeration' ? 'an' : 'a'} ${kind}`;

function faultOf(
  { model, step }: IfcFile,
  { type: code, attributeCount, signature, firstId }: Pattern,
): string | null {
  const type = model.schema.type(step.typeNames()[code]!);
  if (!type) return `is not an entity of ${model.schema.name}`;
  if (attributeCount !== type.attributes.length)
    return `has ${countOf(attributeCount, 'attribute')}, but ${model.schema.name} gives it ${type.attributes.length}`;
  // A real such as .5 starts as an enumeration does.
  const found = kindsIn(signature).map((kind, index) =>
    kind === 'enumeration' && typeof orNull(() => model.get(firstId).values[index]) === 'number'
      ? 'number'
      : kind,
  );
  const wrong = type.kinds.findIndex(
    (allowed, index) =>
      allowed.length > 0 && (found[index] ?? 'any') !== 'any' && !allowed.includes(found[index]!),
  );
  return wrong < 0
    ? null
    : `has ${withArticle(found[wrong]!)} for ${type.attributes[wrong]}, which must be ${withArticle(type.kinds[wrong]![0]!)}${found[wrong] === 'list with text' && type.kinds[wrong]![0] === 'list' ? ' without' : ''}`;
}

/** Unknown names, and attributes of the wrong number or kind, from the index alone. */
function misshapen(file: IfcFile): Observation[] {
  const { step, model, schemaIdentifier } = file;
  // Drafts and first editions differ from the final schemas in many such details.
  const isFinal = isFinalSchema(schemaIdentifier);
  const consequence = isFinal
    ? CONSEQUENCE
    : `The file's schema, ${schemaIdentifier || 'unnamed'}, may differ here.`;
  const faulty = step
    .patterns()
    .map((pattern) => ({ ...pattern, fault: faultOf(file, pattern) }))
    .filter(({ fault }) => fault);
  return [...groupBy(faulty, ({ type, fault }) => `${type} ${fault}`).values()]
    .slice(0, MAX_LISTED_PROBLEMS)
    .map((group) => {
      const { firstId, fault } = group[0]!;
      const others = group.reduce((sum, { count }) => sum + count, -1);
      const spread =
        others > 0 ? ` The same goes for ${countOf(others, 'other entity', 'other entities')}.` : '';
      return {
        entity: firstId,
        severity: isFinal ? 'error' : 'info',
        message: `${model.label(firstId)} ${fault}.${spread} ${consequence}`,
      };
    });
}

export const syntax: Rule = {
  id: 'syntax',
  severity: 'error',
  title: 'The file is damaged',
  firesWhen:
    'The file is cut short, or a line has a missing semicolon, an open quote, a duplicate id, or a wrong attribute type or count.',
  *check({ file, model }) {
    const scanned = [...damage(file), ...misshapen(file)];
    if (file.step.hasEnvelope && file.schemaIdentifier === '') {
      yield {
        entity: null,
        line: 1,
        message: `The header has no readable FILE_SCHEMA, so most viewers refuse the file. It is read here as ${model.schema.name}.`,
      };
    }
    yield* scanned;
    const reported = new Set(
      scanned.filter(({ severity }) => severity !== 'info').map(({ entity }) => entity),
    );
    const unread = problemsWithCode(model, 'syntax').filter(
      ({ entity }) => !reported.has(entity) && !file.step.isDamaged(entity),
    );
    for (const { entity, message } of unread)
      yield {
        entity,
        message: `${message} What depends on it cannot be placed.`,
        cause: message.replace(/#\d+/g, ''),
      };
  },
};
