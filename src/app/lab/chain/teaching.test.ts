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
import { MatrixPanel, TransformMatrix } from './panels.tsx';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { isWritable, ROLES } from '../../../core/chain/links.ts';
import { expectClose } from '../../../testing/models.ts';
import { separationOf } from '../../scene/viewpoint.ts';
import { operatorState, spaceOfChain, transformOf } from '../state.ts';
import { added, moved, removed } from './edits.ts';
import { axesOf, framesOf, fromMapOf, viewpointFor } from './framing.ts';
import { runningAt } from './playback.ts';
import { CHAIN_PRESETS } from './presets.ts';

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
  const own = CHAIN_PRESETS.filter(({ state }) => transformOf(state).type.endsWith('2DnonUniform'));
  expect(own.map(({ state }) => evaluateTransform(transformOf(state)).scales.slice(0, 2))).toEqual([
    [2, 0.75],
    [1.75, 0.75],
    [1.5, 1.5],
  ]);
});

const preset = (name: string) => CHAIN_PRESETS.find((each) => each.name === name)!.state;

test.each(CHAIN_PRESETS.filter(({ state }) => spaceOfChain(state.links) === 3 && !state.plan))(
  'no two axes overlap in $name',
  ({ state }) => {
    const chain = evaluateChain(state);
    const frame = framesOf(chain, fromMapOf(chain))[state.chosen]!;
    expect(separationOf(axesOf(state, frame), viewpointFor(state, frame))).toBeGreaterThan(Math.PI / 8);
  },
);

test('only what IFC can write is offered', () => {
  let state = operatorState(operator3D());
  for (const kind of Object.keys(ROLES).toReversed() as (keyof typeof ROLES)[]) state = added(state, kind)!;
  const kinds = state.links.map(({ kind }) => kind);
  expect([isWritable(state.links), new Set(kinds).size]).toEqual([true, 8]);
  expect([
    added(state, 'map'),
    added(state, 'solid-position'),
    moved(state, 1),
    removed(operatorState(operator3D())),
  ]).toEqual([null, null, null, null]);
  const origin = { ...state, chosen: kinds.indexOf('mapping-origin') };
  const { links, chosen } = (moved(origin, 1) ?? moved(origin, -1))!;
  expect(links.slice(chosen, chosen + 2)).toEqual(state.links.slice(origin.chosen, origin.chosen + 2));
  expect(removed({ ...state, chosen: origin.chosen + 1 })!.links).toHaveLength(kinds.length - 2);
});

test('playback walks the links, and the Matrix tab follows it', () => {
  const chain = evaluateChain(preset('Door to site'));
  for (const [index, { running }] of chain.links.entries())
    expectClose(runningAt(chain, index + 1).at(-1)!.elements, running.elements);
  const at = (stage: number) =>
    renderToStaticMarkup(
      createElement(MatrixPanel, { state: { ...preset('Mirror and stretch'), stage }, onChange() {} }),
    );
  expect([0, 1, 3].map((stage) => /det, is (\S+):/.exec(at(stage))![1])).toEqual(['1', '2', '−2']);
});
