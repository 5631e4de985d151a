import { formatNumber } from './wording.ts';

// For sums that a reader may check: the numbers that are shown must give the result that is shown.

const MOST_DECIMALS = 17;

const hasDigits = (value: number, digits: number): boolean =>
  Math.abs(Number(value.toPrecision(digits)) - value) <= Math.abs(value) * 1e-12;

/** A short number stays whole. A long one is rounded, but never so far that it passes for a round one. */
export function roundedInput(value: number, decimals: number): number {
  if (!Number.isFinite(value) || value === 0) return value + 0;
  if (hasDigits(value, 6)) return Number(value.toPrecision(6));
  if (Math.abs(value) < Math.min(1e-9, 10 ** -decimals)) return 0;
  const zeros = Math.max(0, Math.ceil(-Math.log10(Math.abs(value))) - 1);
  for (let places = decimals; ; places++) {
    const rounded = Number(value.toFixed(places + zeros));
    if (places >= 8 || !hasDigits(rounded, 1)) return rounded;
  }
}

/** A number that goes into a sum: 0.0009996 is never 0.001. */
export const formatExact = (value: number, decimals = 6): string =>
  Number.isFinite(value) ? String(roundedInput(value, decimals)).replaceAll('-', '−') : formatNumber(value);

export const formatExactVector = (values: Iterable<number>, decimals?: number): string =>
  `(${Array.from(values, (value) => formatExact(value, decimals)).join(', ')})`;

/** As one factor of a product, so in brackets if it is negative. */
export const formatFactor = (value: number, decimals?: number): string =>
  formatExact(value, decimals).replace(/^−.*/, '($&)');

/** As a further term of a sum: “+ 2” or “− 2”. */
export const formatTerm = (value: number, decimals?: number): string =>
  `${roundedInput(value, decimals ?? 6) < 0 ? '−' : '+'} ${formatExact(Math.abs(value), decimals)}`;

function roundsTo(value: number, truth: number, decimals: number): boolean {
  const text = formatNumber(truth, decimals).replaceAll('−', '-');
  const places = Math.max(decimals, /\.(\d*)$/.exec(text)?.[1]?.length ?? 0);
  return Math.abs(value - Number(text)) <= 0.5000001 * 10 ** -places;
}

/**
 * The fewest decimals to give `formatExact` for the inputs of a sum, so that they lead to the results that
 * `formatNumber` shows with `shown` decimals.
 */
export function decimalsFor(
  evaluate: (inputs: number[]) => number | readonly number[],
  inputs: readonly number[],
  shown = 3,
  least = 3,
): number {
  const truths = [evaluate([...inputs])].flat();
  for (let decimals = least; decimals < MOST_DECIMALS; decimals++) {
    const results = [evaluate(inputs.map((value) => roundedInput(value, decimals)))].flat();
    if (results.every((value, index) => roundsTo(value, truths[index]!, shown))) return decimals;
  }
  return MOST_DECIMALS;
}

/** The same for several sums that share their inputs. More decimals for one can tip another over a boundary. */
export function decimalsForAll(needs: readonly ((least: number) => number)[], least = 3): number {
  const most = Math.max(least, ...needs.map((need) => need(least)));
  return most === least ? least : decimalsForAll(needs, most);
}
