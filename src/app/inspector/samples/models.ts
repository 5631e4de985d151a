import { circle, offset2D, polyline } from '../../../core/ifc/entities/curve-examples.ts';
import { FileBuilder, type Placed } from '../../../core/ifc/writing/file-builder.ts';
import { MILLIMETRE } from '../../../core/ifc/units.ts';
import { conversion } from '../../lab/map/presets.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { inTwoArcs } from '../../../core/ifc/writing/outlines.ts';
import { Enumeration, type Reference } from '../../../core/step/values.ts';
import {
  boxes,
  COLOURS,
  diningType,
  doorType,
  MIRROR_X,
  spatialStructure,
  stairType,
  windowType,
} from './furnishings.ts';

const ON_THE_MAP = { XAxisAbscissa: 0.96, XAxisOrdinate: 0.28 };
const STOREY_HEIGHT = 3;
const STOREYS = ['Ground floor', 'First floor'];
/** The houses' columns, in millimetres. */
const COLUMNS = { x: [-6875, -2400, 2400, 6875], y: [125, 6875] };

/** Lettered axes along X and numbered ones along Y, which run `overhang` past the last of the others. */
function columnGrid(
  file: FileBuilder,
  container: Placed,
  xs: number[],
  ys: number[],
  overhang: number,
): ReturnType<FileBuilder['grid']> {
  const ends = (values: number[]): number[] => [values[0]! - overhang, values.at(-1)! + overhang];
  return file.grid(
    container,
    [0, 0, 0],
    Object.fromEntries(ys.map((y, row) => ['ABCD'.charAt(row), ends(xs).map((x) => [x, y])])),
    Object.fromEntries(xs.map((x, column) => [column + 1, ends(ys).map((y) => [x, y])])),
  );
}

/** Two houses that are each other's mirror image, with a terrace in front. In metres. */
export function houses(): string {
  const file = new FileBuilder('A pair of houses');
  file.entity(conversion(ON_THE_MAP));
  const { site, building } = spatialStructure(file, [8, 6, 0]);
  const [door, window, stair, dining] = [doorType, windowType, stairType, diningType].map((type) =>
    type(file),
  ) as [Reference, Reference, Reference, Reference];
  const solid = (colour: number[], ...corners: number[][]): Reference =>
    file.solids(...boxes(file, colour, ...corners));
  file.product(
    'IfcGeographicElement',
    'Lawn',
    site,
    [0, 0, 0],
    solid(COLOURS.lawn, [-1.5, 0, -0.35, 17.5, 14.5, -0.2]),
  );

  const inMetres = (values: number[]): number[] => values.map((value) => value / 1000);
  columnGrid(file, building, inMetres(COLUMNS.x), inMetres(COLUMNS.y), 1);

  STOREYS.forEach((name, level) => {
    const storey = file.product('IfcBuildingStorey', name, building, [0, 0, level * STOREY_HEIGHT]);
    const wall = (title: string, at: number[], length: number, degrees = 0): Placed =>
      file.product('IfcWall', title, storey, at, solid(COLOURS.wall, [0, 0, 0, length, 0.25, 2.8]), degrees);
    const fill = (
      type: string,
      title: string,
      host: Placed,
      [x = 0, z = 0, width = 1, height = 1]: number[],
      shape: Reference,
    ): void => {
      const opening = file.product(
        'IfcOpeningElement',
        `Opening for ${title.toLowerCase()}`,
        host,
        [x, 0, z],
        file.solids(file.box([0, -0.1, 0], [width, 0.35, height])),
      );
      const filling = file.product(
        type,
        title,
        { product: storey.product, placement: opening.placement },
        [0, 0, 0],
        shape,
      );
      file.rooted('IfcRelFillsElement', {
        RelatingOpeningElement: opening.product,
        RelatedBuildingElement: filling.product,
      });
    };
    const glaze = (title: string, host: Placed, x: number, width: number, height: number): void =>
      fill(
        'IfcWindow',
        title,
        host,
        [x, 2.3 - height, width, height],
        file.instances([window, operator3D({ Scale: width, Scale2: 1, Scale3: height })]),
      );

    file.product(
      'IfcSlab',
      `${name} slab`,
      storey,
      [-7, 0, 0],
      solid(COLOURS.slab, [0, level === 0 ? -4 : 0, -0.2, 14, 7, 0]),
    );
    const front = wall('Front wall', [-7, 0, 0], 14);
    wall('Back wall', [7, 7, 0], 14, 180);
    wall('Party wall', [0.125, 0.25, 0], 6.5, 90);
    glaze('East window', wall('East wall', [7, 0.25, 0], 6.5, 90), 2.2, 2, 1.3);
    glaze('West window', wall('West wall', [-7, 6.75, 0], 6.5, -90), 2.2, 2, 1.3);
    glaze('Wide window, west', front, 0.8, 3, level === 0 ? 2 : 1.3);
    glaze('Wide window, east', front, 10.2, 3, level === 0 ? 2 : 1.3);
    if (level > 0) {
      glaze('Small window, west', front, 5, 1, 1.3);
      glaze('Small window, east', front, 8, 1, 1.3);
      const gable = file.add('IfcArbitraryClosedProfileDef', [
        new Enumeration('AREA'),
        null,
        file.entity(polyline([-0.5, 0], [7.5, 0], [3.5, 2.3], [-0.5, 0])),
      ]);
      const across = file.entity({
        type: 'IfcAxis2Placement3D',
        Location: [0, 0, 0],
        Axis: [1, 0, 0],
        RefDirection: [0, 1, 0],
      });
      file.product(
        'IfcRoof',
        'Roof',
        storey,
        [-7.4, 0, 2.8],
        file.solids(
          file.coloured(
            file.add('IfcExtrudedAreaSolid', [gable, across, file.add('IfcDirection', [[0, 0, 1]]), 14.8]),
            COLOURS.roof,
          ),
        ),
      );
      return;
    }
    fill('IfcDoor', 'Front door, west', front, [5, 0, 1, 2.1], file.instances([door, operator3D()]));
    fill(
      'IfcDoor',
      'Front door, east',
      front,
      [8, 0, 1, 2.1],
      file.instances([door, operator3D({ ...MIRROR_X, LocalOrigin: [1, 0, 0] })]),
    );
    file.product('IfcStair', 'Stair, east', storey, [0.2, 3.9, 0], file.instances([stair, operator3D()]));
    file.product(
      'IfcStair',
      'Stair, west',
      storey,
      [-0.2, 3.9, 0],
      file.instances([stair, operator3D(MIRROR_X)]),
    );
    file.product(
      'IfcFurniture',
      'Terrace set, west',
      storey,
      [-4.6, -2.2, 0],
      file.instances([dining, operator3D()]),
    );
    file.product(
      'IfcFurniture',
      'Terrace set, east',
      storey,
      [4.6, -2.2, 0],
      file.instances([dining, operator3D(MIRROR_X)]),
      20,
    );
  });
  return file.finish();
}

