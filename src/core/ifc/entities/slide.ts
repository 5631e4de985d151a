import type { Entity } from './description.ts';
import type { LinearAxisPlacement } from './positioning.ts';

// A grid or linear placement has two numbers that slide it about in plan: its offsets from the two axes, or its
// distances along and beside the curve.

const isStation = (entity: Entity): entity is LinearAxisPlacement =>
  entity.type === 'IfcAxis2PlacementLinear';

/** Null for any other entity. */
export function slidingValuesOf(entity: Entity): [number, number] | null {
  if (isStation(entity)) return [entity.Location.DistanceAlong.value, entity.Location.OffsetLateral ?? 0];
  if (entity.type !== 'IfcVirtualGridIntersection') return null;
  const [first = 0, second = 0] = entity.OffsetDistances as number[];
  return [first, second];
}

export function withSlidingValues(entity: Entity, [first = 0, second = 0]: readonly number[]): Entity {
  if (!isStation(entity))
    return { ...entity, OffsetDistances: [first, second, ...(entity.OffsetDistances as number[]).slice(2)] };
  const { Location } = entity;
  const OffsetLateral = second === 0 && Location.OffsetLateral === null ? null : second;
  return {
    ...entity,
    Location: { ...Location, DistanceAlong: { ...Location.DistanceAlong, value: first }, OffsetLateral },
  };
}
