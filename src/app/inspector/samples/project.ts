// One small building as five trades deliver it. They share no GlobalId, grid or marker, so only shapes can judge them.

import { FileBuilder, type Placed } from '../../../core/ifc/writing/file-builder.ts';
import { METRE, MILLIMETRE, type Unit } from '../../../core/ifc/units.ts';
import { COLOURS } from './furnishings.ts';

/** The least and the greatest corner in plan, in metres. */
type Rectangle = readonly [x0: number, y0: number, x1: number, y1: number];

const [STOREY_HEIGHT, SLAB] = [3.2, 0.25];
const WALL_HEIGHT = STOREY_HEIGHT - SLAB;

const WEST_WALLS: Rectangle[] = [
  [0, 0.3, 0.3, 12.7],
  [0, 12.7, 9.7, 13],
  [0.3, 4.6, 7.1, 4.8],
  [0.3, 8.7, 5.8, 8.9],
  [4.2, 0.3, 4.4, 4.6],
  [5.6, 8.9, 5.8, 12.7],
];

/** An L on the ground, and a block over its west wing. Each `floors` is what that storey stands on. */
const STOREYS: { name: string; walls: Rectangle[]; floors: Rectangle[] }[] = [
  {
    name: 'Ground floor',
    walls: [
      [0, 0, 18, 0.3],
      [17.7, 0.3, 18, 7],
      [10, 6.7, 17.7, 7],
      [9.7, 6.7, 10, 13],
      [12.5, 0.3, 12.7, 6.7],
      ...WEST_WALLS,
    ],
    floors: [
      [0, 0, 10, 13],
      [10, 0, 18, 7],
    ],
  },
  {
    name: 'First floor',
    walls: [[0, 0, 10, 0.3], [9.7, 0.3, 10, 13], ...WEST_WALLS],
    floors: [
      [0, 0, 10, 13],
      [10, 0, 18, 7],
    ],
  },
  { name: 'Roof', walls: [], floors: [[0, 0, 10, 13]] },
];

/** Adds a box to a storey. Heights are from that storey's floor. */
type Add = (type: string, name: string, plan: Rectangle, from: number, to: number, colour?: number[]) => void;

function trade(
  name: string,
  unit: Unit,
  build: (add: Add, storey: (typeof STOREYS)[number], level: number) => void,
  origin: number[],
): string {
  const file = new FileBuilder(name, unit);
  const own = (...metres: number[]): number[] => metres.map((value) => +(value / unit.size).toFixed(6));
  const building = file.product(
    'IfcBuilding',
    'Studio',
    file.product('IfcSite', 'Site', null, [0, 0, 0]),
    [0, 0, 0],
  );
  STOREYS.forEach((storey, level) => {
    const placed: Placed = file.product(
      'IfcBuildingStorey',
      storey.name,
      building,
      own(0, 0, level * STOREY_HEIGHT),
    );
    const add: Add = (type, title, [x0, y0, x1, y1], from, to, colour = COLOURS.slab) => {
      const box = file.coloured(file.box([0, 0, 0], own(x1 - x0, y1 - y0, to - from)), colour);
      file.product(type, title, placed, own(x0 + origin[0]!, y0 + origin[1]!, from), file.solids(box));
    };
    build(add, storey, level);
  });
  return file.finish();
}

/** A rectangle in lengths of at most `step` along its longer side. */
function pieces([x0, y0, x1, y1]: Rectangle, step: number): Rectangle[] {
  const isAlongX = x1 - x0 > y1 - y0;
  const [from, to] = isAlongX ? [x0, x1] : [y0, y1];
  return Array.from({ length: Math.ceil((to - from) / step - 1e-9) }, (_, index) => {
    const [start, end] = [from + index * step, Math.min(to, from + (index + 1) * step)];
    return isAlongX ? [start, y0, end, y1] : [x0, start, x1, end];
  });
}

type Build = Parameters<typeof trade>[2];

const TRADES: Record<string, Build> = {
  architecture(add, { walls, floors }) {
    for (const floor of floors) add('IfcSlab', 'Floor', floor, -SLAB, 0);
    for (const wall of walls) add('IfcWall', 'Wall', wall, 0, WALL_HEIGHT, COLOURS.wall);
  },
  blockwork(add, { walls }) {
    for (const panel of walls.flatMap((wall) => pieces(wall, 3)))
      add('IfcWall', 'Blockwork', panel, 0, WALL_HEIGHT, COLOURS.wall);
  },
  'floor-planks'(add, { floors }) {
    for (const plank of floors.flatMap((floor) => pieces(floor, 1.2)))
      add('IfcSlab', 'Plank', plank, -SLAB, 0);
  },
  structure(add, { walls, floors }, level) {
    for (const floor of floors) add('IfcSlab', 'Structural floor', floor, -SLAB, 0);
    for (const wall of walls) {
      const [x0, y0, x1, y1] = wall;
      add('IfcWall', 'Bearing wall', wall, 0, WALL_HEIGHT);
      if (level === 0)
        add('IfcFooting', 'Strip footing', [x0 - 0.2, y0 - 0.2, x1 + 0.2, y1 + 0.2], -0.8, -SLAB);
    }
  },
  ventilation(add, { walls }, level) {
    const ducts: Rectangle[] = [
      [7.83, 1.13, 8.23, 11.93],
      [1.27, 2.33, 7.83, 2.63],
      [1.27, 10.43, 7.83, 10.73],
    ];
    if (level === 0) ducts.push([8.23, 3.33, 16.43, 3.63]);
    for (const duct of walls.length > 0 ? ducts : [])
      add('IfcDuctSegment', 'Duct', duct, 2.47, 2.72, COLOURS.glass);
  },
};

/** The texts by file name. One trade has drawn from another corner of the plot, so many metres away. */
export const project = (lost = 'structure', by = [21, -6.5]): Record<string, string> =>
  Object.fromEntries(
    Object.entries(TRADES).map(([name, build]) => [
      `${name}.ifc`,
      trade(name, name === 'architecture' ? METRE : MILLIMETRE, build, name === lost ? by : [0, 0]),
    ]),
  );
