import { Box3, Line3, Quaternion, Ray, Sphere, Triangle, Vector3 } from 'three';
import { PART, type Chunk } from '../../meshing/chunks.ts';
import { boundsOfLayers, localRay, surfaceOn, type Layer } from './layer.ts';
import { boundsOfPart, crossingOf, forEachTriangle } from './parts.ts';

const RAYS = 96;
/** Fewer rays are cast when they would take more box tests than this. */
const MAX_TESTS = 1_000_000;
/** What touches a thing, as a wall does its door, hides it only if it covers this share. */
const COVERING = 0.4;
/** A thing that is hidden less than this is seen well enough. */
const HIDDEN = 0.08;

/** What is mostly hidden is given a view of this many times its size, so that it is seen among its surroundings. */
const AROUND = 2.2;

/** Points spread evenly over the layers' surfaces, the same ones each time. */
function samplesOn(layers: readonly Layer[], count: number): Vector3[] {
  const triangle = new Triangle();
  const forEach = (visit: (layer: Layer, chunk: Chunk) => void): void => {
    for (const layer of layers)
      layer.drawing.forEachPart(layer.shows, (chunk, at) =>
        forEachTriangle(chunk, at, (a, b, c) => {
          triangle.set(a, b, c);
          visit(layer, chunk);
        }),
      );
  };
  let [total, passed] = [0, 0];
  forEach(() => (total += triangle.getArea()));
  const samples: Vector3[] = [];
  forEach(({ matrix }, { origin }) => {
    passed += triangle.getArea();
    while ((samples.length + 0.5) * total < passed * count) {
      const [u, v] = [
        Math.sqrt((0.5 + samples.length * 0.7548776662) % 1),
        (0.5 + samples.length * 0.569840291) % 1,
      ];
      const point = triangle.b
        .clone()
        .lerp(triangle.c, v)
        .lerp(triangle.a, 1 - u);
      samples.push(point.add(new Vector3(...origin)).applyMatrix4(matrix));
    }
  });
  return samples;
}

/**
 * For each of `others`, the elements that hide `subject`. `eyeFor` gives the place from which a point is seen,
 * and what is nearer to the subject than `touching` counts as touching it.
 */
export function occludersOf<L extends Layer>(
  subject: readonly Layer[],
  others: readonly L[],
  eyeFor: (point: Vector3) => Vector3,
  touching: number,
): Map<L, Set<number>> {
  const bounds = boundsOfLayers(subject);
  const { center, radius } = bounds.getBoundingSphere(new Sphere());
  const [box, middle, nearest] = [new Box3(), new Vector3(), new Vector3()];
  const sight = new Line3(eyeFor(center), center);
  const suspects = others.map((layer) => {
    const parts: [Chunk, number][] = [];
    const scale = layer.matrix.getMaxScaleOnAxis();
    const isInTheWay = (part: Box3): boolean =>
      sight
        .closestPointToPoint(part.getCenter(middle).applyMatrix4(layer.matrix), true, nearest)
        .distanceTo(middle) <
      radius * AROUND + (part.min.distanceTo(part.max) / 2) * scale;
    if (radius > 0)
      layer.drawing.forEachPart(layer.shows, (chunk, at) => parts.push([chunk, at]), isInTheWay);
    return { layer, parts, shares: new Map<number, number>() };
  });
  const tests = suspects.reduce((sum, { parts }) => sum + parts.length, 1);
  const samples = samplesOn(subject, Math.min(RAYS, Math.ceil(MAX_TESTS / tests) + 4));
  const uncut = subject.map((layer) => ({ ...layer, cut: null }));

  /** Credits each element that a ray meets before `reached`, and says whether there was one. */
  const cast = (viewRay: Ray, reached: number, shareAt: (gap: number) => number): boolean => {
    let isHidden = false;
    for (const { layer, parts, shares } of suspects) {
      const { ray, near, far, scale } = localRay(layer, viewRay);
      const met = new Set<number>();
      for (const [chunk, at] of parts) {
        if (!ray.intersectsBox(boundsOfPart(chunk, at, box))) continue;
        const element = chunk.parts[at + PART.element]!;
        const crossing = met.has(element)
          ? null
          : crossingOf(chunk, at, ray, near, Math.min(far, reached / scale));
        if (!crossing) continue;
        met.add(element);
        shares.set(element, (shares.get(element) ?? 0) + shareAt(reached - crossing.distance * scale));
        isHidden = true;
      }
    }
    return isHidden;
  };
  const rayTo = (point: Vector3): Ray => new Ray(eyeFor(point), point.clone().sub(eyeFor(point)).normalize());

  const hidden =
    samples.filter((sample) => {
      const ray = rayTo(sample);
      const reached = surfaceOn(uncut, ray)?.distance ?? sample.distanceTo(ray.origin);
      return cast(ray, reached - touching / 500, (gap) => (gap < touching ? 1 / samples.length : 1));
    }).length / samples.length;
  if (hidden > 0.5) {
    const across = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), rayTo(center).direction);
    for (const index of samples.keys()) {
      const out = radius * AROUND * Math.sqrt((index + 0.5) / samples.length);
      const point = new Vector3(Math.cos(index * 2.4), Math.sin(index * 2.4), 0).multiplyScalar(out);
      const ray = rayTo(point.applyQuaternion(across).add(center));
      // What it stands on stays.
      if (point.z > bounds.min.z)
        cast(ray, point.distanceTo(ray.origin) - radius * AROUND - touching, () => 1);
    }
  }
  const hiding = (shares: Map<number, number>): number[] =>
    hidden > HIDDEN ? [...shares.keys()].filter((element) => shares.get(element)! > COVERING) : [];
  return new Map(suspects.map(({ layer, shares }) => [layer, new Set(hiding(shares))]));
}

/** A direction near `from` that shows the broad side of something flat and upright, such as a door. */
export function broadsideOf(subject: readonly Layer[], from: Vector3): Vector3 {
  const [triangle, normal] = [new Triangle(), new Vector3()];
  let largest = 0;
  for (const { drawing, shows, matrix } of subject)
    drawing.forEachPart(shows, (chunk, at) =>
      forEachTriangle(chunk, at, (a, b, c) => {
        if (triangle.set(a, b, c).getArea() <= largest) return;
        largest = triangle.getArea();
        triangle.getNormal(normal).transformDirection(matrix);
      }),
    );
  const facing = normal.dot(from);
  if (largest === 0 || Math.abs(normal.z) > 0.3 || Math.abs(facing) > 0.6) return from;
  const level = from.clone().setZ(0);
  const length = level.length();
  return level
    .addScaledVector(normal.setZ(0), facing < 0 ? -1 : 1)
    .setLength(length)
    .setZ(from.z);
}
