export const rounded = (value: number): string => String(Number(value.toPrecision(3)));

/** One row of a Markdown table. `figure` meets the target if it is at most `limit`. */
export function report(work: string, detail: string, figure: number, unit: string, limit?: number): void {
  const verdict = limit === undefined ? '' : `≤ ${limit}${unit}: ${figure <= limit ? 'met' : 'MISSED'}`;
  console.log(`| ${work} | ${detail} | ${rounded(figure)}${unit} | ${verdict} |`);
}

let askedRounds: number | undefined;

/** Overrides each benchmark's own number of rounds. */
export const setRounds = (rounds: number): void => void (askedRounds = rounds);

/** Runs the contenders in turn, so that a busy spell on the machine slows them all. */
export async function inTurn<T>(rounds: number, contenders: (() => T | Promise<T>)[]): Promise<T[][]> {
  const results = contenders.map((): T[] => []);
  for (let round = 0; round < (askedRounds ?? rounds); round++)
    for (const [index, run] of contenders.entries()) results[index]!.push(await run());
  return results;
}
