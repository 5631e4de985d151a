import { once } from 'node:events';

/** Control and direction characters could rewrite the terminal or forge a line, so they are spelled out. */
export function plain(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Waits for the pipe to drain, so that a long report never piles up in memory. */
export async function write(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain');
}

export const printLines = (lines: readonly string[]): Promise<void> =>
  write(lines.map((line) => `${plain(line)}\n`).join(''));

export function printError(message: string): void {
  process.stderr.write(`${plain(message)}\n`);
}

/** Prints an object whose last field is a long list, an item a line. */
export async function printJson(head: object, listName: string, items: Iterable<unknown>): Promise<void> {
  let pending = plain(JSON.stringify({ ...head, [listName]: [] })).slice(0, -2);
  let separator = '\n';
  for (const item of items) {
    pending += separator + plain(JSON.stringify(item));
    separator = ',\n';
    if (pending.length < 1 << 16) continue;
    await write(pending);
    pending = '';
  }
  await write(`${pending}\n]}\n`);
}

export function* mapLazily<T, U>(items: Iterable<T>, convert: (item: T) => U): Generator<U> {
  for (const item of items) yield convert(item);
}
