import { closeSync, openSync, writeSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Triple } from '../src/core/geometry/vectors.ts';
import { FileBuilder, type Placed } from '../src/core/ifc/writing/file-builder.ts';
import {
  boxes,
  COLOURS,
  diningType,
  doorType,
  MIRROR_X,
  spatialStructure,
  windowType,
} from '../src/app/inspector/samples/furnishings.ts';
import { operator3D } from '../src/core/ifc/writing/operators.ts';
import { Enumeration, Typed, type Reference } from '../src/core/step/values.ts';
import { envelope } from '../src/core/step/write.ts';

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

/** `fill` adds to the file, and calls `hasRoom` often: that writes out what was added. Returns the path. */
function writeModel(
  path: string,
  megabytes: number,
  fill: (file: FileBuilder, hasRoom: () => boolean) => void,
): string {
  const output = openSync(path, 'w');
  const [head, tail] = envelope('IFC4X3_ADD2', 'Benchmark');
  const file = new FileBuilder(basename(path, '.ifc'));
  let [bytes, written] = [writeSync(output, head), 0];
  const hasRoom = (): boolean => {
    if (written < file.lines.length) bytes += writeSync(output, `${file.lines.slice(written).join('\n')}\n`);
    // Emptied but kept, since the number of lines gives the next id.
    written = file.lines.fill('', written).length;
    return bytes < megabytes * 1e6;
  };
  fill(file, hasRoom);
  hasRoom();
  writeSync(output, tail);
  closeSync(output);
  return path;
}

/** An office block, in storeys of 5,000 elements. Most of its bytes are geometry and properties. */
function office(file: FileBuilder, hasRoom: () => boolean): void {
  const { building } = spatialStructure(file);
  const [door, window, dining] = [doorType(file), windowType(file), diningType(file)];
  const [plain, mirrored] = [file.entity(operator3D()), file.entity(operator3D(MIRROR_X))];
  for (let level = 0; hasRoom(); level++) {
    const storey = file.product('IfcBuildingStorey', `Level ${level}`, building, [0, 0, level * 3]);
    for (let room = 0; room < ROOMS_PER_STOREY && hasRoom(); room++) {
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
    }
    file.relate();
  }
}

/**
 * Precast floors, as steel and concrete detailers export them: many small parts that share a few shapes, each with
 * its own placement and directions, in an assembly that has its own too. Nearly all of it has to be resolved.
 */
function precast(file: FileBuilder, hasRoom: () => boolean): void {
  const { building } = spatialStructure(file);
  const part = windowType(file);
  for (let level = 0; hasRoom(); level++) {
    const storey = file.product('IfcBuildingStorey', `Level ${level}`, building, [0, 0, level * 3]);
    for (let index = 0; index < 200 && hasRoom(); index++) {
      const at: Triple = [(index % 20) * 7.2 + Math.SQRT2, Math.floor(index / 20) * 2.4 + Math.PI, 2.8];
      const slab = file.product(
        'IfcSlab',
        `Slab ${index}`,
        storey,
        at,
        file.solids(file.box([0, 0, 0], [7.2, 2.4, 0.2])),
        90,
      );
      const inSlab = { product: storey.product, placement: slab.placement };
      for (let bar = 0; bar < 24; bar++) {
        const shape = file.instances([part, file.entity(operator3D())]);
        file.product(
          'IfcDiscreteAccessory',
          `Anchor ${bar}`,
          inSlab,
          [bar * Math.LN2 * 0.4, index / 97, 0.03],
          shape,
          1 + bar * 15,
        );
      }
    }
    file.relate();
  }
}

const KINDS = { office, precast };
export type ModelKind = keyof typeof KINDS;

/** Writes a model of about this size, and returns its path. */
export const generateModel = (folder: string, megabytes: number, kind: ModelKind = 'office'): string =>
  writeModel(join(folder, `${kind}-${megabytes}.ifc`), megabytes, KINDS[kind]);
