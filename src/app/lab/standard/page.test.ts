import { expect, test, vi } from 'vitest';
import { OPERATION_TYPES } from '../../../core/ifc/entities/coordinate-operations.ts';
import { TRANSFORM_TYPES } from '../../../core/ifc/entities/transforms.ts';
import { schemaNamed } from '../../../core/ifc/schema.ts';
import { standardPageOf } from './page.ts';
import { expressOf } from './express.ts';

vi.stubGlobal('location', { hash: '' });
const { LESSONS } = await import('../../lessons/lessons.ts');

const rowsOf = (name: string) => standardPageOf(name).lineage.flatMap(({ attributes }) => attributes);

test.each([
  ...TRANSFORM_TYPES,
  'IfcOffsetCurve2D',
  'IfcOffsetCurve3D',
  'IfcVirtualGridIntersection',
  'IfcAxis2PlacementLinear',
  ...OPERATION_TYPES,
])('the page on %s has the schema’s attributes, and leaves nothing unexplained', (name) => {
  const { definition, rules, lessons, changes } = standardPageOf(name);
  const { attributes, optional } = schemaNamed('IFC4X3').type(name.toUpperCase())!;
  const explicit = rowsOf(name).filter(({ kind }) => kind === 'explicit');
  expect(
    explicit.map((row) => [
      row.position,
      row.name,
      /^(OPTIONAL )?Ifc/.exec(row.type.replace(/LIST.* /, ''))?.[0],
    ]),
  ).toEqual(attributes.map((each, index) => [index + 1, each, optional.has(each) ? 'OPTIONAL Ifc' : 'Ifc']));
  expect(
    [definition, changes[0], lessons[0], ...rules.flatMap(({ about, formula }) => [about, formula])].filter(
      (text) => !text,
    ),
  ).toEqual([]);
  expect(LESSONS.map(({ id }) => id)).toEqual(expect.arrayContaining(lessons.map(([id]) => id)));
});

test('an operator has its inverse and derived attributes under the entities that declare them', () => {
  const { lineage, changes } = standardPageOf('IfcCartesianTransformationOperator2DnonUniform');
  expect(lineage.map(({ attributes }) => attributes.map(({ name }) => name).join(' '))).toEqual([
    'LayerAssignment StyledByItem',
    '',
    'Axis1 Axis2 LocalOrigin Scale Scl Dim',
    'U',
    'Scale2 Scl2',
  ]);
  expect(changes.join(' ')).toMatch(/Scale2GreaterZero was WR1[^]*Scale2 and Scl2 as plain REAL/);
});

test.each([
  ['IfcMapConversionScaled', 'new in IFC4X3'],
  ['IfcMapConversion', 'came with IFC4,'],
  ['IfcOffsetCurve2D', 'nor IFC4 has the supertype IfcOffsetCurve'],
  ['IfcAxis2Placement3D', 'LocationIsCP came with IFC4X3'],
])('%s says that %s', (name, change) => {
  expect(standardPageOf(name).changes.join(' ')).toContain(change);
});

test('the EXPRESS is the standard’s', () => {
  expect(
    expressOf(standardPageOf('IfcCartesianTransformationOperator2DnonUniform')).replace(/\s+/g, ' '),
  ).toContain(
    'ENTITY IfcCartesianTransformationOperator2DnonUniform SUBTYPE OF (IfcCartesianTransformationOperator2D); Scale2 : OPTIONAL IfcReal; DERIVE Scl2 : IfcReal := NVL(Scale2, Scl); WHERE Scale2GreaterZero : Scl2 > 0.0; END_ENTITY;',
  );
});

test.each(TRANSFORM_TYPES.filter((name) => name.includes('2D')))(
  'the page on %s knows no third axis',
  (name) => {
    expect(JSON.stringify(standardPageOf(name))).not.toMatch(/Axis3|U3|\(0, 1, 0\)/);
  },
);
