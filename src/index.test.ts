import { readFileSync } from 'node:fs';
import { FileBuilder } from './core/ifc/writing/file-builder.ts';
import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import * as library from './index.ts';
import { encode, variant } from './testing/models.ts';

test('the exports are these, and none may go', () => {
  expect(Object.keys(library).sort()).toEqual([
    'Refusal',
    'UnreadableFileError',
    'apply',
    'check',
    'compare',
    'evaluateMapConversion',
    'evaluateOffsetCurve',
    'evaluateTransform',
    'explain',
    'extract',
    'federate',
    'fix',
    'fromMatrix',
    'georeference',
    'move',
    'normalize',
    'rebase',
  ]);
});

test('omitted attributes may be left out, and every rule is there with its IFC2X3 name', () => {
  const { matrix, mirrored, rules } = library.evaluateTransform({
    type: 'IfcCartesianTransformationOperator3D',
    Axis1: [-1, 0, 0],
    LocalOrigin: [0, 0],
  });
  expect([matrix, mirrored]).toEqual([new Matrix4().makeScale(-1, 1, 1), true]);
  expect(rules.map(({ name, alias, fault }) => `${name} ${alias} ${fault === null}`)).toEqual([
    'ScaleGreaterZero WR1 true',
    'DimIs3D WR1 false',
    'Axis1Is3D WR2 true',
    'Axis2Is3D WR3 true',
    'Axis3Is3D WR4 true',
  ]);
});

test('a malformed attribute is named', () => {
  expect(() => library.evaluateTransform({ type: 'IfcAxis2Placement2D', Location: [NaN, 0] })).toThrow(
    'Location of IfcAxis2Placement2D',
  );
});

test('offset curves and conversions evaluate from plain attributes', () => {
  const BasisCurve = {
    type: 'IfcPolyline',
    Points: [
      [0, 0],
      [4, 0],
    ],
  } as const;
  expect(
    library
      .evaluateOffsetCurve({ type: 'IfcOffsetCurve2D', BasisCurve, Distance: 1, SelfIntersect: false })
      .points.map(({ x, y }) => [x, y]),
  ).toEqual([
    [0, 1],
    [4, 1],
  ]);
  expect(
    library.evaluateMapConversion({
      type: 'IfcMapConversion',
      Eastings: 1,
      Northings: 2,
      OrthogonalHeight: 3,
    }).matrix,
  ).toEqual(new Matrix4().makeTranslation(1, 2, 3));
});

test('files are explained and checked, or refused', async () => {
  const bytes = encode(variant('map-scale-omitted'));
  expect(await library.explain(bytes)).toMatchObject({
    schema: 'IFC4X3',
    metresPerUnit: 0.001,
    products: [{ id: 14 }, { id: 30, map: [510_000, 5_620_000, 0] }],
  });
  expect(await library.check(bytes, 'a.ifc')).toMatchObject([
    { file: 'a.ifc', rule: 'GRF005', fixes: ['Set Scale to 0.001'] },
  ]);
  await expect(library.check(new Uint8Array())).rejects.toThrow(library.UnreadableFileError);
});

test('files that we write name the package’s version', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(new FileBuilder('Empty').finish()).toContain(`IFC Transform Lab ${version}'`);
});
