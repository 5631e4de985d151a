import { Box3 } from 'three';
import { describe, expect, test } from 'vitest';
import { houses } from '../../../../app/inspector/samples/models.ts';
import { project } from '../../../../app/inspector/samples/project.ts';
import { check, fix } from '../../../../index.ts';
import { fixtureBytes, fixtureJson } from '../../../../testing/fixtures.ts';
import { edited, open } from '../../../../testing/models.ts';
import { productsOf } from '../../../ifc/products.ts';
import { FileBuilder } from '../../../ifc/writing/file-builder.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { uniformScale } from '../../../geometry/matrices.ts';
import { extentOf } from '../../../placement/extent/extent.ts';
import { contextOf, runChecks } from '../../check.ts';
import { coverageOf } from '../../coverage.ts';
import { MISPLACED_RULES } from './index.ts';

const EXPECTED: Record<string, { astray?: number[]; right?: string }> =
  fixtureJson('misplaced/expected.json');
const bytesOf = (name: string) => fixtureBytes(`misplaced/${name}.ifc`);
const faultsIn = async (bytes: Uint8Array | string) =>
  runChecks(await contextOf(open(bytes))).filter(({ severity }) => severity !== 'info');

/** The elements whose boxes are over a centimetre from where the sound house has them. */
function displacedIn(bytes: Uint8Array | string) {
  const [sound, model] = [open(bytesOf('sound')).model, open(bytes).model];
  return EXPECTED['y-up']!.astray!.filter((id) => {
    const [was, is] = [sound, model].map(
      (each) => extentOf(each, productsOf(each).get(id)!, uniformScale(metresPerUnit(each))) ?? new Box3(),
    );
    return !(was!.min.distanceTo(is!.min) + was!.max.distanceTo(is!.max) < 0.02);
  });
}

describe.each([
  ['wrong-unit', 'implausible-size'],
  ['one-profile-too-large', 'implausible-size'],
  ['y-up', 'not-upright'],
  ['fillings-off', 'filling-off-opening'],
  ['storey-height-twice', 'off-storey'],
  ['spaces-low', 'off-storey'],
  ['storey-slid', 'adrift'],
  ['wall-adrift', 'adrift'],
  ['parts-adrift', 'adrift'],
  ['copies-on-one-spot', 'coincident'],
])('%s', (name, rule) => {
  test(`is one ${rule} finding, which lists just the misplaced elements`, async () => {
    const faults = await faultsIn(bytesOf(name));
    expect(faults.map((fault) => [fault.rule, fault.elements.toSorted((a, b) => a - b)])).toEqual([
      [rule, EXPECTED[name]!.astray],
    ]);
  });

  test.runIf(rule !== 'coincident')('is mended by its first fix', async () => {
    const [fault] = await faultsIn(bytesOf(name));

    const mended = edited(open(bytesOf(name)), (editor) => fault!.fixes[0]!.apply(editor));
    expect(displacedIn(mended)).toEqual([]);
    expect(await faultsIn(mended)).toEqual([]);
  });

  test('loses no sound element to `fix`', async () => {
    const { bytes } = await fix(bytesOf(name));
    expect(EXPECTED[name]!.astray).toEqual(expect.arrayContaining(displacedIn(bytes)));
  });
});

test.each(['all-doubled', 'height-doubled'])(
  '%s is a double offset, and nothing is left after either fix',
  async (name) => {
    const faults = await faultsIn(bytesOf(name));
    const doubled = faults.find(({ rule }) => rule === 'double-offset')!;
    expect(doubled.fixes.length).toBeGreaterThan(0);
    for (const each of doubled.fixes) {
      const left = await faultsIn(edited(open(bytesOf(name)), (editor) => each.apply(editor)));
      expect(left.map(({ rule }) => rule)).not.toContain('double-offset');
    }
  },
);

test('sound models, and each trade’s part of one, get no finding about their shapes', async () => {
  const ids = MISPLACED_RULES.map(({ id }) => id);
  const texts = [houses(), ...Object.values(project())].map((text) => new TextEncoder().encode(text));
  for (const bytes of [bytesOf('sound'), bytesOf('sound-on-map'), bytesOf('y-negated'), ...texts])
    expect((await check(bytes)).filter(({ rule }) => ids.includes(rule))).toEqual([]);
});

test('it is said what was checked, and what could not be', async () => {
  const whole = coverageOf(await contextOf(open(bytesOf('sound'))));
  expect(whole.checked.join(' ')).toMatch(/rooms are 2.8 m high.*upright.*in their openings/);
  const ducts = coverageOf(await contextOf(open(project()['ventilation.ifc']!)));
  expect(ducts.unchecked.join(' ')).toMatch(/Whether the unit is right.*not a whole building/);
});

test('a model of terrain alone has no fault', async () => {
  const file = new FileBuilder('Land');
  file.product(
    'IfcGeographicElement',
    'Land',
    null,
    [0, 0, 0],
    file.solids(file.box([0, 0, -1], [50, 50, 0])),
  );
  expect(await faultsIn(file.finish())).toEqual([]);
});
