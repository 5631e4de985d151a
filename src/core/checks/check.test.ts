import { expect, test } from 'vitest';
import { FileBuilder } from '../ifc/writing/file-builder.ts';
import { faultyPavilion, houses, structure } from '../../app/inspector/samples/models.ts';
import { operator3D } from '../ifc/writing/operators.ts';
import { CASES, expectMended, findingsIn, rulesIn, tryFixes, variant } from '../../testing/models.ts';

test.each(CASES.filter(([, { findings }]) => findings))(
  '%s raises its findings',
  async (name, { findings }) => {
    expect(await rulesIn(variant(name))).toEqual(expect.arrayContaining(findings!));
  },
);

test.each([
  ...CASES.filter(([, { clean }]) => clean).map(([name]) => [name, variant(name)]),
  ['the houses', houses()],
  ['the structure', structure()],
])('%s raises no error and no warning', async (_, text) => {
  expect((await findingsIn(text)).filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('each offered fix removes its finding and raises no new one', async () => {
  const trials = (
    await Promise.all([...CASES.map(([name]) => variant(name)), faultyPavilion()].map(tryFixes))
  ).flat();
  expect(new Set(trials.map(({ rule }) => rule))).toEqual(
    new Set([
      'GRF005',
      'LIP002',
      'IfcAxis2Placement3D.AxisAndRefDirProvision',
      'double-offset',
      'implicit-mirror',
      'indeterminate-axis',
      'map-offset-units',
      'north-mismatch',
      'offset-self-intersect',
      'outside-crs-area',
      'viewer-divergence',
    ]),
  );
  trials.forEach(expectMended);
});

test.each([true, false])(
  'a fault of 5,000 doors is one finding, and one fix (shared operator: %s)',
  async (shared) => {
    const file = new FileBuilder('Doors');
    const [type, operator] = [
      file.map(file.solids(file.box([0, 0, 0], [1, 1, 2]))),
      operator3D({ Axis1: [-1, 0, 0] }),
    ];
    const target = shared ? file.entity(operator) : operator;
    for (let index = 0; index < 5000; index++)
      file.product('IfcDoor', 'Door', null, [index % 70, index / 70, 0], file.instances([type, target]));
    const text = file.finish();
    expect((await findingsIn(text)).map(({ rule, elements }) => [rule, elements.length])).toEqual([
      ['implicit-mirror', 5000],
      ['mirrored', 5000],
    ]);
    expect((await tryFixes(text))[0]!.after).toEqual([]);
  },
);
