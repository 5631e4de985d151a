import { expect, test } from 'vitest';
import { findingsOf, findingsIn, variant } from '../../../../testing/models.ts';

const site = (latitude: string, longitude: string) =>
  `#14=IFCSITE('0Case00000000000000002',$,'Site',$,$,#13,$,$,.ELEMENT.,(${latitude}),(${longitude}),0.,$,$);`;

test('it fires on another city, and not on the right place or on 0°, 0°', async () => {
  expect(await findingsIn(variant('map-correct-millimetres', site('42,21,31', '-71,-3,-24')))).toMatchObject([
    { entity: 14, message: expect.stringContaining('71.056667° W') },
    { rule: 'site-default-position' },
  ]);
  for (const line of [site('50,33,7', '9,0,0'), site('0,0,0', '0,0,0')])
    expect(await findingsIn(variant('map-correct-millimetres', line))).toEqual([]);
});

test('it does not repeat another fault’s consequence', async () => {
  for (const name of ['map-scale-omitted', 'map-swapped-axes'])
    expect(await findingsOf('site-position-mismatch', variant(name, site('50,33,7', '9,0,0')))).toEqual([]);
});
