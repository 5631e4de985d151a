import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateTransform, type Placement3D, type TransformEntity } from '../../geometry/transform.ts';
import { transforms } from '../../../testing/arbitraries.ts';
import { expectClose } from '../../../testing/models.ts';
import { describe } from './registry.ts';
import { paired, turnOf, withTurn } from './turn.ts';

const PLAIN = describe('IfcAxis2Placement3D').example as Placement3D;

test('an angle is written as both directions', () => {
  expect(withTurn(PLAIN, Math.PI / 2)).toMatchObject({ Axis: [0, 0, 1], RefDirection: [0, 1, 0] });
  expect(withTurn(describe('IfcMapConversion').example, Math.PI)).toMatchObject({
    XAxisAbscissa: -1,
    XAxisOrdinate: 0,
  });
  expect(turnOf(describe('IfcRigidOperation').example)).toBeNull();
});

test('an angle reads back, and keeps the tilt, the mirror and the scales', () => {
  fc.assert(
    fc.property(transforms, fc.integer({ min: -179, max: 179 }), (entity, degrees) => {
      const turned = withTurn(entity, (degrees * Math.PI) / 180) as TransformEntity;
      const [before, after] = [entity, turned].map(evaluateTransform);
      expectClose([turnOf(turned)!, ...after!.u[2]], [(degrees * Math.PI) / 180, ...before!.u[2]], 1e-7);
      expect([after!.mirrored, after!.scales]).toEqual([before!.mirrored, before!.scales]);
    }),
  );
});

test.each([
  [{}, { RefDirection: [0, 1, 0] }, { Axis: [0, 0, 1], RefDirection: [0, 1, 0] }],
  [{}, { Axis: [1, 0, 0] }, { Axis: [1, 0, 0], RefDirection: [0, 1, 0] }],
  [{ Axis: [0, 0, 1], RefDirection: [0, 1, 0] }, { RefDirection: null }, { Axis: null, RefDirection: null }],
  [{ RefDirection: [0, 1, 0] }, { Location: [1, 2, 3] }, { Axis: null }],
])('Axis and RefDirection come and go together: %#', (given, edit, expected) => {
  const before = { ...PLAIN, ...given };
  expect(paired(before, { ...before, ...edit })).toMatchObject(expected);
});
