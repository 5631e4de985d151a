import { expect, test } from 'vitest';
import { fixtureJson } from '../../testing/fixtures.ts';
import { expectClose, explainOne, findingsIn, fixed, reportedCase, tryFixes } from '../../testing/models.ts';

interface Position {
  origin?: number[];
  xAxis?: number[];
  extent?: number[];
  map?: number[];
  lonLat?: number[];
}

interface Case extends Position {
  element: number;
  findings?: string[];
  says?: string;
  noErrors?: boolean;
  fixed?: Position;
}

// `linesUp` and `alignsWhole` are about two files, and the tests of compare hold them.
const CASES = Object.entries<Case>(fixtureJson('reported/expected.json'));

const errorsIn = async (text: string | Uint8Array) =>
  (await findingsIn(text)).filter(({ severity }) => severity === 'error').map(({ rule }) => rule);

const metresBetween = ([lon, lat]: number[], [otherLon, otherLat]: number[]) =>
  111_320 * Math.hypot((lon! - otherLon!) * Math.cos((lat! * Math.PI) / 180), lat! - otherLat!);

async function expectPosition(
  text: string,
  element: number,
  { origin, xAxis, extent, map, lonLat }: Position,
) {
  const product = await explainOne(text, element);
  if (origin) expectClose(product.placement?.slice(12, 15), origin, 1e-6);
  if (xAxis) expectClose(product.placement?.slice(0, 3), xAxis, 1e-6);
  if (extent) expectClose([...product.extent!.min, ...product.extent!.max], extent, 1e-6);
  if (map) expectClose(product.map, map, 1e-3);
  if (lonLat) expectClose([metresBetween(product.lonLat!, lonLat)], [0], 60);
}

test.each(CASES)('%s holds', async (name, expected) => {
  const text = reportedCase(name);
  const findings = await findingsIn(text);
  expect(findings.map(({ rule }) => rule)).toEqual(expect.arrayContaining(expected.findings ?? []));
  expect(findings.map(({ message }) => message.toLowerCase()).join()).toContain(expected.says ?? '');
  expect(expected.noErrors ? await errorsIn(text) : []).toEqual([]);
  await expectPosition(text, expected.element, expected);
  if (!expected.fixed) return;
  const mended = (await fixed(text)).text;
  await expectPosition(mended, expected.element, expected.fixed);
  expect(await errorsIn(mended)).toEqual([]);
});

test.each(CASES)('each fix for %s removes its finding and raises no new error', async (name) => {
  const text = reportedCase(name);
  const errors = await errorsIn(text);
  for (const { rule, label, before, after, saved } of await tryFixes(text)) {
    const count = (rules: string[]) => rules.filter((other) => other === rule).length;
    expect(count(after), label).toBeLessThan(count(before));
    expect(errors, label).toEqual(expect.arrayContaining(await errorsIn(saved)));
  }
});
