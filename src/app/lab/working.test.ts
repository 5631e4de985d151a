import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { MILLIMETRE } from '../../core/ifc/units.ts';
import { formatDegrees, formatNumber } from '../../core/text/wording.ts';
import { formatExact } from '../../core/text/working.ts';
import { equationsOf } from './map/equations.ts';
import { groundOf, type Ground } from './map/ground.ts';
import { conversion, MAP_PRESETS } from './map/presets.ts';
import { frameOf } from './map/frame.ts';
import { scaleVerdictOf } from './map/scale.ts';
import { analyse } from './offset/analysis.ts';
import { CodePanel, DerivationPanel } from './offset/panels.tsx';
import { OFFSET_PRESETS } from './offset/presets.ts';
import { Derivation } from './chain/Derivation.tsx';
import { operator3D } from '../../core/ifc/writing/operators.ts';
import { mapState } from './state.ts';

const numberOf = (text: string) => Number(text.replace(/[()]/g, '').replaceAll('−', '-'));
const between = (min: number, max: number) =>
  fc.integer({ min: min * 1e6, max: max * 1e6 }).map((value) => value / 1_000_003);

/** Works out a sum of products as a reader would, for one component of any vectors in it. */
function workOut(working: string, axis = 0) {
  const plain = working.replace(/\(([^()]*,[^()]*)\)/g, (_, parts: string) => parts.split(', ')[axis]!);
  return `+ ${plain}`.split(/ (?=[+−] )/).reduce(
    (sum, term) =>
      sum +
      term
        .slice(2)
        .split('·')
        .reduce((all, factor) => all * numberOf(factor), term[0] === '+' ? 1 : -1),
    0,
  );
}

function expectToAddUp(working: string, result: string, decimals = 3) {
  result.split(', ').forEach((shown, axis) => {
    expect(Math.abs(workOut(working, axis) - numberOf(shown)), `${working} = ${result}`).toBeLessThanOrEqual(
      0.5001 * 10 ** -decimals,
    );
  });
}

const rowsOf = (markup: string) =>
  Array.from(
    markup.matchAll(/<strong[^>]*>(.*?) = (.*?)<\/strong>.*?(?:<code>(.*?)<\/code>)?<\/li>/g),
    ([, name, result, working]) => ({
      name: name!,
      result: result!,
      working: working ?? '',
    }),
  );

test.each([
  [0.0009996, '0.0009996'],
  [0.000999601234, '0.0009996'],
  [0.99960123, '0.9996'],
  [Math.SQRT1_2, '0.707'],
  [0.1 + 0.2, '0.3'],
  [Math.cos(Math.PI / 2), '0'],
  [-5550910.12345, '−5550910.123'],
])('%s goes into a sum as %s', (value, text) => {
  expect(formatExact(value, 3)).toBe(text);
});

test('a surveyor’s Scale is not shown as the units’', () => {
  const { steps } = equationsOf(mapState(conversion({ Scale: 0.0009996 }), { projectUnit: MILLIMETRE }));
  expect(steps[1]).toMatchObject({
    1: 'E = 477139.992',
    3: '0.0009996·1·20000 − 0.0009996·0·10000 + 477120',
  });
  expect(formatNumber(0.0009996, 6)).toBe('0.0009996');
});

test('the map’s equations add up', () => {
  const states = fc
    .tuple(between(-1, 1), between(-1, 1), between(0, 4), between(0, 2), between(-1000, 1000))
    .map(([XAxisAbscissa, XAxisOrdinate, Scale, FactorX, x]) =>
      mapState(
        conversion({ XAxisAbscissa, XAxisOrdinate, Scale: Scale / 1000, FactorX, Eastings: x * 999 }),
        { probe: [x * 1000, 77_777, x] },
      ),
    );
  fc.assert(
    fc.property(states, (state) => {
      for (const [, result, , working] of equationsOf(state).steps.slice(1))
        expectToAddUp(working, result.slice(4));
    }),
    { examples: MAP_PRESETS.map(({ state }) => [state]) },
  );
});

