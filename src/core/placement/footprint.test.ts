import { expect, test } from 'vitest';
import { block, hut, modelOfBlocks } from '../../testing/hut.ts';
import { open, withLines } from '../../testing/models.ts';
import { productsOf } from '../ifc/products.ts';
import { builtAmong, footprintOf } from './footprint.ts';

function footprintIn(text: string, asBuilding = true) {
  const { model } = open(text);
  return footprintOf(model, builtAmong(model, [...productsOf(model).values()]), asBuilding);
}
const areaOf = (ring: number[][]) =>
  ring.reduce(
    (sum, [x, y], index) =>
      sum + (ring.at(index - 1)![0]! - ring[0]![0]!) * y! - (x! - ring[0]![0]!) * ring.at(index - 1)![1]!,
    0,
  ) / 2;
const areasIn = (text: string, asBuilding?: boolean) =>
  footprintIn(text, asBuilding).polygons.map((rings) => rings.map((ring) => Number(areaOf(ring).toFixed(3))));
const slabs = (boxes: number[][], east = 0) =>
  modelOfBlocks(
    boxes.map(([x, y, width, depth], index) =>
      block(100 + 20 * index, 'IFCSLAB', 'Slab', [x!, y!, 0], [width!, depth!, 1]),
    ),
    east,
  );

test('an L has six corners, also at map coordinates, and a hut is its roof', () => {
  const l = slabs(
    [
      [0, 0, 10, 4],
      [0, 0, 4, 10],
    ],
    5_000_000,
  );
  expect([areasIn(l), footprintIn(l).polygons[0]![0]!.length]).toEqual([[[64]], 6]);
  expect(areasIn(hut())).toEqual([[24]]);
});

test('a courtyard is a hole, and a shed in it and one beside it are pieces of their own', () => {
  const wings = [
    [0, 0, 20, 5],
    [0, 15, 20, 5],
    [0, 0, 5, 20],
    [15, 0, 5, 20],
    [9, 9, 2, 2],
    [30, 0, 1, 1],
  ];
  expect(areasIn(slabs(wings))).toEqual([[400, -100], [4], [1]]);
});

test('a joint parts elements, but not a building', () => {
  const jointed = slabs([
    [0, 0, 5, 4],
    [5.01, 0, 4.99, 4],
  ]);
  expect([areasIn(jointed, false), areasIn(jointed)]).toEqual([[[20], [19.96]], [[40]]]);
});

const ARC = [
  '#50=IFCCIRCLE(#4,20.);',
  '#51=IFCTRIMMEDCURVE(#50,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(3.14159265359)),.T.,.PARAMETER.);',
];

test.each([
  ['a bent pipe', [...ARC, '#106=IFCSWEPTDISKSOLID(#51,0.5,$,$,$);'], 20 * Math.PI],
  [
    'a revolved beam',
    [
      '#50=IFCCARTESIANPOINT((20.,0.,0.));',
      '#51=IFCDIRECTION((0.,1.,0.));',
      '#52=IFCAXIS1PLACEMENT(#50,#51);',
      '#53=IFCAXIS2PLACEMENT3D(#6,#51,$);',
      '#106=IFCREVOLVEDAREASOLID(#105,#53,#52,3.14159265359);',
    ],
    20 * Math.PI,
  ],
  ['a round tank', ['#105=IFCCIRCLEPROFILEDEF(.AREA.,$,$,20.);'], 400 * Math.PI],
])('%s is outlined along its curve', (_, lines, area) => {
  const text = withLines(slabs([[0, 0, 1, 1]]), ...lines);
  expect(areasIn(text, false).flat()).toHaveLength(1);
  expect(areasIn(text, false)[0]![0]! / area).toBeCloseTo(1, 2);
  expect(footprintIn(text).hulled).toBe(0);
});
