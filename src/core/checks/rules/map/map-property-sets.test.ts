import { expect, test } from 'vitest';
import { explainOne, fixed, reportedCase, rulesIn } from '../../../../testing/models.ts';

const spelt = (conversion: string, crs = 'ePSet_ProjectedCRS') =>
  reportedCase('pset-misspelt').replace('Pset_MapConversion', conversion).replace('Pset_ProjectedCRS', crs);

test.each([
  spelt('ePSet MapConversion'),
  spelt('MapConversion', 'IfcProjectedCRS'),
  spelt('eSet_MapConvertion'),
  spelt('ePSet_MapConversion', 'ePSet_Projected_CRS'),
  spelt('ePSet_MapConversion').replace("'Eastings'", "'Easting'").replace('XAxisAbscissa', 'X Axis Abcissa'),
])('a near miss is read, reported and corrected: %#', async (text) => {
  expect((await explainOne(text, 43)).map).toEqual([121_410, 487_320, 0]);
  expect(await rulesIn(text)).toEqual(['map-property-sets']);
  expect((await fixed(text)).text.replace(/^#4[45]=IFCRELDEFINESBYPROPERTIES.*\(#12\).*\n/gm, '')).toBe(
    spelt('ePSet_MapConversion'),
  );
});

test('letter case is no fault, and another set is no conversion', async () => {
  expect(await rulesIn(spelt('EPset_MapConversion'))).toEqual([]);
  expect((await explainOne(spelt('Pset_MapSheet'), 43)).map).toBeNull();
});

test('a missing offset is not assumed in silence', async () => {
  expect(await rulesIn(spelt('ePSet_MapConversion').replace('(#18,', '('))).toContain('map-property-sets');
});

test('a code that is a number is named in full', async () => {
  const text = spelt('ePSet_MapConversion').replace("IFCLABEL('EPSG:28992')", 'IFCINTEGER(28992)');
  expect((await fixed(text)).text).toContain("IFCLABEL('EPSG:28992')");
});
