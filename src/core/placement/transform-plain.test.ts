import fc from 'fast-check';
import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { webIfcMisreading } from '../geometry/engines.ts';
import { evaluateTransform } from '../geometry/transform.ts';
import { verdictsOn } from '../ifc/entities/where-rules.ts';
import { openIfc } from '../ifc/open.ts';
import { spread } from '../../testing/arbitraries.ts';
import { encode } from '../../testing/models.ts';
import { readPlainTransform } from './transform-plain.ts';
import { transformEntityIn } from './transforms.ts';

test('a plain transform has exactly the matrix of the general reading, and nothing to report', () => {
  const square = spread(0, 7).map((angle) => [
    [Math.cos(angle), Math.sin(angle), 0],
    [-Math.sin(angle) + 1e-8, Math.cos(angle), 0],
    [0, 0, angle > 3 ? 2 : -1],
  ]);
  const any = fc.array(fc.oneof(fc.constantFrom(0, 1, -1), spread(-3, 3)), { minLength: 2, maxLength: 3 });
  const given = (id: number) => fc.constantFrom(`#${id}`, `#${id}`, '$');
  const transform = fc.oneof(
    fc.tuple(given(3), given(1)).map(([z, x]) => `IFCAXIS2PLACEMENT3D(#4,${z},${x})`),
    given(1).map((x) => `IFCAXIS2PLACEMENT2D(#4,${x})`),
    fc
      .tuple(given(1), given(2), fc.constantFrom('$', '2.5', '0.', '-1.'), given(3))
      .map(([x, y, scale, z]) => `IFCCARTESIANTRANSFORMATIONOPERATOR3D(${x},${y},#4,${scale},${z})`),
  );
  const taken = new Set<string>();
  fc.assert(
    fc.property(fc.oneof(square, fc.tuple(any, any, any)), any, transform, (directions, origin, line) => {
      const text = directions
        .map((ratios, index) => `#${index + 1}=IFCDIRECTION((${ratios.join()}));`)
        .join('\n');
      const { model } = openIfc(encode(`${text}\n#4=IFCCARTESIANPOINT((${origin.join()}));\n#5=${line};`), {
        bare: true,
      });
      const { elements } = new Matrix4();
      if (!readPlainTransform(model, 5, elements)) return;
      const entity = transformEntityIn(model, 5);
      const { matrix, indeterminate, implicitMirror } = evaluateTransform(entity);
      taken.add(entity.type);
      expect(elements).toEqual(matrix.elements);
      expect([indeterminate, implicitMirror, webIfcMisreading(entity)]).toEqual([false, false, null]);
      expect(verdictsOn(entity).filter(({ fault }) => fault)).toEqual([]);
    }),
    { numRuns: 2000 },
  );
  expect(taken.size).toBe(3);
});
