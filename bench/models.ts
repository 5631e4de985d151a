import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { FileBuilder, type Placed } from '../src/ifc/writing/file-builder.ts';
import {
  boxes,
  COLOURS,
  diningType,
  doorType,
  MIRROR_X,
  spatialStructure,
  windowType,
} from '../src/inspector/samples/furnishings.ts';
import { operator3D } from '../src/lab/operator/presets.ts';
import { Enumeration, Typed, type Reference } from '../src/step/values.ts';
import { envelope } from '../src/step/write.ts';

const ELEMENTS_PER_ROOM = 5;
const ROOMS_PER_STOREY = 5000 / ELEMENTS_PER_ROOM;
const ROOMS_PER_ROW = 40;
const FACETS = 40;

/** A faceted duct of its own size. Such B-reps are most of the bytes in large real files. */
function duct(file: FileBuilder, radius: number): Reference {
  const ring = (x: number): Reference[] =>
    Array.from({ length: FACETS }, (_, index) => {
      const angle = (2 * Math.PI * index) / FACETS;
      return file.add('IfcCartesianPoint', [[x, radius * Math.cos(angle), radius * Math.sin(angle)]]);
    });
  const [near, far] = [ring(0), ring(4)];
  const sides = near.map((point, at) => [point, near[(at + 1) % FACETS]!, far[(at + 1) % FACETS]!, far[at]!]);
  const faces = [...sides, near.toReversed(), far].map((loop) =>
    file.add('IfcFace', [
      [file.add('IfcFaceOuterBound', [file.add('IfcPolyLoop', [loop]), new Enumeration('T')])],
    ]),
  );
  return file.representation('Brep', [file.add('IfcFacetedBrep', [file.add('IfcClosedShell', [faces])])]);
}

function describe(file: FileBuilder, { product }: Placed, serial: number): void {
  const HasProperties = [
    'Reference',
    'FireRating',
    'Manufacturer',
    'Phase',
    'Workset',
    'Mark',
    'Comments',
  ].map((name) =>
    file.add('IfcPropertySingleValue', [name, null, new Typed('IFCLABEL', `${name} ${serial}`), null]),
  );
  const RelatingPropertyDefinition = file.rooted('IfcPropertySet', { Name: 'Identity', HasProperties });
  file.rooted('IfcRelDefinesByProperties', { RelatedObjects: [product], RelatingPropertyDefinition });
}

/** Writes an office block of about this size, in storeys of 5,000 elements, and returns its path. */
export function generateModel(folder: string, megabytes: number): string {
  const path = join(folder, `office-${megabytes}.ifc`);
  const output = openSync(path, 'w');
  const [head, tail] = envelope('IFC4X3_ADD2', 'Benchmark');
  const file = new FileBuilder('Office');
  let [bytes, written] = [writeSync(output, head), 0];
  const flush = (): void => {
    bytes += writeSync(output, `${file.lines.slice(written).join('\n')}\n`);
    // Emptied but kept, since the number of lines gives the next id.
    written = file.lines.fill('', written).length;
  };
  const { building } = spatialStructure(file);
  const [door, window, dining] = [doorType(file), windowType(file), diningType(file)];
  const [plain, mirrored] = [file.entity(operator3D()), file.entity(operator3D(MIRROR_X))];
  for (let level = 0; bytes < megabytes * 1e6; level++) {
    const storey = file.product('IfcBuildingStorey', `Level ${level}`, building, [0, 0, level * 3]);
    for (let room = 0; room < ROOMS_PER_STOREY && bytes < megabytes * 1e6; room++) {
      const [x, y] = [(room % ROOMS_PER_ROW) * 5, Math.floor(room / ROOMS_PER_ROW) * 5];
      const wall = file.product(
        'IfcWall',
        `Wall ${room}`,
        storey,
        [x, y, 0],
        file.solids(...boxes(file, COLOURS.wall, [0, 0, 0, 3, 0.2, 2.8])),
      );
      const inWall = { product: storey.product, placement: wall.placement };
      const elements = [
        wall,
        file.product(
          'IfcDoor',
          `Door ${room}`,
          inWall,
          [4, 0, 0],
          file.instances([door, room % 4 ? plain : mirrored]),
        ),
        file.product('IfcWindow', `Window ${room}`, inWall, [0, 1, 1], file.instances([window, plain]), 90),
        room % 10 === 0
          ? file.product(
              'IfcFurniture',
              `Table ${room}`,
              storey,
              [x + 2, y + 2.5, 0],
              file.instances([dining, plain]),
            )
          : file.product(
              'IfcColumn',
              `Column ${room}`,
              storey,
              [x, y + 4, 0],
              file.solids(file.box([0, 0, 0], [0.3, 0.3, 3])),
            ),
        file.product(
          'IfcDuctSegment',
          `Duct ${room}`,
          storey,
          [x, y + 3, 2.5],
          duct(file, 0.1 + room / 7000),
        ),
      ];
      for (const element of elements) describe(file, element, room);
      flush();
    }
    file.relate();
    flush();
  }
  writeSync(output, tail);
  closeSync(output);
  return path;
}
