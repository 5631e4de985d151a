// One point of a piece of geometry, found without reading the rest. It tells roughly where the piece is.
import { Vector3 } from 'three';
import { toVector3 } from '../geometry/vectors.ts';
import { readFirstListedPoint, readPoint } from '../ifc/entities/read.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { forEachReference } from '../step/references.ts';
import { Reference, Typed, type StepValue } from '../step/values.ts';
import { anatomyOf, innerFrameOf } from './anatomy.ts';

/** A search gives up after this many entities, so that a cycle ends. */
const MAX_VISITS = 1000;

interface Search {
  model: Model;
  visits: number;
}

function pointOf(search: Search, id: number): Vector3 | null {
  const { model } = search;
  const name = model.typeOf(id)?.name;
  if (name === 'IfcCartesianPoint') return toVector3(readPoint(model, id));
  if (name === 'IfcCartesianPointList3D' || name === 'IfcCartesianPointList2D') {
    const first = readFirstListedPoint(model, id);
    return first && toVector3(first);
  }
  const anatomy = anatomyOf(model, id);
  if (!anatomy || ++search.visits > MAX_VISITS) return null;
  const wanted = anatomy.frame === null ? anatomy.outer : anatomy.inner;
  let point = null as Vector3 | null;
  let frame = null as Reference | null;
  forEachReference(model.source.statement(id), (next, attribute) => {
    if (attribute === anatomy.frame) frame = new Reference(next);
    else if (!point && (wanted?.includes(attribute) ?? true)) point = pointOf(search, next);
    return point !== null && attribute >= (anatomy.frame ?? 0);
  });
  if (anatomy.frame === null) return point;
  return (point ?? new Vector3()).applyMatrix4(innerFrameOf(model, id, frame));
}

/** The first point that an entity leads to, in the coordinates that it is in. Throws IfcProblem. */
export const firstPointOf = (model: Model, id: number): Vector3 | null => pointOf({ model, visits: 0 }, id);

/** The same for the entities in an attribute's value, passing over those that cannot be read. */
export function firstPointIn(model: Model, value: StepValue | undefined): Vector3 | null {
  if (value instanceof Typed) return firstPointIn(model, value.value);
  if (value instanceof Reference) return orNull(() => firstPointOf(model, value.id));
  for (const item of Array.isArray(value) ? value : []) {
    const point = firstPointIn(model, item);
    if (point) return point;
  }
  return null;
}
