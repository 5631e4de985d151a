import { Matrix4, type Vector3 } from 'three';
import { toVector3, unitVector } from '../../geometry/vectors.ts';
import { readDirection, readPoint } from '../../ifc/entities/read.ts';
import { perModel } from '../../ifc/incremental.ts';
import type { Instance } from '../../ifc/instance.ts';
import type { Model } from '../../ifc/model.ts';
import { attempt, IfcProblem } from '../../ifc/problem.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { axisPlacementOf, matrixIn } from '../transforms.ts';

export type Item = Instance<Model>;

/** How far the bound of something round may stand off it: half a millimetre, in the project's unit. */
export const toleranceOf = perModel((model) => 0.0005 / metresPerUnit(model));

/** Of the points that we make up for one item. Those that the file lists are all kept. */
export const MAX_MADE_POINTS = 8192;

export const unbounded = (item: Item, why = 'is of a kind that cannot be bounded here'): IfcProblem =>
  new IfcProblem('unsupported', item.id, `${item.label} ${why}.`);

/** The matrix of an entity's Position, which is the identity where it is omitted. */
export const positionOf = (item: Item): Matrix4 =>
  item.value('Position') === null ? new Matrix4() : matrixIn(item.model, axisPlacementOf(item, 'Position'));

export function* moved(points: Iterable<Vector3>, matrix: Matrix4): Generator<Vector3> {
  for (const point of points) yield point.clone().applyMatrix4(matrix);
}

export const pointIn = (item: Item, attribute: string): Vector3 =>
  toVector3(readPoint(item.model, item.reference(attribute, 'IfcCartesianPoint')));

export function directionIn(item: Item, attribute: string): Vector3 {
  const direction = unitVector(readDirection(item.model, item.reference(attribute, 'IfcDirection')));
  if (direction) return direction;
  throw new IfcProblem('invalid-geometry', item.id, `${attribute} of ${item.label} is a zero direction.`);
}

/** Unlike `references`, it refuses a list with a missing member: the extent of the rest would be a guess. */
export const membersOf = (item: Item, attribute: string, expected?: string): number[] =>
  item.list(attribute).map((value) => item.follow(attribute, value, expected));

export const isTrue = (item: Item, attribute: string): boolean => !item.text(attribute)?.startsWith('F');

const MAX_DEPTH = 100;
const MAX_REMEMBERED_POINTS = 4_000_000;

/** `perEntity` for what recurs through a file's references: it refuses cycles, and forgets when it holds too much. */
export function remembered<Points extends { length: number }>(
  compute: (item: Item) => Points,
): (model: Model, id: number) => Points {
  const memoryOf = perModel(() => ({
    known: new Map<number, Points | IfcProblem>(),
    open: new Set<number>(),
    size: 0,
  }));
  return (model, id) => {
    const memory = memoryOf(model);
    const { known, open } = memory;
    let result = known.get(id);
    if (!result) {
      if (open.has(id)) throw new IfcProblem('invalid-geometry', id, `${model.label(id)} contains itself.`);
      if (open.size >= MAX_DEPTH)
        throw new IfcProblem(
          'limit',
          id,
          `${model.label(id)} is nested more than ${MAX_DEPTH} deep, which is the limit.`,
        );
      open.add(id);
      result = attempt(id, () => compute(model.get(id)));
      open.delete(id);
      const size = result instanceof IfcProblem ? 1 : result.length;
      if ((memory.size += size) > MAX_REMEMBERED_POINTS) {
        known.clear();
        memory.size = size;
      }
      known.set(id, result);
    }
    if (result instanceof IfcProblem) throw result;
    return result;
  };
}
