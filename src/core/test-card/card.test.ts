import { Ray, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { saveIfc } from '../ifc/open.ts';
import { productsOf } from '../ifc/products.ts';
import { PART, PART_FIELDS } from '../../app/meshing/chunks.ts';
import { normalise } from '../operations/normalise.ts';
import { drawnByWebIfc } from '../../testing/meshes.ts';
import { findingsIn, open } from '../../testing/models.ts';
import { testCard } from './card.ts';
import { CASES, casesIn, outlineOf, SCHEMAS } from './cases.ts';
import { diagnose } from './diagnose.ts';
import { truthOf } from './reader.ts';
import { targetOf } from './target.ts';

/** By name, the triangles that web-ifc makes of each product in these very bytes. */
async function trianglesIn(content: string | Uint8Array) {
  const { model } = open(content);
  const named = new Map<string, Triangle[]>();
  for (const { parts, positions, indices, origin } of (await drawnByWebIfc(content)).chunks)
    for (let at = 0; at < parts.length; at += PART_FIELDS) {
      const [name = ''] = model
        .get(parts[at + PART.element]!)
        .text('Name')!
        .split(':');
      const corner = (index: number) =>
        new Vector3()
          .fromArray(positions, indices[parts[at + PART.firstIndex]! + index]! * 3)
          .add(new Vector3(...origin));
      const triangles = Array.from(
        { length: parts[at + PART.indexCount]! / 3 },
        (_, face) => new Triangle(corner(3 * face), corner(3 * face + 1), corner(3 * face + 2)),
      );
      named.set(name, [...(named.get(name) ?? []), ...triangles]);
    }
  return named;
}

const verticesOf = (triangles: Triangle[]) => triangles.flatMap(({ a, b, c }) => [a, b, c]);

function isInside(point: Vector3, shell: Triangle[]) {
  const ray = new Ray(point, new Vector3(0.137, 0.291, 0.947).normalize());
  return shell.filter(({ a, b, c }) => ray.intersectTriangle(a, b, c, false, new Vector3())).length % 2 === 1;
}

const isNear = (point: Vector3, shell: Triangle[]) =>
  shell.some((triangle) => triangle.closestPointToPoint(point, new Vector3()).distanceTo(point) <= 0.05);

async function missedByWebIfc(content: string | Uint8Array, numbers: number[]) {
  const named = await trianglesIn(content);
  return numbers.filter((number) => {
    const [letter = [], target] = [named.get(`Test ${number}`), named.get(`Target ${number}`)!];
    expect(named.get(`Number ${number}`)?.length).toBeGreaterThan(0);
    return !(
      verticesOf(letter).every((point) => isInside(point, target)) &&
      verticesOf(target).every((point) => isNear(point, letter))
    );
  });
}

describe.each(SCHEMAS)('in %s', (schema) => {
  const text = testCard(schema);
  const cases = casesIn(schema);
  const numbers = cases.map(({ number }) => number);

  test('it has only that schema’s entities, each with all that it requires', () => {
    const { model } = open(text);
    expect(model.schema.name).toBe(schema);
    for (const [line, id, key] of text.matchAll(/^#(\d+)=(\w+).*/gm)) {
      const { attributes, optional } = model.schema.type(key!)!;
      const { values } = model.get(Number(id));
      expect(values, key).toHaveLength(attributes.length);
      const lacking = attributes.filter((name, at) => values[at] === null && !optional.has(name));
      // A derived attribute is written as *, and read as nothing.
      expect(line.includes('*') ? [] : lacking, key).toEqual([]);
    }
    const tests = [...productsOf(model).keys()].filter((id) =>
      model.get(id).text('Name')?.startsWith('Test '),
    );
    expect(tests.length).toBeGreaterThanOrEqual(18);
  });

  test('the checks find only the mirror that it leaves unsaid on purpose', async () => {
    const serious = (await findingsIn(text)).filter(({ severity }) => severity !== 'info');
    expect(serious.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(['warning implicit-mirror']);
  });

  test('once normalised, web-ifc puts every letter inside its target, within 5 cm all round', async () => {
    const file = open(text);
    expect(await missedByWebIfc(saveIfc(file, normalise(file.model).patches), numbers)).toEqual([]);
  });

  test('as it is written, what web-ifc misses names web-ifc’s shortcuts', async () => {
    const { taken, unexplained } = diagnose(await missedByWebIfc(text, numbers), cases);
    expect(unexplained).toEqual([]);
    expect(taken.map(({ shortcut }) => shortcut.id)).toEqual([
      'unprojected',
      'scales-default-to-one',
      'no-grid',
      'no-offset-curve',
      ...(schema === 'IFC2X3' ? [] : ['no-mirrored-profile']),
      ...(schema === 'IFC4X3' ? ['no-alignment'] : []),
    ]);
  });
});

test.each(CASES)('target $number is a closed shell that faces outwards, one or two metres across', (each) => {
  const { points, triangles } = targetOf(outlineOf(each), truthOf(each));
  const edges = triangles.flatMap((corners) => corners.map((from, at) => [from, corners[(at + 1) % 3]]));
  expect(edges.map(String).toSorted()).toEqual(edges.map((edge) => String(edge.toReversed())).toSorted());
  const volumes = triangles.map(([a, b, c]) => points[a!]!.dot(points[b!]!.clone().cross(points[c!]!)) / 6);
  expect(volumes.reduce((sum, volume) => sum + volume)).toBeGreaterThan(0.1);
  const across = Math.max(...points.flatMap((point) => points.map((other) => point.distanceTo(other))));
  expect(across).toBeGreaterThan(1);
  expect(across).toBeLessThan(2.6);
});
