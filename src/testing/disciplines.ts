import { contextOf } from '../core/checks/check.ts';
import { federateModels } from '../core/compare/federate.ts';
import { open } from './models.ts';
import type { CoordinateOperation } from '../core/ifc/entities/coordinate-operations.ts';
import { METRE } from '../core/ifc/units.ts';
import { FileBuilder } from '../core/ifc/writing/file-builder.ts';
import { Enumeration } from '../core/step/values.ts';

const USUAL = {
  unit: METRE,
  /** Of the site, in metres and degrees. */
  site: [0, 0, 0],
  turn: 0,
  /** Of everything in the building, which itself stays. */
  slip: [0, 0, 0],
  twist: 0,
  /** The tags along X and along Y, and the distance between axes. */
  grid: ['ABCD', '123'] as string[] | null,
  bay: 6,
  storeys: { Ground: 0, First: 3.2 } as Record<string, number>,
  marker: null as string | null,
  /** Each column's size, which differs between disciplines. */
  size: 0.4,
  map: null as CoordinateOperation | null,
};

/** One discipline's model of a frame of 4 by 3 columns. Models with different names share no GlobalId. */
export function discipline(name: string, changes: Partial<typeof USUAL> = {}) {
  const { unit, site, turn, slip, twist, grid, bay, storeys, marker, size, map } = { ...USUAL, ...changes };
  const own = (...metres: number[]) => metres.map((value) => value / unit.size);
  const file = new FileBuilder(name, unit);
  if (map) file.entity(map);
  const building = file.product(
    'IfcBuilding',
    'Hall',
    file.product('IfcSite', 'Site', null, own(...site), null, turn),
    [0, 0, 0],
  );
  const box = (side: number, height: number) =>
    file.solids(file.box(own(-side / 2, -side / 2, 0), own(side / 2, side / 2, height)));
  const [lowest] = Object.entries(storeys).map(([title, height]) => {
    const storey = file.product(
      'IfcBuildingStorey',
      title,
      building,
      own(slip[0]!, slip[1]!, height + slip[2]!),
      null,
      twist,
    );
    for (let at = 0; at < 12; at++)
      file.product(
        'IfcColumn',
        `${name} ${title} ${at}`,
        storey,
        own((at % 4) * bay, (at >> 2) * bay, 0),
        box(size, 3),
      );
    return storey;
  });
  if (marker) file.product('IfcBuildingElementProxy', marker, lowest!, own(-3, -3, 0), box(1, 1));
  if (grid) {
    const axes = (tags: string, ends: (at: number) => number[][]) =>
      tags.split('').map((tag, index) => {
        const points = ends(index * bay).map((end) => file.add('IfcCartesianPoint', [own(...end)]));
        return file.add('IfcGridAxis', [tag, file.add('IfcPolyline', [points]), new Enumeration('T')]);
      });
    const placement = file.add('IfcLocalPlacement', [lowest!.placement, file.placement(0, 0, 0)]);
    file.placedProduct('IfcGrid', 'Grid', lowest!, placement, null, {
      UAxes: axes(grid[0]!, (x) => [
        [x, -size],
        [x, 2 * bay + size],
      ]),
      VAxes: axes(grid[1]!, (y) => [
        [-size, y],
        [3 * bay + size, y],
      ]),
    });
  }
  return file.finish();
}

/** What `federate` says of some files' texts, by name. */
export async function federated(texts: Record<string, string | Uint8Array>) {
  const opened = [];
  for (const [file, text] of Object.entries(texts)) opened.push({ file, side: await contextOf(open(text)) });
  return federateModels(opened);
}
