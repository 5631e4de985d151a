import { countOf, listOf } from '../../../text/wording.ts';
import { schemaAssumptionsOf } from '../../../ifc/assumptions.ts';
import { attempt, IfcProblem } from '../../../ifc/problem.ts';
import { StepSyntaxError } from '../../../step/errors.ts';
import { MAX_LISTED_PROBLEMS } from '../../../step/limits.ts';
import { kindOf } from '../../../step/signatures.ts';
import { consequenceOf, problemsWithCode } from '../../evaluation.ts';
import type { Context, Observation, Rule } from '../../rule.ts';
import { comesOfDraft } from './draft-schema.ts';
import { oddTypesOf, shapeFaultOf, starsIn } from './misshapen.ts';
import { misspeltNumbersIn, spellingOf } from './misspelt-numbers.ts';
import { omittedFrameOf } from './omissions.ts';

const CONSEQUENCE = 'Viewers may drop it, or all that follows it.';

const isRewritten = ({ file: { step }, model }: Context, id: number): boolean =>
  model.source.statement(id).buffer !== step.statement(id).buffer;

/** What the scan met. */
function* damage(context: Context): Generator<Observation> {
  const { file, model } = context;
  const listed = file.step.damage();
  for (const { id, line, message } of listed) {
    const isUnread = id !== null && file.step.isDamaged(id);
    if (isUnread && isRewritten(context, id)) continue;
    const consequence = id === null || message.includes('cut short') ? '' : ` ${CONSEQUENCE}`;
    yield (
      (isUnread ? misspeltNumbersIn(file, model, id) : null) ?? {
        entity: id,
        line,
        message: message + consequence,
        cause: `${line} ${message}`,
      }
    );
  }
  const unlisted = file.step.damageCount - listed.length;
  if (unlisted > 0)
    yield {
      entity: null,
      line: listed.at(-1)?.line,
      message: `The file is damaged in ${countOf(unlisted, 'more place')}.`,
    };
}

/** An entity that the index gives cause to suspect, as it now stands. */
function examine({ file, model }: Context, id: number): Observation | null {
  const name = model.source.typeOf(id)!;
  const numbers = (): Observation | null => misspeltNumbersIn(file, model, id);
  let values;
  try {
    values = model.source.attributes(id);
  } catch (error) {
    if (!(error instanceof StepSyntaxError)) throw error;
    const message = `${model.label(id)} cannot be read: ${error.message}. ${CONSEQUENCE}`;
    return numbers() ?? (file.step.isDamaged(id) ? null : { entity: id, message, cause: `${name} unread` });
  }
  const fault = oddTypesOf(file).differing.has(name) ? null : shapeFaultOf(model, name, values);
  const isSuspect = spellingOf(file).suspects.has(id);
  const misspelt = fault || isSuspect ? numbers() : null;
  if (misspelt) return misspelt;
  if (fault)
    return { entity: id, message: `${model.label(id)} ${fault}. ${CONSEQUENCE}`, cause: `${name} ${fault}` };
  if (isSuspect && name === 'IFCCARTESIANPOINT' && Array.isArray(values[0]) && values[0].length > 3) {
    const problem = attempt(id, () =>
      model.get(id).wrongType('Coordinates', 'two or three numbers', values[0]!),
    );
    if (problem instanceof IfcProblem)
      return { entity: id, message: problem.message, cause: 'too many coordinates' };
  }
  const stars = starsIn(model.typeOf(id), values.map(kindOf));
  if (stars.length === 0) return null;
  return {
    entity: id,
    severity: 'info',
    title: 'An omitted value is written as *',
    cause: 'star',
    elements: [],
    message: `${model.label(id)} has * for ${listOf(stars)}, where $ is meant. It is read as omitted, so nothing moves. A strict validator rejects it.`,
    fixes: [
      {
        label: 'Write $ for *',
        recommended: true,
        apply: (editor) => editor.set(id, Object.fromEntries(stars.map((attribute) => [attribute, null]))),
      },
    ],
  };
}

function* suspects(context: Context): Generator<Observation> {
  const { file, model } = context;
  const ofOddTypes = [...oddTypesOf(file).faulty].flatMap((type) => model.source.idsOfType(type));
  const causes = new Set<string | undefined>();
  for (const id of new Set([...spellingOf(file).suspects, ...ofOddTypes])) {
    const seen = examine(context, id);
    if (seen && (causes.size < MAX_LISTED_PROBLEMS || causes.has(seen.cause))) {
      causes.add(seen.cause);
      yield seen;
    }
  }
}

export const syntax: Rule = {
  id: 'syntax',
  category: 'file',
  severity: 'error',
  title: 'The file is damaged',
  firesWhen:
    'The file is cut short, or a line has a missing semicolon, an open quote, a duplicate id, a wrong attribute type or count, a value that is not a number, thousands separators or decimal commas. `*` in place of `$` is a note.',
  *check(context) {
    const { file, model } = context;
    for (const { rule, text } of schemaAssumptionsOf(file))
      if (rule === 'syntax')
        yield { entity: null, line: 1, message: `${text} Most viewers refuse such a file.` };
    const seen = [...damage(context), ...suspects(context)];
    yield* seen;
    const reported = new Set(seen.filter(({ severity }) => severity !== 'info').map(({ entity }) => entity));
    for (const problem of problemsWithCode(model, 'syntax')) {
      const { entity, message } = problem;
      if (reported.has(entity) || file.step.isDamaged(entity) || comesOfDraft(context, problem)) continue;
      yield (
        (model.has(entity) ? misspeltNumbersIn(file, model, entity) : null) ?? {
          entity,
          message: `${message} ${consequenceOf(model, problem)}`,
          cause: message.replace(/#\d+/g, ''),
          ...omittedFrameOf(model, entity),
        }
      );
    }
  },
};
