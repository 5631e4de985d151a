import { expect, test } from 'vitest';
import { changed, georeferenced, renumbered } from '../../../testing/changes.ts';
import { HUT, hut } from '../../../testing/hut.ts';
import { expectClose, explainAll, explainOne, variant, withLines } from '../../../testing/models.ts';
import type { MoveChange } from './move.ts';

const moved = (text: string, options: MoveChange) => changed(text, { kind: 'move', options });

async function rises(text: string, options: MoveChange) {
  const [was, now] = [await explainAll(text), await explainAll((await moved(text, options)).text)];
  const all = was.map(
    ({ name, placement }, index) => [name, now[index]!.placement![14]! - placement![14]!] as const,
  );
  return Object.fromEntries(all.filter(([, rise]) => Math.abs(rise) > 1e-9));
}

test('a class and its members move once each, and nothing else does', async () => {
  expect(
    await rises(hut(), { by: [0, 0, 2], parts: ['ifcwall', `#${HUT.south}`, `${HUT.roof}`, 'IfcWall'] }),
  ).toEqual({
    'South wall': 2,
    'North wall': 2,
    'West wall': 2,
    'East wall': 2,
    Roof: 2,
  });
});

test('a storey that is named with one of its elements rises once', async () => {
  const options: MoveChange = { by: [0, 0, 2], parts: ['#20', '#20', `#${HUT.safe}`] };
  expect(await rises(hut(), options)).toMatchObject({ Safe: 2, Floor: 2 });
  expect((await moved(hut(), options)).after.model.get(20).number('Elevation')).toBe(2);
});

test('it is recorded by GlobalId, and finds the same element in another export', async () => {
  const { change } = await moved(hut(), { by: [0, 0, 2], parts: [`#${HUT.safe}`] });
  expect(await rises(renumbered(hut()), change.options)).toEqual({ Safe: 2 });
});

test('of two elements with one GlobalId, the one that was meant moves, or neither', async () => {
  const [roof, safe] = [HUT.roof, HUT.safe].map((id) => String(id).padStart(22, '0')) as [string, string];
  const twins = hut().replace(safe, roof);
  const { change } = await moved(twins, { by: [0, 0, 2], parts: [`#${HUT.safe}`] });
  expect(await rises(twins, change.options)).toEqual({ Safe: 2 });
  await expect(moved(renumbered(twins), change.options)).rejects.toThrow('has no element');
  await expect(moved(twins, { by: [0, 0, 2], parts: [roof] })).rejects.toThrow(
    '2 elements have the GlobalId',
  );
});

test.each([
  ['IfcSpace', 'no element of the class IfcSpace'],
  ['IfcSpaec', 'no class IfcSpaec'],
  ['#6', 'is not an element'],
])('the part %s is refused', async (part, cause) => {
  await expect(moved(hut(), { by: [1, 0, 0], parts: ['IfcWall', part] })).rejects.toThrow(cause);
});

test.each([
  [
    'a turn and a scale factor',
    () =>
      georeferenced(hut(), {
        crs: 'EPSG:25832',
        at: [420_000, 5_600_000, 0],
        turn: 118,
        scaleFactor: 0.9996,
      }),
    1,
  ],
  [
    'a map in feet',
    () => georeferenced(hut(), { crs: 'EPSG:2263', at: [990_000, 210_000, 0], turn: -29 }),
    3937 / 1200,
  ],
  ['millimetres', () => variant('map-correct-millimetres'), 1],
  ['a WorldCoordinateSystem', () => variant('map-with-wcs'), 1],
])('by the map, with %s, the map’s coordinates change by just that much', async (_, make, perMetre) => {
  const text = await make();
  const [was, now] = [
    await explainAll(text),
    await explainAll((await moved(text, { byMap: [-300, 40, 5] })).text),
  ];
  const step = now.at(-1)!.map!.map((value, axis) => (value - was.at(-1)!.map![axis]!) / perMetre);
  expectClose(step, [-300, 40, 5], 1e-6);
});

test('on no map, north is TrueNorth, and without that it is unknown', async () => {
  const text = withLines(
    hut(),
    "#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,#900);",
    '#900=IFCDIRECTION((2.,0.));',
  );
  const { text: result, report } = await moved(text, { byMap: [1, 10, 0] });
  expectClose((await explainOne(result, HUT.floor)).placement!.slice(12, 14), [13, 1], 1e-9);
  expect(report.notes[0]).toContain('TrueNorth');
  await expect(moved(hut(), { byMap: [1, 10, 0] })).rejects.toThrow('east and north are unknown');
});

test.each<[MoveChange, string]>([
  [{ byMap: [-3, 0, 0], turn: 10, parts: ['IfcBuilding'] }, 'Moved the building 3 m west and turned it 10°'],
  [{ by: [1, -2, 0.05] }, 'Moved the model 1 m along X, 2 m along −Y and 50 mm up'],
  [{ turn: -90, parts: [`#${HUT.south}`] }, 'Turned the wall “South wall” 90° clockwise'],
  [{ by: [0, 0, -1], parts: ['IfcWall'] }, 'Moved every IfcWall 1 m down'],
])('%j is said in words', async (options, sentence) => {
  const building = "#900=IFCBUILDING('0000000000000000000900',$,'Hut',$,$,#8,$,$,.ELEMENT.,$,$,$);";
  const text = await georeferenced(hut([building]), { crs: 'EPSG:25832', at: [420_000, 5_600_000, 0] });
  expect((await moved(text, options)).sentence).toBe(sentence);
});
