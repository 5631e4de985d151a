/** For reading, not for files: rounded, with a true minus sign. Only tiny and huge numbers get an exponent. */
export function formatNumber(value: number, decimals = 3): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return 'too large';
  if (size < 1e-9) return '0';
  // Who asks for six decimals is showing a scale, and 0.0009996 must not pass for 0.001.
  const digits = decimals >= 6 && size < 0.01 ? 6 : size < 10 ** -(decimals - 1) && size < 0.1 ? 2 : null;
  const rounded = Number(digits ? value.toPrecision(digits) : value.toFixed(decimals));
  return (size >= 1e15 ? value.toExponential(2) : String(rounded)).replaceAll('-', '−');
}

export function formatVector(values: Iterable<number>, decimals = 3): string {
  return `(${Array.from(values, (value) => formatNumber(value, decimals)).join(', ')})`;
}

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function formatMetres(metres: number): string {
  const size = Math.abs(metres);
  if (size >= 10_000) return `${formatCount(Number((metres / 1000).toFixed(size < 100_000 ? 1 : 0)))} km`;
  return size < 0.1 && size > 0 ? `${formatNumber(metres * 1000, 1)} mm` : `${formatNumber(metres)} m`;
}

/** In radians. Less than half a thousandth of a degree is the rounding of an exporter's directions. */
const NO_DEGREES = (0.0005 * Math.PI) / 180;

export const formatDegrees = (radians: number): string =>
  `${formatNumber(Math.abs(radians) < NO_DEGREES ? 0 : radians * (180 / Math.PI), 2)}°`;

export function formatLonLat([longitude, latitude]: readonly [number, number]): string {
  const part = (value: number, positive: string, negative: string): string =>
    `${Math.abs(value).toFixed(6)}° ${value < 0 ? negative : positive}`;
  return `${part(latitude, 'N', 'S')}, ${part(longitude, 'E', 'W')}`;
}

export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** Drops the rounding noise of arithmetic, so that 0.1 + 0.2 is shown and written as 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** For a positive ratio of a size to the right size. */
export const describeMissize = (ratio: number): string =>
  ratio > 1 ? `${formatNumber(ratio)} times too large` : `${formatNumber(1 / ratio)} times too small`;
