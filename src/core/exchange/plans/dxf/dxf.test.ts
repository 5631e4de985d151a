import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode, expectClose } from '../../../../testing/models.ts';
import { dxf, dxfBlock, strokesIn } from '../../../../testing/plans.ts';
import { Refusal } from '../../../operations/operation.ts';
import { readPlan } from '../read.ts';
import { MAX_BLOCK_DEPTH } from './dxf.ts';

const read = (...parts: Parameters<typeof dxf>) => readPlan('plan.dxf', encode(dxf(...parts)));
const pointsOf = (...parts: Parameters<typeof dxf>) => strokesIn(read(...parts)).map(({ points }) => points);
const LINE = '0|LINE|8|0|10|1|20|0|11|2|21|0';
const BELOW = '210|0|220|0|230|-1';

test('a bulge of 1 is half a circle, anticlockwise, and the closing stretch has one too', () => {
  const plan = read(['0|LWPOLYLINE|70|1|38|5|10|0|20|0|42|1|10|20|20|0|42|-0.41421356237309503']);
  const { points } = strokesIn(plan)[0]!;
  const turn = points.findIndex(([x, y]) => x === 20 && y === 0);
  for (const [x, y, z] of points.slice(0, turn)) expectClose([Math.hypot(x! - 10, y!), z!], [10, 5], 1e-8);
  for (const [x, y] of points.slice(turn))
    expect(Math.hypot(x! - 10, y! - 10)).toBeCloseTo(Math.sqrt(200), 7);
  expect(Math.min(...points.map(([, y]) => y!))).toBeCloseTo(-10, 2);
  expect(Math.max(...points.map(([, y]) => y!))).toBe(0);
  expect(plan.corners.filter(Boolean)).toHaveLength(3);
});

test.each([
  ['an arc', `0|ARC|10|5|20|1|30|2|40|1|50|0|51|90|${BELOW}`, [-6, 1, -2], [-5, 2, -2]],
  ['a circle', `0|CIRCLE|10|5|20|1|40|1|${BELOW}`, [-6, 1, 0], [-6, 1, 0]],
  ['a text', `0|TEXT|10|5|20|1|1|A|${BELOW}`, [-5, 1, 0], [-5, 1, 0]],
  ['a light polyline', `0|LWPOLYLINE|38|3|10|1|20|2|10|4|20|2|${BELOW}`, [-1, 2, -3], [-4, 2, -3]],
  [
    'an old polyline',
    `0|POLYLINE|30|3|${BELOW}|0|VERTEX|10|1|20|2|0|VERTEX|10|4|20|2|0|SEQEND`,
    [-1, 2, -3],
    [-4, 2, -3],
  ],
  ['a polyline on a wall', '0|LWPOLYLINE|38|3|10|1|20|2|10|4|20|2|210|1|220|0|230|0', [3, 1, 2], [3, 4, 2]],
  ['a line, which has none', `${LINE}|${BELOW}`, [1, 0, 0], [2, 0, 0]],
  [
    'a spatial polyline, which has none',
    `0|POLYLINE|70|8|${BELOW}|0|VERTEX|10|1|20|2|30|7|0|VERTEX|10|4|20|2|30|8`,
    [1, 2, 7],
    [4, 2, 8],
  ],
  [
    'an ellipse, which only turns the other way',
    `0|ELLIPSE|10|5|20|1|11|2|21|0|40|0.5|41|0|42|${Math.PI / 2}|${BELOW}`,
    [7, 1, 0],
    [5, 0, 0],
  ],
])('the object coordinate system of %s', (_, entity, first, last) => {
  const [points] = pointsOf([entity]);
  expect([points![0], points!.at(-1)]).toEqual([first, last]);
});

test('a rational spline is the quarter circle that it describes', () => {
  const knots = [0, 0, 0, 1, 1, 1].map((knot) => `40|${knot}`).join('|');
  const [points] = pointsOf([
    `0|SPLINE|71|2|${knots}|41|1|41|${Math.SQRT1_2}|41|1|10|9|20|0|10|9|20|9|10|0|20|9`,
  ]);
  expect(points!.length).toBeGreaterThan(20);
  for (const [x, y] of points!) expect(Math.hypot(x!, y!)).toBeCloseTo(9, 7);
});

test('a block is moved from its base, scaled, turned, arrayed and mirrored, and its layer 0 follows the insert', () => {
  const blocks = [
    dxfBlock('Inner', '10|1|20|0', LINE),
    dxfBlock('Outer', '10|0|20|0', '0|INSERT|2|INNER|10|0|20|1|41|2', '0|POINT|8|Own|10|0|20|0'),
  ];
  expect(
    strokesIn(read([`0|INSERT|8|Trees|2|Outer|10|100|20|0|41|3|50|90|70|2|44|10|${BELOW}`], { blocks })),
  ).toMatchObject([
    {
      layer: 'Trees',
      points: [
        [-99, 0, 0],
        [-99, 6, 0],
      ],
    },
    { layer: 'Own', points: [[-100, 0, 0]] },
    {
      layer: 'Trees',
      points: [
        [-99, 10, 0],
        [-99, 16, 0],
      ],
    },
    { layer: 'Own', points: [[-100, 10, 0]] },
  ]);
});

