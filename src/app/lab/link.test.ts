import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { mutations, transforms } from '../../testing/arbitraries.ts';
import { fixtureJson } from '../../testing/fixtures.ts';
import { encode } from '../../testing/models.ts';
import { decodeState, encodeState, LinkError } from './link.ts';
import { MAP_PRESETS } from './map/presets.ts';
import { analyse } from './offset/analysis.ts';
import { OFFSET_PRESETS } from './offset/presets.ts';
import { CHAIN_PRESETS } from './chain/presets.ts';
import { chainState, operatorState } from './state.ts';
import { chains } from '../../testing/chains.ts';
import { evaluateChain } from '../../core/chain/evaluate.ts';

const PRESETS = [...CHAIN_PRESETS, ...OFFSET_PRESETS, ...MAP_PRESETS];
const linkOf = (json: string | Uint8Array) =>
  `2.${Buffer.from(deflateSync(typeof json === 'string' ? encode(json) : json)).toString('base64url')}`;

test('any operator round-trips, with its camera and settings', () => {
  fc.assert(
    fc.property(transforms, (entity) => {
      const state = operatorState(entity, {
        shape: 'stair',
        stage: 1.5,
        panel: 'step',
        camera: { target: [1, 2, 3], direction: [0, -1, 0], radius: 7 },
      });
      expect(decodeState(encodeState(state))).toEqual(state);
    }),
  );
});

test.each(PRESETS)('the preset $name round-trips', ({ state }) => {
  expect(decodeState(encodeState(state))).toEqual(state);
});

// Links that users may have stored. Add to this file; never change what is in it.
test.each<{ link: string; state: Record<string, unknown> }>(fixtureJson('released-links.json'))(
  'a released link opens whole: %#',
  ({ link, state }) => {
    const { kind, entity, ...settings } = state;
    expect(decodeState(link)).toMatchObject(
      kind === 'operator'
        ? { ...settings, kind: 'chain', chosen: 0, links: [{ entity, isOn: true }] }
        : state,
    );
    expect(decodeState(encodeState(decodeState(link)))).toEqual(decodeState(link));
  },
);

test('any chain round-trips', () => {
  fc.assert(
    fc.property(chains, (links) => {
      const state = chainState(links, { chosen: links.length - 1 });
      expect(decodeState(encodeState(state))).toEqual(JSON.parse(JSON.stringify(state)));
    }),
    { numRuns: 40 },
  );
});

describe('a bad link', () => {
  const GOOD = encodeState(PRESETS[0]!.state);

  test.each([
    [GOOD.slice(0, -20), 'cut short'],
    [GOOD.replace(/^2/, '3'), 'newer version'],
    ['hello', 'version'],
    [
      linkOf(
        JSON.stringify(
          chainState(PRESETS.flatMap(({ state }) => (state.kind === 'chain' ? state.links : []))),
        ),
      ),
      'links is not valid',
    ],
    [`1.${'A'.repeat(300_000)}`, 'limit'],
    [linkOf(new Uint8Array(50_000_000).fill(32)), 'damaged'],
    [
      linkOf(JSON.stringify(PRESETS[1]!.state).replace('"Scale":1.25', '"Scale":"big"')),
      'Scale of IfcCartesian',
    ],
  ])('says what is wrong: %#', (link, message) => {
    expect(() => decodeState(link)).toThrow(message);
  });

  test('mutated, as text or as content, is refused or gives a state that can be drawn', () => {
    const pieces = ['null', '-', '0', '1e308', '"', '[]', '{}', ',', '[0]', '"IfcLine"', '99999999'];
    const contents = fc.oneof(
      ...PRESETS.map(({ state }) => mutations(JSON.stringify(state), pieces).map(linkOf)),
    );
    fc.assert(
      fc.property(fc.oneof(mutations(GOOD, ['A', '_', '.', '%']), contents, contents), (link) => {
        let outcome: unknown;
        try {
          const state = decodeState(link);
          const drawn =
            state.kind === 'offset' ? analyse(state) : state.kind === 'chain' ? evaluateChain(state) : state;
          outcome =
            typeof drawn === 'object' && 'points' in drawn
              ? drawn.points.every((point) => Number.isFinite(point.length()))
              : true;
        } catch (error) {
          outcome = error instanceof LinkError || error;
        }
        expect(outcome).toBe(true);
      }),
      { numRuns: Number(process.env.IFC_LAB_FUZZ_RUNS ?? 1500) },
    );
  });
});
