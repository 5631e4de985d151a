import { expect, test } from 'vitest';
import { buildCurve } from '../../../core/geometry/curves/build.ts';
import { domainOf } from '../../../core/geometry/curves/curve.ts';
import type { CurveEntity } from '../../../core/geometry/curves/entities.ts';
import { lengthOf, pointAlong } from '../../../core/geometry/curves/measure.ts';
import * as curves from '../../../core/ifc/entities/curve-examples.ts';
import { verdictsWithin } from '../../../core/ifc/entities/where-rules.ts';
import { expectClose } from '../../../testing/models.ts';
import { analyse, type Analysis } from './analysis.ts';
import { pointsOf, reversedEntity, withPointMoved } from './curve-edits.ts';
import { OFFSET_PRESETS } from './presets.ts';

test.each<CurveEntity>([
  curves.LINE,
  curves.POLYLINE,
  curves.circle(2),
  curves.ELLIPSE,
  curves.TRIMMED,
  curves.INDEXED,
  curves.COMPOSITE,
  curves.SPLINE,
  curves.RATIONAL_SPLINE,
  curves.offset2D(curves.circle(2), 0.5),
])('a reversed $type is the same curve run backwards, and breaks no rule', (entity) => {
  const forward = buildCurve(entity);
  const turned = reversedEntity(entity, domainOf(forward));
  const length = lengthOf(forward);
  expectClose(
    pointAlong(buildCurve(turned), 0.3 * length).point,
    pointAlong(forward, 0.7 * length).point,
    1e-5,
  );
  expect(verdictsWithin(turned).filter(({ fault }) => fault)).toEqual([]);
});

test('the two ends of a closed polyline are one handle', () => {
  const closed = curves.offset2D(curves.polyline([0, 0], [1, 0], [1, 1], [0, 0]), 1);
  expect(pointsOf(closed)).toHaveLength(3);
  expect(withPointMoved(closed, [0, 0], [5, 5]).BasisCurve).toEqual(
    curves.polyline([5, 5], [1, 0], [1, 1], [5, 5]),
  );
});

test('the order of offset and operator matters for a mirror and a stretch, and not for a turn', () => {
  const apart = (name: string, changes = {}) => {
    const { state } = OFFSET_PRESETS.find((preset) => preset.name === name)!;
    return (analyse({ ...state, operator: { ...state.operator!, ...changes } }) as Analysis).orders!.apart;
  };
  expectClose(
    [apart('Mirrored'), apart('Stretched'), apart('Mirrored', { Axis1: [1, 1], Axis2: null })],
    [1.4, 0.6, 0],
    0.02,
  );
});

test.each(OFFSET_PRESETS)('the preset $name claims the truth about crossing itself', ({ state }) => {
  expect((analyse(state) as Analysis).selfIntersects).toBe(state.entity.SelfIntersect);
});

test('the loops of our round join are told apart from the verdict', () => {
  const entity = curves.offset2D(curves.polyline([0, 0], [4, 0], [4, 3], [0, 3], [0, 0]), 0.5);
  expect(analyse({ ...OFFSET_PRESETS[0]!.state, entity })).toMatchObject({
    selfIntersects: false,
    crossings: [],
    joinLoops: { length: 4 },
  });
});
