import { Box3, Vector3 } from 'three';
import type { Coordinates } from '../geometry/vectors.ts';
import type { Polyline } from '../geometry/curves/entities.ts';
import type { Entity } from '../ifc/entities/description.ts';
import type { SchemaName } from '../ifc/schema.ts';
import { METRE, RADIAN } from '../ifc/units.ts';
import { FileBuilder, type Placed } from '../ifc/writing/file-builder.ts';
import { DERIVED, Enumeration, Typed, type Reference } from '../step/values.ts';
import { casesIn, outlineOf, type Case } from './cases.ts';
import { digitsOf } from './digits.ts';
import { LETTER_F, LETTER_P_CURVE, STUD, STUD_TOP, THICKNESS } from './letter.ts';
import { cornersOf, placementIn, truthOf } from './reader.ts';
import { targetOf } from './target.ts';
import { ALIGNMENT, GRID_AXES, gridOffsetsTo } from './guides.ts';

const PROXY = 'IfcBuildingElementProxy';
const COLUMNS = 5;
const PITCH = 3.6;
const AMBER = [0.97, 0.62, 0.1];
const BLUE = [0.35, 0.6, 0.95];
const GREY = [0.45, 0.47, 0.52];

const rounded = (point: Vector3, decimals: number): number[] =>
  point.toArray().map((value) => Number(value.toFixed(decimals)) + 0);

/** In reading order, and clear of the origin, where viewers drop what they cannot place. */
const cellOf = ({ number }: Case): Vector3 =>
  new Vector3(1.5 + ((number - 1) % COLUMNS), -Math.floor((number - 1) / COLUMNS), 0).multiplyScalar(PITCH);

/** Where the case's own origin goes, for the letter to lie in the middle of its cell, just off the floor. */
function originOf(test: Case): Vector3 {
  const box = new Box3().setFromPoints(cornersOf(test).map((corner) => corner.applyMatrix4(truthOf(test))));
  const foot = box.getCenter(new Vector3()).setZ(box.min.z - 0.1);
  return new Vector3(...rounded(cellOf(test).sub(foot), 2));
}

function letterOf(file: FileBuilder, { profile, targets = [] }: Case): Reference {
  const area = new Enumeration('AREA');
  const solid = (outline: Entity | Coordinates[], bottom: number, top: number): Reference => {
    const parent = file.profile(outline);
    const derived =
      profile === 'mirrored'
        ? file.add('IfcMirroredProfileDef', [area, null, parent, DERIVED, null])
        : typeof profile === 'object'
          ? file.add('IfcDerivedProfileDef', [area, null, parent, file.entity(profile), null])
          : parent;
    return file.coloured(file.extrusion(derived, bottom, top), AMBER);
  };
  const solids = file.solids(
    solid(profile === 'offset' ? LETTER_P_CURVE : LETTER_F, 0, THICKNESS),
    solid(STUD, THICKNESS, STUD_TOP),
  );
  return targets.reduce((inner, operator) => file.instances([file.map(inner), operator]), solids);
}

function onGrid(file: FileBuilder, storey: Placed, origin: number[], [x, y]: [number, number]): Reference {
  const [across, up] = GRID_AXES.map(({ AxisTag, AxisCurve }) => ({
    [AxisTag!]: [...(AxisCurve as Polyline).Points],
  }));
  const grid = file.grid(storey, origin, across!, up!);
  return file.gridPlacement(grid, [...grid.UAxes, ...grid.VAxes], gridOffsetsTo(x, y));
}

function onAlignment(file: FileBuilder, origin: number[], [x, y]: [number, number]): Reference {
  const curve = file.entity(ALIGNMENT);
  const axis = file.add('IfcShapeRepresentation', [file.subContext('Axis'), 'Axis', 'Curve3D', [curve]]);
  const { placement } = file.product('IfcAlignment', 'Alignment', null, origin, axis);
  const point = file.add('IfcPointByDistanceExpression', [
    new Typed('IfcLengthMeasure', x),
    y,
    null,
    null,
    curve,
  ]);
  return file.add('IfcLinearPlacement', [
    placement,
    file.add('IfcAxis2PlacementLinear', [point, null, null]),
    file.placement(x, y, 0),
  ]);
}

function placementOf(file: FileBuilder, storey: Placed, test: Case, Location: number[]): Reference {
  const { positioned } = test;
  if (!positioned)
    return file.add('IfcLocalPlacement', [storey.placement, file.entity({ ...placementIn(test), Location })]);
  return positioned.by === 'grid'
    ? onGrid(file, storey, Location, positioned.at)
    : onAlignment(file, Location, positioned.at);
}

/** An IFC file in which each awkwardly placed letter belongs inside a target that is placed as plainly as can be. */
export function testCard(schema: SchemaName): string {
  const file = new FileBuilder(`Test card (${schema})`, METRE, RADIAN, schema);
  const storey = ['Site', 'Building', 'BuildingStorey'].reduce<Placed | null>(
    (container, kind) =>
      file.product(`Ifc${kind}`, kind.replace('BuildingStorey', 'Cases'), container, [0, 0, 0]),
    null,
  )!;
  for (const test of casesIn(schema)) {
    const { number, title, about } = test;
    const [origin, cell] = [originOf(test), cellOf(test)];
    const placement = placementOf(file, storey, test, origin.toArray());
    file.placedProduct(PROXY, `Test ${number}: ${title}`, storey, placement, letterOf(file, test), {
      Description: about.replaceAll('’', "'"),
    });
    const { points, triangles } = targetOf(outlineOf(test), truthOf(test));
    const target = file.tessellation(
      points.map((point) => rounded(point, 5)),
      triangles,
      (item) => file.coloured(item, BLUE, 0.6),
    );
    file.product(PROXY, `Target ${number}`, storey, origin.toArray(), target);
    const digits = digitsOf(file, number).map((box) => file.coloured(box, GREY));
    file.product(
      PROXY,
      `Number ${number}`,
      storey,
      rounded(cell.setY(cell.y - 1.75), 2),
      file.solids(...digits),
    );
  }
  return file.finish();
}
