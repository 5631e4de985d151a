import { Vector3, type Matrix4 } from 'three';
import type { Transform, TransformEntity } from '../../core/geometry/transform.ts';
import { unitVector, type Coordinates } from '../../core/geometry/vectors.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';
import { describe } from '../../core/ifc/entities/registry.ts';

export interface Gizmo {
  entity: TransformEntity;
  transform: Transform;
  /** From the coordinates that the transform leads into, to the pane's. */
  frame?: Matrix4;
  /** The length of an axis at Scale 1. By default it is a fixed size on screen. */
  unit?: number;
  /** The attributes that may be changed; by default all. */
  fields?: readonly string[];
}

/** A direction attribute, as it is drawn and held. */
export interface Aim {
  name: string;
  axis: 0 | 1 | 2;
  /** A zero direction points nowhere, so its handle waits on the axis that stands in for it. */
  source: 'given' | 'default' | 'zero';
  direction: Vector3;
  tip: Vector3;
}

/** Each lies along the given direction or, if that is omitted, along its default, which need not be along U. */
export function aimsOf({ entity, transform, unit: fixedUnit, fields }: Gizmo, unit: number): Aim[] {
  const { scales, space, origin, u } = transform;
  const reach = Math.min(Math.max(...scales.map(Math.abs), 1) + 0.7, fixedUnit ? Infinity : 3);
  const aims: Aim[] = [];
  for (const attribute of describe(entity.type).attributes) {
    const { name, type, axis = 0 } = attribute;
    const given = (entity as Entity)[name] ?? null;
    if (type.kind !== 'direction' || (fields && !fields.includes(name) && !given)) continue;
    const stated = unitVector(
      ((given ?? attribute.byDefault?.(entity) ?? []) as Coordinates).slice(0, space),
    );
    const direction = stated ?? new Vector3(...u[axis]);
    // Two that point the same way stand one behind the other.
    const ahead = aims.filter((other) => other.direction.dot(direction) > 0.999).length;
    const tip = new Vector3(...origin).addScaledVector(direction, (reach + 0.5 * ahead) * unit);
    aims.push({ name, axis, source: !given ? 'default' : stated ? 'given' : 'zero', direction, tip });
  }
  return aims;
}
