// Makes models that share nothing but their shapes, and loses them.

import { Matrix4, Vector3 } from 'three';
import { isMarker } from '../../src/core/compare/evidence/marker-name.ts';
import { product, uniformScale } from '../../src/core/geometry/matrices.ts';
import type { Model } from '../../src/core/ifc/model.ts';
import { productsOf } from '../../src/core/ifc/products.ts';
import { LENGTH_UNITS, metresPerUnit, unitsOf, writeUnit } from '../../src/core/ifc/units.ts';
import { globalIdMaker } from '../../src/core/ifc/writing/global-id.ts';
import { Editor } from '../../src/core/operations/editor.ts';
import { tidyPlacementOf } from '../../src/core/operations/frames.ts';
import { worldOf } from '../../src/core/placement/resolve.ts';
import { Reference } from '../../src/core/step/values.ts';
import type { Dice } from '../faults/slips.ts';

export const LOSSES = ['shifted', 'turned', 'unit'] as const;
export type Loss = (typeof LOSSES)[number];

/** How a building is split into trades. What is in none of them is the fittings. */
export const TRADES: Record<string, string[]> = {
  walls: ['IfcWall', 'IfcCurtainWall'],
  frame: [
    'IfcSlab',
    'IfcRoof',
    'IfcBeam',
    'IfcColumn',
    'IfcFooting',
    'IfcMember',
    'IfcStair',
    'IfcStairFlight',
  ],
  spaces: ['IfcSpace'],
  fillings: ['IfcDoor', 'IfcWindow'],
};

export const tradeOf = (model: Model, id: number): string =>
  Object.keys(TRADES).find((trade) => TRADES[trade]!.some((type) => model.isA(id, type))) ?? 'fittings';

/** From 0.1 to 500 m in plan, and a third of the time up or down as well. In metres. */
export function motionFor(loss: Loss, dice: Dice): Matrix4 {
  if (loss === 'unit') return new Matrix4();
  const shift = new Vector3(0.1 * 5000 ** dice.next(), 0, 0).applyAxisAngle(
    new Vector3(0, 0, 1),
    2 * Math.PI * dice.next(),
  );
  if (dice.next() < 1 / 3) shift.z = (dice.next() - 0.5) * 8;
  const degrees =
    loss === 'turned' ? dice.pick([90, 180, 360 * dice.next(), 360 * dice.next(), 10 * dice.next()]) : 0;
  return new Matrix4().makeRotationZ((degrees * Math.PI) / 180).setPosition(shift);
}

export interface Remaking {
  /** Seeds the new GlobalIds. */
  name: string;
  /** Which products keep their shapes. Openings go with what they cut. */
  keeps?: (id: number) => boolean;
  /** In metres. The site, the building and the storeys stay, so that they tell nothing. */
  motion?: Matrix4;
  /** Rolls the unit that it is wrongly declared to be in. */
  unit?: Dice;
}

/** With new GlobalIds and absolute placements, and with no grid, marker or author to know it by. */
export function remade(
  model: Model,
  { name, keeps = () => true, motion = new Matrix4(), unit }: Remaking,
): Editor {
  const editor = new Editor(model);
  const [nextId, size] = [globalIdMaker(name), metresPerUnit(model)];
  const own = product(uniformScale(1 / size), motion).multiply(uniformScale(size));
  for (const id of model.idsOf('IfcProject')) editor.set(id, { GlobalId: nextId() });
  for (const each of productsOf(model).values()) {
    const { id, shapeId } = each;
    const world = shapeId === null ? null : worldOf(model, each);
    const isKept =
      !isMarker(each) && !model.isA(id, 'IfcGrid') && (model.isA(id, 'IfcOpeningElement') || keeps(id));
    if (model.isA(id, 'IfcGrid')) editor.remove(id);
    else if (!world || !isKept) editor.set(id, { GlobalId: nextId(), Representation: null });
    else {
      const frame = editor.write(tidyPlacementOf(product(own, world)));
      editor.set(id, { GlobalId: nextId(), ObjectPlacement: editor.add('IfcLocalPlacement', [null, frame]) });
    }
  }
  const { length, lengthId, assignmentId } = unitsOf(model);
  if (unit && assignmentId !== null) {
    const wrong = unit.pick(LENGTH_UNITS.slice(0, 5).filter((other) => other.name !== length.name));
    const units = model.get(assignmentId).references('Units');
    editor.set(assignmentId, {
      Units: units.map((id) => (id === lengthId ? writeUnit(wrong, editor.add) : new Reference(id))),
    });
  }
  return editor;
}