/** The frame of the same houses, in millimetres, with another idea of where the map's origin is. */
export function structure(): string {
  const file = new FileBuilder('Structure', MILLIMETRE);
  const { Eastings, Northings } = conversion();
  file.entity(conversion({ Eastings: Eastings + 32, Northings: Northings + 24, Scale: 0.001 }));
  const { building } = spatialStructure(file, [8000, 6000, 0]);
  columnGrid(file, building, COLUMNS.x, COLUMNS.y, 1000);
  for (const [level, name] of STOREYS.entries()) {
    const storey = file.product('IfcBuildingStorey', name, building, [0, 0, level * STOREY_HEIGHT * 1000]);
    for (const y of COLUMNS.y) {
      file.product(
        'IfcBeam',
        'Beam',
        storey,
        [-7000, y, 2500],
        file.solids(file.box([0, -200, 0], [14_000, 200, 300])),
      );
      for (const x of COLUMNS.x)
        file.product(
          'IfcColumn',
          'Column',
          storey,
          [x, y, 0],
          file.solids(file.box([-200, -200, 0], [200, 200, 2500])),
        );
    }
  }
  return file.finish();
}

/** In millimetres: Scale is omitted, a turn is really a mirror, and web-ifc misplaces or omits several elements. */
export function faultyPavilion(): string {
  const file = new FileBuilder('Pavilion', MILLIMETRE);
  file.entity(conversion(ON_THE_MAP));
  const storey = file.product(
    'IfcBuildingStorey',
    'Ground floor',
    spatialStructure(file).building,
    [0, 0, 0],
  );
  file.product(
    'IfcSlab',
    'Floor',
    storey,
    [0, 0, 0],
    file.solids(...boxes(file, COLOURS.slab, [-1500, -4500, -200, 13_500, 7500, 0])),
  );
  file.product(
    'IfcRoof',
    'Pergola',
    storey,
    [0, 0, 3000],
    file.solids(
      ...boxes(
        file,
        COLOURS.wood,
        ...[0, 6000].map((y) => [-600, y - 100, 0, 12_600, y + 100, 250]),
        ...[0, 4000, 8000, 12_000].map((x) => [x - 80, -600, 250, x + 80, 6600, 450]),
      ),
    ),
  );

  const grid = columnGrid(file, storey, [0, 4000, 8000, 12_000], [0, 6000], 2500);
  grid.UAxes.forEach((u, row) =>
    grid.VAxes.forEach((v, column) => {
      const placement = file.gridPlacement(grid, [u, v]);
      file.placedProduct(
        'IfcColumn',
        `Column ${'AB'[row]}${column + 1}`,
        storey,
        placement,
        file.solids(...boxes(file, COLOURS.wall, [-150, -150, 0, 150, 150, 3000])),
      );
    }),
  );

  const bench = file.map(
    file.solids(
      ...boxes(
        file,
        COLOURS.door,
        [0, 0, 0, 2000, 500, 450],
        [0, 400, 450, 2000, 500, 900],
        [0, -1000, 0, 500, 0, 450],
      ),
    ),
  );
  file.product(
    'IfcFurniture',
    'Corner bench',
    storey,
    [1000, 4500, 0],
    file.instances([bench, operator3D()]),
  );
  file.product(
    'IfcFurniture',
    'Bench, meant to be turned round',
    storey,
    [11_000, 1500, 0],
    file.instances([bench, operator3D({ Axis1: [-1, 0, 0] })]),
  );
  file.product(
    'IfcFurniture',
    'Bench at an angle',
    storey,
    [1500, -3000, 0],
    file.instances([bench, operator3D({ Axis1: [0.8, 0.6, 0] })]),
  );
  file.product(
    'IfcBuildingElementProxy',
    'Fountain',
    storey,
    [6000, 3000, 0],
    file.solids(
      file.coloured(
        file.extrusion(inTwoArcs(offset2D(circle(1500), 300, true), [1200, 0], [-1200, 0]), 0, 500),
        COLOURS.glass,
      ),
    ),
  );
  return file.finish();
}
