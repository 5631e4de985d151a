import { describe, expect, test } from 'vitest';
import { corpusBytes, corpusFiles } from '../../testing/fixtures.ts';
import { drawn, drawnByWebIfc } from '../../testing/meshes.ts';
import { decode, edited, expectClose, explainAll, open, rulesIn } from '../../testing/models.ts';
import { differencesBetween } from '../../app/inspector/viewer/differences.ts';
import { normalise } from '../operations/normalise.ts';
import { saveIfc } from '../ifc/open.ts';
import { cartesianPositionOf } from '../placement/linear.ts';
import { resolvePlacement } from '../placement/resolve.ts';
import { productsOf } from '../ifc/products.ts';
import { extract } from '../operations/extract/extract.ts';
import { metresPerUnit } from '../ifc/units.ts';

const MODELS = corpusFiles('expected', '.json').map((name) => name.replace('.json', ''));
const bytesOf = (name: string) => corpusBytes(`models/${name}.ifc`);

describe.each(MODELS)('%s', (name) => {
  test('has the expected placements and mapped items', async () => {
    const products = new Map(
      (await explainAll(bytesOf(name))).map((product) => [String(product.id), product]),
    );
    const expected = Object.entries<{
      placement: number[];
      mappedItems: { path: number[]; matrix: number[]; mirrored: boolean }[];
    }>(JSON.parse(decode(corpusBytes(`expected/${name}.json`))));
    expect(expected.length).toBeGreaterThan(0);
    for (const [id, { placement, mappedItems }] of expected) {
      const product = products.get(id)!;
      expect(product.mappedItems.map(({ path, mirrored }) => ({ path, mirrored }))).toEqual(
        mappedItems.map(({ path, mirrored }) => ({ path, mirrored })),
      );
      expectClose(
        [...product.placement!, ...product.mappedItems.flatMap(({ matrix }) => matrix)],
        [...placement, ...mappedItems.flatMap(({ matrix }) => matrix)],
        1e-6,
      );
    }
  });

  test('normalises once and for all, to a file that web-ifc draws as we do', async () => {
    const file = open(bytesOf(name));
    const once = saveIfc(file, normalise(file.model).patches);
    expect(normalise(open(once).model).patches).toEqual([]);
    const isSolid = (id: number) => !file.model.isA(id, 'IfcOpeningElement');
    expect(
      differencesBetween(
        await drawn(bytesOf(name)),
        await drawnByWebIfc(once),
        0.003 / metresPerUnit(file.model),
        isSolid,
      ),
    ).toEqual([]);
  });

  test('gives extracts with the same matrices, that web-ifc draws, and that hold none of its names', async () => {
    const { model, schemaIdentifier } = open(bytesOf(name));
    const [all, visible] = [await explainAll(bytesOf(name)), (await drawn(bytesOf(name))).measure()];
    const candidates = all.filter(
      ({ id }) => visible.size === 0 || (visible.has(id) && !model.isA(id, 'IfcOpeningElement')),
    );
    const sample = candidates.filter((_, index) => index % Math.ceil(candidates.length / 8) === 0);
    const { bytes, ids } = extract(
      model,
      schemaIdentifier,
      sample.map(({ id }) => id),
      true,
    );

    const [copies, meshes] = [await explainAll(bytes), (await drawnByWebIfc(bytes)).measure()];
    for (const { id, placement, mappedItems, map } of sample) {
      const copy = copies.find((other) => other.id === ids.get(id))!;
      expect([copy.placement, copy.mappedItems.map(({ matrix }) => matrix), copy.map]).toEqual([
        placement,
        mappedItems.map(({ matrix }) => matrix),
        map,
      ]);
      expect(meshes.has(copy.id)).toBe(visible.has(id));
    }
    const texts = new Set([...decode(bytes).matchAll(/'([^']*)'/g)].map(([, text]) => text));
    const people = [
      ...model.all('IfcPerson'),
      ...model.all('IfcOrganization'),
      ...model.all('IfcProject'),
    ].flatMap(({ values }) => values.filter((value) => typeof value === 'string'));
    const secrets = [
      ...people,
      ...[...productsOf(model).values()].flatMap((element) => [element.name, element.globalId]),
    ];
    expect(secrets.filter((secret) => secret && texts.has(secret))).toEqual([]);
    expect(await rulesIn(bytes)).not.toContain('missing-reference');
  });
});

test('nested_mapped_item has 41 mirrored mapped items', async () => {
  expect(
    (await explainAll(bytesOf('nested_mapped_item')))
      .flatMap(({ mappedItems }) => mappedItems)
      .filter(({ mirrored }) => mirrored),
  ).toHaveLength(41);
});

test('the 25 columns of grid-placement are drawn on their grid points', async () => {
  const meshes = (await drawn(bytesOf('grid-placement'))).measure();
  const columns = (await explainAll(bytesOf('grid-placement'))).filter(({ type }) => type === 'IfcColumn');
  expect(new Set(columns.map(({ placement }) => placement!.slice(12, 14).join())).size).toBe(25);
  for (const { id, placement } of columns)
    expectClose(meshes.get(id)!.centroid.toArray().slice(0, 2), placement!.slice(12, 14), 1e-2);
});

test.each([
  ['models/linear-placement-of-signal.ifc', 25],
  ['rules/pass-lip002-metric.ifc', 403],
])('%s lands within 1 mm of CartesianPosition, with that removed', (path, count) => {
  const file = open(corpusBytes(path));
  const placements = [...file.model.all('IfcLinearPlacement')];
  const bare = open(
    edited(file, (editor) => placements.forEach(({ id }) => editor.set(id, { CartesianPosition: null }))),
  ).model;
  expect(placements).toHaveLength(count);
  for (const placement of placements) {
    expectClose(
      resolvePlacement(bare, placement.id).local!.elements.slice(12, 15),
      cartesianPositionOf(placement)!.matrix.elements.slice(12, 15),
      0.001 / Math.sqrt(3),
    );
  }
});

test('the zip opens, the escapes decode, and the ifcXML is refused by name', async () => {
  expect(
    (await drawn(corpusBytes('models/WallInstance_IFC4Add2_ifcspf_format.ifczip'))).measure().size,
  ).toBeGreaterThan(0);
  expect(open(bytesOf('encoding')).step.attributes(1)[0]).toBe("'a' 1m³ ≤ 5m³ ≥ 10m³");
  expect(() => open(corpusBytes('models/wall-with-opening-and-window.ifcxml'))).toThrow('ifcXML');
});
