import { groupBy } from '../ifc/group-by.ts';
import type { Case } from './cases.ts';
import { errorOf, SCHEMA_READER, type Reader } from './reader.ts';
import { SHORTCUTS, type Shortcut } from './shortcuts.ts';
import { CLEARANCE } from './target.ts';

export const readerTaking = (shortcuts: readonly Shortcut[]): Reader => ({
  ...SCHEMA_READER,
  ...Object.fromEntries(shortcuts.map(({ decides, by }) => [decides, by])),
});

/** The numbers of the cases that a viewer with these shortcuts would miss. */
export function missesOf(shortcuts: readonly Shortcut[], cases: readonly Case[]): number[] {
  const reader = readerTaking(shortcuts);
  return cases.filter((test) => errorOf(test, reader) > CLEARANCE).map(({ number }) => number);
}

export interface Suspect {
  shortcut: Shortcut;
  /** What it misses on its own. */
  misses: number[];
}

export interface Diagnosis {
  /** The fewest shortcuts that explain the most, and that miss nothing which landed. */
  taken: Suspect[];
  /** Others that fit as well. The misses that they would cause are explained already. */
  hidden: Suspect[];
  unexplained: number[];
  /** They would explain some of the rest, but also miss cases that are said to have landed. Likeliest first. */
  doubtful: Suspect[];
}

export function diagnose(missed: readonly number[], cases: readonly Case[]): Diagnosis {
  const landed = ({ misses }: Suspect): number => misses.filter((number) => !missed.includes(number)).length;
  const suspects = SHORTCUTS.map((shortcut) => ({ shortcut, misses: missesOf([shortcut], cases) })).filter(
    ({ misses }) => misses.length > 0,
  );
  const fitting = suspects.filter((suspect) => landed(suspect) === 0);

  // A reader makes each decision in one way. Of the choices that miss the same cases, the shortest is kept.
  const choices = new Map<string, Suspect[]>([['', []]]);
  const coveredBy = (choice: Suspect[]): number[] =>
    missed.filter((number) => choice.some(({ misses }) => misses.includes(number)));
  for (const rivals of groupBy(fitting, ({ shortcut }) => shortcut.decides).values())
    for (const choice of [...choices.values()].flatMap((base) => rivals.map((rival) => [...base, rival]))) {
      const key = coveredBy(choice).join();
      if (choice.length < (choices.get(key)?.length ?? Infinity)) choices.set(key, choice);
    }
  const taken = [...choices.values()].reduce((best, choice) =>
    coveredBy(choice).length > coveredBy(best).length ? choice : best,
  );

  const explained = missesOf(
    taken.map(({ shortcut }) => shortcut),
    cases,
  );
  const unexplained = missed.filter((number) => !explained.includes(number));
  const isRival = ({ shortcut }: Suspect): boolean =>
    taken.some((other) => other.shortcut.decides === shortcut.decides);
  return {
    taken,
    hidden: fitting.filter((suspect) => !isRival(suspect)),
    unexplained,
    doubtful: suspects
      .filter(
        (suspect) => landed(suspect) > 0 && suspect.misses.some((number) => unexplained.includes(number)),
      )
      .toSorted(
        (first, second) => landed(first) / first.misses.length - landed(second) / second.misses.length,
      ),
  };
}

/** Case numbers as people write them: "3, 4 and 7–9". `refused` has whatever else was there. */
export function parseNumbers(text: string, last: number): { numbers: number[]; refused: string[] } {
  const numbers = new Set<number>();
  const refused: string[] = [];
  for (const word of text.replace(/\s*[-–]\s*/g, '-').split(/[\s,;.&#]+/)) {
    if (/^(and|tests?|cases?|none)?$/i.test(word)) continue;
    const [, from = NaN, to = from] = (/^(\d+)(?:-(\d+))?$/.exec(word) ?? []).filter(Boolean).map(Number);
    if (from >= 1 && from <= to && to <= last) for (let at = from; at <= to; at++) numbers.add(at);
    else refused.push(word);
  }
  return { numbers: [...numbers].toSorted((first, second) => first - second), refused };
}
