import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { conversion } from '../../app/lab/map/presets.ts';
import { expectClose } from '../../testing/models.ts';
import { evaluateMapConversion, mapMatrixAt } from './map-conversion.ts';
import { transformPoint } from './matrices.ts';

test.each([
  [1, 1, 45],
  [-1, 1, 135],
  [-1, -1, -135],
  [null, -2, -90],
  [null, null, 0],
])('the X axis (%s, %s) is %s° from east', (XAxisAbscissa, XAxisOrdinate, degrees) => {
  expect(evaluateMapConversion(conversion({ XAxisAbscissa, XAxisOrdinate })).angle).toBeCloseTo(
    (degrees * Math.PI) / 180,
  );
});

test('the stages are Scale, the factors, the turn and the translation', () => {
  const transform = evaluateMapConversion(
    conversion({
      Eastings: 100,
      Northings: 200,
      OrthogonalHeight: 5,
      XAxisOrdinate: 1,
      Scale: 2,
      FactorX: 3,
    }),
  );
  const stages = [1, 2, 3, 4].flatMap((stage) => transformPoint(mapMatrixAt(transform, stage), [1, 1, 1]));
  expectClose(stages, [2, 2, 2, 6, 2, 2, -2, 6, 2, 98, 206, 7]);
  expectClose(mapMatrixAt(transform, 0).elements, new Matrix4().elements);
});
