import fc from 'fast-check';
import type { TransformEntity } from '../core/geometry/transform.ts';

export const real = (min: number, max: number) =>
  fc.double({ min, max, noNaN: true }).map((value) => value + 0);
/** Evenly spread, where `real` favours tiny numbers. */
export const spread = (min: number, max: number) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const optional = <T>(value: fc.Arbitrary<T>) => fc.option(value, { freq: 3 });

/** With zeros and ones often, so that parallel and zero directions turn up. */
const tuple = (length: number) =>
  fc.array(fc.oneof(fc.constantFrom(0, 0, 1, -1), spread(-10, 10)), { minLength: length, maxLength: length });
const scale = optional(real(0.01, 100));
const base = (dim: number) => ({
  Axis1: optional(tuple(dim)),
  Axis2: optional(tuple(dim)),
  LocalOrigin: fc.array(real(-1e7, 1e7), { minLength: dim, maxLength: dim }),
  Scale: scale,
});
const entity = (type: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(
    { type: fc.constant(type), ...fields },
    { noNullPrototype: true },
  ) as fc.Arbitrary<TransformEntity>;

export const operators3D = fc.oneof(
  entity('IfcCartesianTransformationOperator3D', { ...base(3), Axis3: optional(tuple(3)) }),
  entity('IfcCartesianTransformationOperator3DnonUniform', {
    ...base(3),
    Axis3: optional(tuple(3)),
    Scale2: scale,
    Scale3: scale,
  }),
);

export const transforms = fc.oneof(
  operators3D,
  entity('IfcCartesianTransformationOperator2D', base(2)),
  entity('IfcCartesianTransformationOperator2DnonUniform', { ...base(2), Scale2: scale }),
  entity('IfcAxis2Placement2D', { Location: tuple(2), RefDirection: optional(tuple(2)) }),
  entity('IfcAxis2Placement3D', {
    Location: tuple(3),
    Axis: optional(tuple(3)),
    RefDirection: optional(tuple(3)),
  }),
);

/** Cuts, repeats and overwrites parts of a text. */
export function mutations(text: string, pieces: string[]) {
  const mutation = fc.record({
    at: fc.noBias(fc.nat(text.length)),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 7, 90),
    insert: fc.constantFrom('', ...pieces),
  });
  return fc
    .array(mutation, { minLength: 1, maxLength: 4 })
    .map((all) =>
      all.reduce(
        (result, { at, cut, insert }) => result.slice(0, at) + insert + result.slice(at + cut),
        text,
      ),
    );
}
