import { expect, test } from 'vitest';
import { changed, georeferenced } from '../../../testing/changes.ts';
import { HUT, hut } from '../../../testing/hut.ts';
import { explainOne, reportedCase, variant, withLines } from '../../../testing/models.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import type { UnitCode } from './declare-unit.ts';

const declared = (text: string, unit: UnitCode) => changed(text, { kind: 'declare-unit', options: { unit } });
const PLACE = { crs: 'EPSG:25832', at: [420_000, 5_600_000, 100] as [number, number, number] };

test.each([
  ['mm', 0.001],
  ['cm', 0.01],
  ['in', 0.0254],
  ['ft', 0.3048],
  ['us-ft', 1200 / 3937],
] as const)('in %s the numbers stay, and Scale follows with its surveyor’s factor', async (unit, metres) => {
  const { text, after } = await declared(await georeferenced(hut(), { ...PLACE, scaleFactor: 0.9996 }), unit);
  const { placement, map } = await explainOne(text, HUT.floor);
  expect(metresPerUnit(after.model)).toBeCloseTo(metres, 12);
  expect(placement!.slice(12, 15)).toEqual([3, 2, -0.2]);
  expect(map![0]).toBeCloseTo(420_000 + 3 * metres * 0.9996, 8);
});

test('a Scale that was right for the true unit stays', async () => {
  const misdeclared = variant('map-correct-millimetres').replace('.MILLI.', '$');
  const { after } = await declared(misdeclared, 'mm');
  expect(after.georeference!.frame.transform.scale).toBe(0.001);
});

test('a map that shared the project’s unit, or named none, stays in metres', async () => {
  for (const mapUnit of ['#2', '$']) {
    const text = withLines(
      hut(),
      `#900=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,${mapUnit});`,
      '#901=IFCMAPCONVERSION(#5,#900,420000.,5600000.,0.,$,$,$);',
    );
    const { after } = await declared(text, 'mm');
    expect(after.georeference!.operation.entity).toMatchObject({
      Scale: 0.001,
      TargetCRS: { MapUnit: { size: 1 } },
    });
  }
});

test('a site’s elevation that agreed with the conversion still does', async () => {
  const site = "#900=IFCSITE('0000000000000000000900',$,'Site',$,$,#8,$,$,.ELEMENT.,$,$,$,$,$);";
  const { after } = await declared(await georeferenced(hut([site]), PLACE), 'mm');
  expect(after.model.get(900).number('RefElevation')).toBe(100_000);
});

test.each(['no-length-unit', 'two-length-units'])('%s is settled', async (name) => {
  const { after, judge } = await declared(reportedCase(name), 'm');
  expect([metresPerUnit(after.model), judge().cleared.length]).toEqual([1, 1]);
});

test('the unit that it has already changes nothing', async () => {
  expect((await declared(hut(), 'm')).own).toEqual([]);
});
