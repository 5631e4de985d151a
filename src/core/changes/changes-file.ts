import * as v from 'valibot';
import { Refusal } from '../operations/operation.ts';
import { withoutBidi } from '../text/markup.ts';
import { listOf } from '../text/wording.ts';
import { KINDS, type Change, type KindName } from './change.ts';

const FORMAT = 'ifc-lab-changes';
const VERSION = 1;

/** `sentence` is for people, and has no effect. */
export type RecordedChange = Change & { sentence?: string };

export interface ChangesFile {
  format: typeof FORMAT;
  version: typeof VERSION;
  changes: RecordedChange[];
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const path = v.getDotPath(issue);
  if (path && issue.expected === 'never' && issue.type === 'strict_object')
    return `There is no option “${path}”.`;
  if (path && issue.input === undefined) return `The option “${path}” is missing.`;
  return `${path ? `The option “${path}” is wrong` : 'The options are wrong'}. ${issue.message.replace(/\.$/, '')}.`;
}

/** Checks data from outside. An unknown option is refused, since to pass over it would do something else. Throws Refusal. */
export function parseChange(data: unknown): RecordedChange {
  if (!isObject(data) || typeof data.kind !== 'string') throw new Refusal('It has no kind.');
  if (!Object.hasOwn(KINDS, data.kind))
    throw new Refusal(
      `There is no kind “${data.kind.slice(0, 40)}”. The kinds are ${listOf(Object.keys(KINDS))}.`,
    );
  const stray = Object.keys(data).find((key) => !['kind', 'options', 'sentence'].includes(key));
  if (stray !== undefined) throw new Refusal(`“${stray.slice(0, 40)}” belongs in its options, if anywhere.`);
  const result = v.safeParse(KINDS[data.kind as KindName].options as v.GenericSchema, data.options ?? {}, {
    abortEarly: true,
  });
  if (!result.success) throw new Refusal(describeIssue(result.issues[0]));
  const sentence = typeof data.sentence === 'string' && { sentence: data.sentence };
  return { kind: data.kind, options: result.output, ...sentence } as RecordedChange;
}

function parseJson(source: string | Uint8Array): unknown {
  // PowerShell writes UTF-16, with a byte order mark.
  const text =
    typeof source === 'string'
      ? source
      : new TextDecoder(source[0] === 0xff ? 'utf-16le' : 'utf-8').decode(source);
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new Refusal(
      /^\s*(ISO-10303|PK)/.test(text)
        ? 'It is a model, not a changes file.'
        : `It is not a changes file, because it is not JSON: ${(error as Error).message}`,
    );
  }
}

/** From a changes file as bytes, as text or parsed, or from a bare list of changes. Throws Refusal. */
export function readChanges(source: unknown): RecordedChange[] {
  const data = typeof source === 'string' || source instanceof Uint8Array ? parseJson(source) : source;
  const file = Array.isArray(data) ? { version: VERSION, changes: data } : data;
  const isOurs = isObject(file) && (file.format ?? FORMAT) === FORMAT && typeof file.version === 'number';
  if (isOurs && file.version !== VERSION)
    throw new Refusal(
      `The changes file has version ${Number(file.version)}, and this program reads version ${VERSION}. A newer release may read it.`,
    );
  if (!isOurs || !Array.isArray(file.changes))
    throw new Refusal('It is not a changes file, which has a “version” and a list of “changes”.');
  return file.changes.map((change, index) => {
    try {
      return parseChange(change);
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal(`Change ${index + 1} cannot be read. ${error.message}`)
        : error;
    }
  });
}

/** A change to a line, so that the file is easy to read and to diff. */
export function writeChanges(changes: readonly RecordedChange[]): string {
  const lines = changes.map(
    ({ kind, sentence, options }) => `    ${JSON.stringify({ kind, sentence, options })}`,
  );
  return withoutBidi(
    `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "changes": [\n${lines.join(',\n')}\n  ]\n}\n`,
  );
}
