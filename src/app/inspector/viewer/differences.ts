import type { Drawing } from '../../scene/drawing.ts';

export interface Difference {
  id: number;
  /** In project units: the furthest that a corner of its box, or the centre of its surface, is out. Null if it is not drawn. */
  distance: number | null;
}

/** The elements that `theirs` has otherwise than `ours`: the missing ones first, then the furthest out. */
export function differencesBetween(
  ours: Drawing,
  theirs: Drawing,
  tolerance: number,
  includes: (id: number) => boolean,
): Difference[] {
  const others = theirs.measure();
  const differences = [...ours.measure()].flatMap(([id, { bounds, centroid }]): Difference[] => {
    const other = others.get(id);
    const distance = other
      ? Math.max(
          bounds.min.distanceTo(other.bounds.min),
          bounds.max.distanceTo(other.bounds.max),
          centroid.distanceTo(other.centroid),
        )
      : null;
    return includes(id) && (distance === null || distance > tolerance) ? [{ id, distance }] : [];
  });
  return differences.sort((a, b) => (b.distance ?? Number.MAX_VALUE) - (a.distance ?? Number.MAX_VALUE));
}
