import { expect, test } from 'vitest';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { distanceBetween } from '../../../core/map/crs/crs.ts';
import { loadGeodesy } from '../../../core/map/crs/load.ts';
import type { GeoreferenceDraft } from '../workspace/forms-state.ts';
import { doubtsAbout, footprintUnder, mapPositionOfDraft, withCrs, type Sited } from './draft.ts';
import type { FormProps } from './form.ts';

const outline: [number, number][] = [
  [0, 0],
  [40, 0],
  [40, 10],
];
const props = {
  geodesy: await loadGeodesy(),
  start: { middle: [27, 3, 0] as Triple, outline, home: null },
  whereabouts: {},
} as FormProps;
const DELFT: GeoreferenceDraft = {
  way: 'position',
  crs: 'EPSG:28992',
  at: [84_400, 447_500, 0],
  pin: 'middle',
  turn: 12,
  near: null,
  scale: 1,
  like: null,
};

test('choosing another CRS in the form leaves every corner where it is on Earth', () => {
  const [before, after] = [DELFT, withCrs(props, DELFT, 'EPSG:25831')].map((draft) =>
    footprintUnder(props.geodesy, props.start, (mapPositionOfDraft(props, draft, []) as Sited).mapPosition),
  );
  expect(before).toHaveLength(3);
  for (const [at, corner] of before!.entries())
    expect(distanceBetween(corner, after![at]!)).toBeLessThan(0.02);
});

const CORNERS = [
  [0, 0],
  [14, 0],
  [14, 9],
  [0, 9],
  [7, 4],
];

test.each([
  [2, 1, /Two points cannot check each other.*4.1°/],
  [3, 1, /The points disagree by up to 0.\d+ m.*With four points/],
  [5, 1, /^P1 does not fit the others, and is left out.$/],
  [3, 0.005, /^$/],
])('of %i survey points, one is %f m out', (count, slip, doubt) => {
  const points = CORNERS.slice(0, count).map(([x, y], key) => ({
    key,
    name: `P${key}`,
    model: [x!, y!, 0],
    map: [String(84_400 + x!), String(447_500 + y! + (key === 1 ? slip : 0)), '0'],
  }));
  const { fit } = mapPositionOfDraft(props, { ...DELFT, way: 'points' }, points) as Sited;
  expect(doubtsAbout(fit!, points).join(' ')).toMatch(doubt);
});
