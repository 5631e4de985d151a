import { Vector3 } from 'three';

/** The value that would stand at an index if they were sorted. It reorders them. */
export function ranked(values: Float64Array, index: number): number {
  for (let [low, high, rounds] = [0, values.length - 1, 0]; low < high; rounds++) {
    // An order that defeats the pivots must not cost quadratic time.
    if (rounds > 60) return values.sort()[index]!;
    const pivot = values[(low + high) >> 1]!;
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left]! < pivot) left++;
      while (values[right]! > pivot) right--;
      if (left > right) break;
      const held = values[left]!;
      values[left++] = values[right]!;
      values[right--] = held;
    }
    if (index <= right) high = right;
    else if (index >= left) low = left;
    else break;
  }
  return values[index] ?? 0;
}

/** The middle value, or the upper of the two in the middle. It is 0 where there are none. */
export const medianOf = (values: ArrayLike<number>): number =>
  ranked(Float64Array.from(values), values.length >> 1);

/** The median along each axis, which a few stray points do not drag away. */
export function medianPointOf(points: readonly Vector3[]): Vector3 {
  const values = new Float64Array(points.length);
  const along = (axis: number): number => {
    points.forEach((point, index) => (values[index] = point.getComponent(axis)));
    return ranked(values, points.length >> 1);
  };
  return new Vector3(along(0), along(1), along(2));
}