test('the projections that derive U add up, and so does the probe’s landing', () => {
  const direction = fc.tuple(between(-2, 2), between(-2, 2), between(-2, 2));
  fc.assert(
    fc.property(direction, direction, direction, (Axis1, Axis2, Axis3) => {
      const rows = rowsOf(
        renderToStaticMarkup(
          createElement(Derivation, {
            entity: operator3D({ Axis1, Axis2, Axis3, Scale: 0.0009996 }),
            probe: [1300, -2e6, 0.5],
          }),
        ),
      );
      const landing = rows.at(-1)!;
      const sums = rows.map(({ working }) => working).filter((working) => working.includes('='));
      for (const working of [...sums, `${landing.working} = ${landing.result}`]) {
        const [sum, result] = working
          .replace(/U\d/g, (name) => rows.find((row) => row.name === name)!.result)
          .split(' = ');
        expectToAddUp(sum!, result!);
      }
    }),
    { endOnFailure: true },
  );
});

test.each(OFFSET_PRESETS)('the working of the offset $name adds up', ({ state }) => {
  const entity = { ...state.entity, Distance: state.entity.Distance * 1.23456789 };
  const rows = rowsOf(
    renderToStaticMarkup(createElement(DerivationPanel, { state: { ...state, entity }, onChange() {} })),
  );
  expect(rows).toHaveLength(6);
  for (const { working, result } of [rows[3]!, rows[5]!]) expectToAddUp(working, result);
});

test('the combined scale factor is that of the place, and adds up', () => {
  // On UTM's central meridian the projection's scale is 0.9996 by definition.
  const state = mapState(conversion({ Eastings: 500_000, OrthogonalHeight: 1000 }), {
    projectUnit: MILLIMETRE,
  });
  const { factor, steps, scaled } = groundOf(state) as Ground;
  expect(factor).toBeCloseTo((0.9996 * 6_371_000) / 6_372_000, 7);
  expect(scaled).toMatchObject({ Scale: 0.001, FactorX: factor, FactorY: factor, FactorZ: 1 });
  expectToAddUp(steps[2]![3], steps[2]![1].split(' = ')[1]!, 7);
});

test('the preset for the combined scale factor holds it', () => {
  const { state } = MAP_PRESETS.find(({ name }) => name === 'Ground to map')!;
  expect((groundOf(state) as Ground).scaled).toEqual(state.entity);
});

test('an angle is rounded once', () => {
  expect([Math.atan2(1, -2), 1e-9].map(formatDegrees)).toEqual(['153.43°', '0°']);
});

const presetAt = (name: string, Distance: number) => {
  const { state } = OFFSET_PRESETS.find((preset) => preset.name === name)!;
  return { ...state, entity: { ...state.entity, Distance } };
};

test.each([
  ['Lines and arcs', 1, 1, true],
  ['Lines and arcs', 0.99, 0, false],
  ['Composite', 1.5, 1, false],
  ['Circle', 2, 0, false],
])('%s at %s has %s cusps, and the derivation agrees', (name, Distance, cusps, selfIntersects) => {
  const state = { ...presetAt(name, Distance), probe: 0.5 };
  expect(analyse(state)).toMatchObject({ offset: { cusps: { length: cusps } }, selfIntersects });
  const working = renderToStaticMarkup(createElement(DerivationPanel, { state, onChange() {} }));
  expect(working.includes(': a cusp')).toBe(cusps > 0);
});

test('the code for a mirrored offset has the operator', () => {
  const code = renderToStaticMarkup(
    createElement(CodePanel, { state: presetAt('Mirrored', 1), onChange() {} }),
  );
  expect(code).toMatch(/0, -1, 0, 0,[^]*line.geometry.applyMatrix4/);
});

test.each([
  [{ Scale: 1, FactorX: 0.001, FactorY: 0.001, FactorZ: 0.001 }, 1, true],
  [{ Scale: 0.001, FactorX: 0.001, FactorY: 0.001, FactorZ: 0.001 }, 0.001, false],
  [{ Scale: 0.9996 }, 999.6, true],
  [{ Scale: 0.001 }, 1, false],
])(
  '%j makes the house %s times its size, and mending Scale leaves it 20 m long',
  (attributes, ratio, isMended) => {
    const state = mapState(conversion(attributes), { projectUnit: MILLIMETRE });
    const { mended, ...verdict } = scaleVerdictOf(state)!;
    expect([verdict.ratio, mended !== null]).toEqual([expect.closeTo(ratio, 9), isMended]);
    const metres = frameOf({ ...state, entity: mended ?? state.entity }).matrix.elements[0] * 20_000;
    expect(metres).toBeCloseTo(mended ? 20 : 20 * ratio, 1);
  },
);
