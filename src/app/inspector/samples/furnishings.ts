import type { FileBuilder, Placed } from '../../../core/ifc/writing/file-builder.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import type { Reference } from '../../../core/step/values.ts';

export const COLOURS = {
  wall: [0.93, 0.9, 0.84],
  slab: [0.74, 0.73, 0.71],
  roof: [0.72, 0.38, 0.28],
  wood: [0.76, 0.55, 0.33],
  door: [0.2, 0.42, 0.45],
  frame: [0.25, 0.27, 0.3],
  glass: [0.6, 0.8, 0.92],
  lawn: [0.62, 0.74, 0.5],
};

export const MIRROR_X = { Axis1: [-1, 0, 0], Axis2: [0, 1, 0] };

export function spatialStructure(
  file: FileBuilder,
  at: number[] = [0, 0, 0],
  degrees = 0,
): { site: Placed; building: Placed } {
  const site = file.product('IfcSite', 'Site', null, [0, 0, 0]);
  return { site, building: file.product('IfcBuilding', 'Building', site, at, null, degrees) };
}

/** Boxes of one colour, each as x, y, z of one corner and then of the other. */
export function boxes(file: FileBuilder, colour: number[], ...corners: number[][]): Reference[] {
  return corners.map((both) =>
    file.coloured(file.box(both.slice(0, 3), both.slice(3)), colour, colour === COLOURS.glass ? 0.55 : 0),
  );
}

/** Hinged at x = 0, and standing open towards −Y. */
export function doorType(file: FileBuilder): Reference {
  const leaf = file.coloured(
    file.extrusion(
      [
        [0.05, 0],
        [0.62, -0.68],
        [0.66, -0.65],
        [0.09, 0.03],
      ],
      0.02,
      2.05,
    ),
    COLOURS.door,
  );
  return file.map(
    file.solids(
      leaf,
      ...boxes(
        file,
        COLOURS.frame,
        [0, 0, 0, 0.05, 0.25, 2.1],
        [0.95, 0, 0, 1, 0.25, 2.1],
        [0, 0, 2.05, 1, 0.25, 2.1],
        [0.47, -0.63, 1, 0.55, -0.55, 1.05],
      ),
    ),
  );
}

/** One metre square, to be stretched to fit. */
export function windowType(file: FileBuilder): Reference {
  const frame = boxes(
    file,
    COLOURS.frame,
    [0, 0.05, 0, 1, 0.15, 0.04],
    [0, 0.05, 0.96, 1, 0.15, 1],
    [0, 0.05, 0, 0.03, 0.15, 1],
    [0.97, 0.05, 0, 1, 0.15, 1],
    [0.3, 0.05, 0, 0.33, 0.15, 1],
  );
  return file.map(file.solids(...frame, ...boxes(file, COLOURS.glass, [0.03, 0.09, 0.04, 0.97, 0.11, 0.96])));
}

/** Up along Y, then a quarter turn towards +X. */
export function stairType(file: FileBuilder): Reference {
  const first = Array.from({ length: 7 }, (_, step) => [
    0,
    step * 0.26,
    step * 0.2,
    0.9,
    step * 0.26 + 0.3,
    step * 0.2 + 0.2,
  ]);
  const second = Array.from({ length: 7 }, (_, step) => [
    0.9 + step * 0.26,
    1.82,
    1.6 + step * 0.2,
    1.2 + step * 0.26,
    2.72,
    1.8 + step * 0.2,
  ]);
  return file.map(
    file.solids(...boxes(file, COLOURS.wood, ...first, [0, 1.82, 1.4, 0.9, 2.72, 1.6], ...second)),
  );
}

/** A map of maps: a table and four chairs, two of which are mirror images of the others. */
export function diningType(file: FileBuilder): Reference {
  const table = file.map(
    file.solids(
      ...boxes(file, COLOURS.wood, [-0.5, -0.5, 0.7, 0.5, 0.5, 0.75], [-0.1, -0.1, 0, 0.1, 0.1, 0.7]),
    ),
  );
  const chair = file.map(
    file.solids(
      ...boxes(
        file,
        COLOURS.door,
        [-0.2, -0.2, 0, 0.2, 0.2, 0.45],
        [-0.2, 0.15, 0.45, 0.2, 0.2, 0.9],
        [0.16, -0.2, 0.45, 0.2, 0.15, 0.62],
      ),
    ),
  );
  const facing = { Axis1: [1, 0, 0], Axis2: [0, -1, 0] };
  return file.map(
    file.instances(
      [table, operator3D({ Scale: 1.7, Scale2: 0.9, Scale3: 1 })],
      ...[-0.4, 0.4].flatMap((x): [Reference, ReturnType<typeof operator3D>][] => [
        [chair, operator3D({ LocalOrigin: [x, 0.7, 0] })],
        [chair, operator3D({ ...facing, LocalOrigin: [x, -0.7, 0] })],
      ]),
    ),
  );
}
