import { countOf } from '../../geometry/wording.ts';
import type { IfcFile } from '../../ifc/open.ts';
import { isFinalSchema } from '../../ifc/schema.ts';
import { DAMAGED } from '../../step/entity-table.ts';
import { MAX_LISTED_PROBLEMS } from '../../step/limits.ts';
import { problemsWithCode } from '../evaluation.ts';
import type { Observation, Rule } from '../rule.ts';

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

/** Unknown names and wrong attribute counts, from the index alone. */
function* misshapen({ step, model, schemaIdentifier }: IfcFile): Generator<Observation> {
  const names = step.typeNames();
  const types = names.map((name) => model.schema.type(name));
  const expected = Int16Array.from(types, (type) => type?.attributes.length ?? -1);
  const tallies = new Map<number, { row: number; count: number }>();
  const { types: codes, attributeCounts, ids, count } = step.table;
  for (let row = 0; row < count; row++) {
    const found = attributeCounts[row]!;
    if (found === expected[codes[row]!] || found === DAMAGED) continue;
    const key = codes[row]! * 256 + (types[codes[row]!] ? found : 0);
    const tally = tallies.get(key);
    if (tally) tally.count++;
    else tallies.set(key, { row, count: 1 });
  }
  // Drafts and first editions differ from the final schemas in many such details.
  const isFinal = isFinalSchema(schemaIdentifier);
  for (const { row, count: occurrences } of [...tallies.values()].slice(0, MAX_LISTED_PROBLEMS)) {
    const [id, code] = [ids[row]!, codes[row]!];
    const fault = types[code]
      ? `has ${countOf(attributeCounts[row]!, 'attribute')}, but ${model.schema.name} gives it ${expected[code]}`
      : `is not an entity of ${model.schema.name}`;
    const others =
      occurrences > 1
        ? ` The same goes for ${countOf(occurrences - 1, 'other entity', 'other entities')}.`
        : '';
    const draft = isFinal
      ? CONSEQUENCE
      : `The file's schema, ${schemaIdentifier || 'unnamed'}, may differ here.`;
    yield {
      entity: id,
      severity: isFinal ? 'error' : 'info',
      message: `${model.label(id)} ${fault}.${others} ${draft}`,
    };
  }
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
