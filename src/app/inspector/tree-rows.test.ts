import { expect, test } from 'vitest';
import { searchRows } from './tree-rows.ts';

const treeOf = (...rows: [type: string, name: string][]) =>
  ({
    ids: Float64Array.from(rows, (_, row) => row + 1),
    types: rows.map(([type]) => type),
    names: rows.map(([, name]) => name),
    globalIds: rows.map(() => ''),
  }) as Parameters<typeof searchRows>[0][number];

test('a door comes before the opening that is named for it, in whichever model', () => {
  const trees = [
    treeOf(['IfcOpeningElement', 'Flush:0762'], ['IfcWall', 'Wall']),
    treeOf(['IfcDoor', 'M_Flush:0762 x 2032']),
  ];
  expect(searchRows(trees, 'flush:0762')).toEqual([
    { tree: 1, row: 0 },
    { tree: 0, row: 0 },
  ]);
});

test('the storey of that very name comes before what merely mentions it', () => {
  const tree = treeOf(
    ['IfcSlab', 'Floor of Level 1'],
    ['IfcBuildingStorey', 'Level 10'],
    ['IfcBuildingStorey', 'Level 1'],
  );
  expect(searchRows([tree], 'level 1').map(({ row }) => row)).toEqual([2, 0, 1]);
});