test('a circle in an enlarged block is still within 2 mm', () => {
  const [points] = pointsOf(['0|INSERT|2|B|41|100|42|100'], {
    blocks: [dxfBlock('B', '10|0|20|0', '0|CIRCLE|10|0|20|0|40|1')],
  });
  expect(100 * (1 - Math.cos(Math.PI / (points!.length - 1)))).toBeLessThan(0.002);
});

test('texts lose their formatting, and stand where they are aligned', () => {
  const entities = [
    '0|TEXT|10|0|20|0|11|4|21|5|72|1|1|45%%d \\U+00E9',
    '0|MTEXT|10|1|20|1|3|{\\fArial;Plot \\C1;12}|1|\\Pnorth \\S1#2;',
    '0|ATTRIB|10|2|20|2|1|BM7',
    '0|ATTRIB|10|2|20|2|70|1|1|Hidden',
  ];
  expect(strokesIn(read(entities)).map(({ label, points }) => [label, points[0]![0]])).toEqual([
    ['45° é', 4],
    ['Plot 12 north 1/2', 1],
    ['BM7', 2],
  ]);
});

test('the unit, the code page and the layers that are off come from the file', () => {
  const text = dxf([LINE, '0|TEXT|8|NOTES|10|0|20|0|1|\xc4\xee\xec'], {
    header: '9|$DWGCODEPAGE|3|ANSI_1251|9|$INSUNITS|70|21',
    layers: ['0|LAYER|2|Notes|62|-7'],
  });
  const plan = readPlan('old.dxf', Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'));
  expect([plan.unit?.name, [...plan.labels.values()]]).toEqual(['US survey foot', ['Дом']]);
  expect(plan.layers).toEqual([
    { name: '0', count: 1, isOff: false },
    { name: 'Notes', count: 1, isOff: true },
  ]);
});

test('what is left out is counted and named', () => {
  const blocks = [dxfBlock('Loop', '10|0|20|0', '0|INSERT|2|Loop'), dxfBlock('Survey', '70|4')];
  const entities = [
    LINE,
    '0|HATCH',
    '0|HATCH',
    `${LINE}|67|1`,
    '0|LINE|10|x|20|0|11|1|21|1',
    '0|INSERT|2|Loop',
    '0|INSERT|2|Survey',
    '0|INSERT|2|Gone',
  ];
  expect(read(entities, { blocks }).leftOut.map(({ what, count }) => `${count} ${what}`)).toEqual([
    '2 HATCH',
    '1 in paper space',
    '1 with unreadable coordinates',
    '1 INSERT of “Loop” within itself',
    '1 INSERT of the external drawing “Survey”',
    '1 INSERT of the missing block “Gone”',
  ]);
});

test('blocks are followed to the limit of depth, and refused when they multiply past the limit of entities', () => {
  const chain = (depth: number, ...more: string[]) =>
    Array.from({ length: depth }, (_, level) =>
      dxfBlock(
        `B${level}`,
        '10|0|20|0',
        level === depth - 1 ? '0|HATCH' : [`0|INSERT|2|B${level + 1}`, ...more].join('|'),
      ),
    );
  const leftOutAt = (depth: number) =>
    read([LINE, '0|INSERT|2|B0'], { blocks: chain(depth) }).leftOut[0]!.what;
  expect([leftOutAt(MAX_BLOCK_DEPTH), leftOutAt(MAX_BLOCK_DEPTH + 1)]).toEqual([
    'HATCH',
    'INSERT nested more than 16 deep',
  ]);
  expect(() =>
    read(['0|INSERT|2|B0'], {
      blocks: [
        dxfBlock('B0', '10|0|20|0', '0|INSERT|2|B1|70|30000|71|30000'),
        dxfBlock('B1', '10|0|20|0', ...Array<string>(50).fill('0|HATCH')),
      ],
    }),
  ).toThrow('over 2,000,000 entities');
});

test('a file that is cut short or out of step is refused, with the line', () => {
  const text = dxf([LINE, LINE]);
  expect(() => readPlan('a.dxf', encode(text.slice(0, text.lastIndexOf('LINE'))))).toThrow('cut short');
  expect(() => readPlan('a.dxf', encode(text.replace('0\nLINE', 'LINE')))).toThrow(
    'Line 23 should be a DXF group code, but is “LINE”',
  );
});

test('with any line changed, it gives finite places or a refusal', () => {
  const entities = [
    '0|INSERT|2|B|41|2|70|2',
    '0|LWPOLYLINE|10|0|20|0|42|1|10|2|20|0',
    `0|ARC|10|5|20|1|40|1|50|0|51|90|${BELOW}`,
    '0|SPLINE|71|1|40|0|40|0|40|1|40|1|10|0|20|0|10|1|20|1',
  ];
  const lines = dxf(entities, { blocks: [dxfBlock('B', '10|0|20|0', LINE)] }).split('\n');
  const values = fc.constantFrom('', '0', '-1', '1e308', '1e-320', 'NaN', 'Infinity', 'B', '42', 'ENDSEC');
  fc.assert(
    fc.property(fc.nat(lines.length - 1), values, (at, value) => {
      try {
        return readPlan('a.dxf', encode(lines.with(at, value).join('\n'))).vertices.every(
          (each, index) => index % 3 === 2 || Number.isFinite(each),
        );
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
    { seed: 25, numRuns: 300 },
  );
  expect(readPlan('a.dxf', encode(lines.join('\n'))).leftOut).toEqual([]);
});
