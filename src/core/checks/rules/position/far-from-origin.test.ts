import { expect, test } from 'vitest';
import {
  expectClose,
  explainOne,
  findingsIn,
  fixed,
  rulesIn,
  tryFixes,
  variant,
} from '../../../../testing/models.ts';

const at = (x: number) => `#8=IFCCARTESIANPOINT((${x}.,0.,0.));`;

test('it starts where float32 loses a millimetre', async () => {
  expect(await rulesIn(variant('far-from-origin', at(16_000)))).toEqual([]);
  expect(await findingsIn(variant('far-from-origin', at(17_000)))).toMatchObject([
    { entity: 9, message: expect.stringContaining('steps of 2 mm') },
  ]);
});

test('it counts in metres, and sees large numbers in the vertices', async () => {
  expect(
    await rulesIn(variant('map-correct-millimetres', '#16=IFCCARTESIANPOINT((900000.,0.,0.));')),
  ).toEqual([]);
  expect(
    await findingsIn(variant('far-from-origin', at(0), '#11=IFCCARTESIANPOINT((2600000.,0.));')),
  ).toMatchObject([{ message: expect.stringContaining('the geometry itself') }]);
});

test('the far solid need not be the first', async () => {
  const far = [
    '#40=IFCCARTESIANPOINT((500000.,0.,0.));',
    '#41=IFCAXIS2PLACEMENT3D(#40,$,$);',
    '#42=IFCEXTRUDEDAREASOLID(#15,#41,#18,3.);',
  ];
  expect(
    await rulesIn(
      variant(
        'far-from-origin',
        at(0),
        ...far,
        "#20=IFCSHAPEREPRESENTATION(#3,'Body','SweptSolid',(#19,#42));",
      ),
    ),
  ).toEqual(['far-from-origin']);
});

test('with a map to hold the offset, a person may bring it home', async () => {
  const text = variant('map-correct-millimetres', '#16=IFCCARTESIANPOINT((90000000.,0.,0.));');
  expect((await fixed(text)).text).toBe(text);
  const [trial] = await tryFixes(text);
  expect([trial!.before, trial!.after]).toEqual([['far-from-origin'], []]);
  expectClose((await explainOne(trial!.saved, 30)).map, (await explainOne(text, 30)).map!, 1e-6);
  expect(await findingsIn(variant('far-from-origin'))).toMatchObject([
    { fixes: [], detail: expect.stringContaining('rebase --crs') },
  ]);
});
