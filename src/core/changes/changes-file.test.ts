import { expect, test } from 'vitest';
import { fixtureText } from '../../testing/fixtures.ts';
import { KINDS } from './change.ts';
import { readChanges, writeChanges } from './changes-file.ts';

const VERSION_1 = fixtureText('changes-1.json');

test('version 1 has every kind, and is read whole', () => {
  const changes = readChanges(VERSION_1);
  expect(new Set(changes.map(({ kind }) => kind))).toEqual(new Set(Object.keys(KINDS)));
  expect(JSON.parse(writeChanges(changes))).toEqual(JSON.parse(VERSION_1));
});

test('it is read as editors on Windows save it', () => {
  for (const encoding of ['utf8', 'utf16le'] as const)
    expect(readChanges(Buffer.from(`\uFEFF${VERSION_1}`, encoding))).toEqual(readChanges(VERSION_1));
});

test.each([
  ['{"version":2,"changes":[]}', 'has version 2'],
  ['{"changes":[]}', 'not a changes file'],
  ['{"format":"other","version":1,"changes":[]}', 'not a changes file'],
  ['null', 'not a changes file'],
  ['{"version":1,"changes":[', 'not JSON'],
  ['ISO-10303-21;', 'It is a model'],
  ['[{"kind":"bake"},7]', 'Change 2 cannot be read. It has no kind'],
  ['[{"kind":"toString"}]', 'There is no kind “toString”'],
  ['[{"kind":"move","by":[1,2,3]}]', '“by” belongs in its options'],
  ['[{"kind":"move","options":{"By":[1,2,3]}}]', 'There is no option “By”'],
  ['[{"kind":"move","options":{"by":[1,"2",3]}}]', 'The option “by.1” is wrong'],
  ['[{"kind":"move","options":{"by":[1,2,1e999]}}]', 'The option “by.2” is wrong'],
  ['[{"kind":"move","options":{"by":[1,2,3],"parts":[]}}]', 'It names no part'],
  ['[{"kind":"reproject","options":{}}]', 'The option “crs” is missing'],
  [
    '[{"kind":"georeference","options":{"mapPosition":{"crs":{},"origin":[0,0,0],"turn":0}}}]',
    'IfcProjectedCRS',
  ],
])('%s is refused', (text, cause) => {
  expect(() => readChanges(text)).toThrow(cause);
});
