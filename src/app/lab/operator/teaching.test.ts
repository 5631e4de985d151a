import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { mirrorNormalOf } from '../../../core/geometry/stages.ts';
import { evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import { verdictsOn } from '../../../core/ifc/entities/where-rules.ts';
import { aimsOf } from '../../scene/gizmo.ts';
import { PaneContext, NO_OFFSET } from '../../scene/pane.ts';
import { Rig } from '../../scene/rig.ts';
import { TransformMarks } from '../../scene/TransformHandles.tsx';
import { TransformMatrix } from './panels.tsx';
import { operator2D, operator3D, OPERATOR_PRESETS } from './presets.ts';

const aimsIn = (entity: TransformEntity) =>
  Object.fromEntries(
    aimsOf({ entity, transform: evaluateTransform(entity), unit: 1 }, 1).map((aim) => [aim.name, aim]),
  );

test.each([
  [operator3D({ Axis1: [0, 1, 0] }), 'Axis2', [0, 1, 0]],
  [operator3D({ Axis1: [1, 1, 0] }), 'Axis2', [0, 1, 0]],
  [operator3D({ Axis3: [1, 0, 1] }), 'Axis1', [1, 0, 0]],
  [operator3D({ Axis3: [2, 0, 0] }), 'Axis1', [0, 1, 0]],
  [operator3D({ Axis3: [-1, 0, 0] }), 'Axis1', [1, 0, 0]],
  [operator2D({ Axis1: [0, 2] }), 'Axis2', [-1, 0, 0]],
  [operator2D({ Axis2: [0, 0] }), 'Axis1', [1, 0, 0]],
  [
    { type: 'IfcAxis2Placement3D', Location: [0, 0, 0], Axis: [1, 0, 1], RefDirection: null },
    'RefDirection',
    [1, 0, 0],
  ],
] as [TransformEntity, string, number[]][])(
  'a default is drawn where it is: %#',
  (entity, name, direction) => {
    expect(aimsIn(entity)[name]!.direction.toArray()).toEqual(direction);
  },
);

test('two rings along one line do not hide each other', () => {
  const { Axis1, Axis2 } = aimsIn(operator3D({ Axis1: [0, 1, 0] }));
  expect(Axis2!.tip.distanceTo(Axis1!.tip)).toBeCloseTo(0.5);
});

test.each([-1, 3])('at Scale %s, the arrow U1 is U1, and the scaled one has its own name', (Scale) => {
  const entity = operator2D({ Scale });
  const rig = new Rig(true);
  rig.resize(400, 400);
  const marks = createElement(TransformMarks, { entity, transform: evaluateTransform(entity), unit: 1 });
  const svg = renderToStaticMarkup(createElement(PaneContext, { value: { rig, offset: NO_OFFSET } }, marks));
  const reachOf = (label: string) =>
    (Number(new RegExp(`data-anchor="M([\\d.]+) [\\d.]+">${label}<`).exec(svg)![1]) - 200) *
    rig.unitsPerPixel;
  expect([reachOf('U1'), reachOf(`${String(Scale).replace('-', '−')}·U1`)]).toEqual([1, Scale]);
});

test.each([
  [operator2D({ Scale: -1 }), 'half turn'],
  [operator2D({ Scale: -1, Scale2: 1 }), 'mirrors'],
  [operator3D({ Scale: -1 }), 'mirrors'],
  [operator3D({ Scale: -1, Scale3: 1 }), 'half turn'],
  [operator2D({ Scale: 0 }), 'to a point'],
])('a scale that breaks the rule is told what it does: %#', (entity, effect) => {
  expect(verdictsOn(entity)[0]!.fault).toContain(effect);
});

test.each([
  [operator2D({ Scale: 2, LocalOrigin: [5, 6] }), 'Scl·U1 Scl·U2 origin 2 0 5 0 2 6 0 0 1'],
  [operator2D({ Scale: 0.0009996, Scale2: 3 }), 'Scl·U1 Scl2·U2 origin 0.0009996 0 0 0 3 0 0 0 1'],
  [operator3D(), 'Scl·U1 Scl·U2 Scl·U3 origin 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1'],
])('a matrix has only what its entity has: %#', (entity, cells) => {
  const table = renderToStaticMarkup(createElement(TransformMatrix, { entity }));
  expect(table.replace(/(<[^>]*>)+/g, ' ').trim()).toBe(cells);
});

test('the mirror line is that of the shape, which a negative scale turns or undoes', () => {
  const normalOf = (scales: object) =>
    mirrorNormalOf(evaluateTransform(operator2D({ Axis2: [0, -1], Axis1: [1, 0], ...scales })));
  expect([normalOf({})?.y, normalOf({ Scale: -1 })?.x, normalOf({ Scale2: -1 })]).toEqual([1, 1, null]);
});

test('the non-uniform 2D operator has presets of its own', () => {
  const own = OPERATOR_PRESETS.filter(({ state }) => state.entity.type.endsWith('2DnonUniform'));
  expect(own.map(({ state }) => evaluateTransform(state.entity).scales.slice(0, 2))).toEqual([
    [2, 0.75],
    [1.75, 0.75],
    [1.5, 1.5],
  ]);
});
