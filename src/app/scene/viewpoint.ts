import { MathUtils, Vector3 } from 'three';
import type { Triple } from '../../core/geometry/vectors.ts';

/** On the screen, two axes that are this far apart cannot be taken for one. */
const CLEAR = MathUtils.degToRad(28);
/** An axis that is foreshortened to less than this share is as good as hidden. */
const SHORTEST = 0.4;

/** Seen from a direction: the least angle between two axes that differ, or 0 if one of them is seen end on. */
export function separationOf(axes: readonly Vector3[], from: Triple): number {
  const eye = new Vector3(...from).normalize();
  const seen = axes.map((axis) => axis.clone().normalize().projectOnPlane(eye));
  if (seen.some((axis) => axis.length() < SHORTEST)) return 0;
  return Math.min(
    Math.PI,
    // Axes that are close in space are close from anywhere.
    ...axes.flatMap((axis, first) =>
      axes
        .slice(0, first)
        .flatMap((other, second) =>
          axis.angleTo(other) < 1.5 * CLEAR ? [] : seen[first]!.angleTo(seen[second]!),
        ),
    ),
  );
}

const CANDIDATES = Array.from({ length: 29 * 9 }, (_, index): Triple => {
  const [azimuth, elevation] = [-70 + 5 * (index % 29), 22 + 5 * Math.floor(index / 29)].map(
    MathUtils.degToRad,
  ) as [number, number];
  return [
    Math.sin(azimuth) * Math.cos(elevation),
    -Math.cos(azimuth) * Math.cos(elevation),
    Math.sin(elevation),
  ];
});

/** The nearest direction to `liked` from which no two of the axes overlap, or else the one where they do least. */
export function clearViewOf(axes: readonly Vector3[], liked: Triple): Triple {
  const scoreOf = (from: Triple): number =>
    100 * Math.min(separationOf(axes, from), CLEAR) - new Vector3(...from).angleTo(new Vector3(...liked));
  const scores = CANDIDATES.map(scoreOf);
  return CANDIDATES[scores.indexOf(Math.max(...scores))]!;
}
