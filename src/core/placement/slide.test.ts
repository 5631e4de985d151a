import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { translationOf } from '../geometry/matrices.ts';
import { edited, expectClose, open, variant } from '../../testing/models.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { slidingValuesOf, withSlidingValues } from '../ifc/entities/slide.ts';
import { resolvePlacement } from './resolve.ts';
import { slideOf } from './slide.ts';

test.each([
  ['grid-with-offsets', 'IfcGridPlacement'],
  ['grid-with-direction', 'IfcGridPlacement'],
  ['linear-with-parent', 'IfcLinearPlacement'],
])('in %s, the slide foretells where new values put the element', (name, type) => {
  const file = open(variant(name));
  const placement = resolvePlacement(file.model, file.model.idsOf(type)[0]!);
  const entity = readEntity(file.model, placement.valueId);
  const values = slidingValuesOf(entity)!.map((value, index) => value + [0.7, -0.3][index]!);
  const saved = edited(file, (editor) =>
    editor.update(placement.valueId, withSlidingValues(entity, values), false),
  );
  const moved = translationOf(resolvePlacement(open(saved).model, placement.id).local!);
  expect(moved.distanceTo(translationOf(placement.local!))).toBeGreaterThan(0.5);
  expectClose(new Vector3(...values).applyMatrix4(slideOf(file.model, placement)!), moved);
});
