import { expect, test, vi } from 'vitest';
import { CHAIN_PRESETS } from '../lab/chain/presets.ts';
import { challengeHash, findableIn, withoutAttributes } from '../lab/challenge-link.ts';
import { decodeState } from '../lab/link.ts';
import { MAP_PRESETS } from '../lab/map/presets.ts';
import { OFFSET_PRESETS } from '../lab/offset/presets.ts';
import { entityOf, withEntity } from '../lab/state.ts';
import { judgeState } from './challenges/judge-state.ts';
import { recordOf } from './record.ts';

vi.stubGlobal('location', { hash: '' });

const PRESETS = [
  ...CHAIN_PRESETS.filter(({ name }) => name !== 'Identity'),
  ...OFFSET_PRESETS.filter(({ state }) => state.entity.Distance !== 0),
  ...MAP_PRESETS,
];

test.each(PRESETS)(
  '“$name” makes a challenge that starts unsolved, and that its own attributes solve',
  ({ state }) => {
    const query = new URLSearchParams(challengeHash(state, findableIn(state)).split('?')[1]);
    const target = decodeState(query.get('s')!);
    const start = withoutAttributes(target, query.get('find')!.split(','));
    expect(judgeState(start, target)).not.toBeNull();
    expect(judgeState(withEntity(start, entityOf(state)), target)).toBeNull();
  },
);

test('a student’s page lists what is solved, and their name stays text', () => {
  const lessons = [
    {
      id: 'a',
      title: 'Mirrors',
      challenges: [
        { id: 'x', title: 'One' },
        { id: 'y', title: 'Two' },
      ],
    },
  ];
  const page = recordOf(lessons, new Set(['a/y', 'set/AB12']), '<b>');
  expect(page).toMatch(/One<\/td><td>Not yet.*\n.*Two<\/td><td>Yes.*\n.*Challenge AB12<\/td><td>Yes/);
  expect(page).toContain('2 of 3');
  expect(page).not.toContain('<b>');
});
