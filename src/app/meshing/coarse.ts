import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { COARSE_METRES, solidOf, type Solid } from './solid.ts';

const FROM_TRIANGLES = 200;

export const canCoarsen: Promise<void> = MeshoptSimplifier.ready;

/** A solid with far fewer triangles, to be drawn from afar, or null if there is little to save. */
export function coarseOf({ positions, indices }: Solid, metresPerLocalUnit: number): Solid | null {
  if (indices.length < FROM_TRIANGLES * 3) return null;
  // From its first vertex, or float32 would round a solid that is written in map coordinates.
  const near = Float32Array.from(positions, (value, at) => value - positions[at % 3]!);
  const tolerance = COARSE_METRES / metresPerLocalUnit;
  const [kept] = MeshoptSimplifier.simplify(Uint32Array.from(indices), near, 3, 36, tolerance, [
    'ErrorAbsolute',
  ]);
  if (kept.length === 0 || kept.length > indices.length / 2) return null;
  const corners = Array.from(kept).flatMap((vertex) =>
    [0, 1, 2].map((axis) => positions[vertex * 3 + axis]!),
  );
  return solidOf(
    corners,
    3,
    kept.map((_, at) => at),
  );
}
