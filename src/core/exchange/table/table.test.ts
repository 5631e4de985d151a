import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FOOT } from '../../ifc/units.ts';
import { encode } from '../../../testing/models.ts';
import { crsNamed } from '../../operations/georeference/map-position.ts';
import { loadGeodesy } from '../../map/crs/load.ts';
import { Refusal } from '../../operations/operation.ts';
import { fitSurvey } from '../../operations/survey/fit.ts';
import { MAX_SURVEY_POINTS, MAX_TABLE_BYTES, readSurveyTable } from './table.ts';

const PLAIN =
  'name,x,y,z,easting,northing,height\nTür,1.5,-2,0,500001.25,5600002.125,100\nP2,10,0,3.125,500010,5600000,103\n';
const POINTS = [
  { name: 'Tür', model: [1.5, -2, 0], map: [500_001.25, 5_600_002.125, 100] },
  { name: 'P2', model: [10, 0, 3.125], map: [500_010, 5_600_000, 103] },
];
const GERMAN = PLAIN.replaceAll(',', ';').replaceAll('.', ',');
const withHeader = (header: string) => PLAIN.replace(/.*/, header);
const utf16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));

test.each<[string, string | Uint8Array]>([
  ['commas', PLAIN],
  ['semicolons and decimal commas', GERMAN],
  ['tabs and Windows line ends', PLAIN.replaceAll(',', '\t').replaceAll('\n', '\r\n')],
  ['aligned columns', PLAIN.replaceAll(',', '   ')],
  ['quoted decimal commas', GERMAN.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ', ')],
  ['a byte-order mark', encode(`\ufeff${PLAIN}`)],
  ['UTF-16', utf16(`\ufeff${GERMAN}`)],
  ['UTF-16 with no mark, big-endian', new Uint8Array(Buffer.from(utf16(PLAIN)).swap16())],
  ['a code page', new Uint8Array(Buffer.from(PLAIN, 'latin1'))],
  [
    'a title, empty rows and a remark',
    `sep=;\nSurvey of 3 May, north wing;;\n\n${GERMAN.replace('\nP2', '\n;;;\n\nP2')}Checked on 4 May\n`,
  ],
  [
    'a row of totals and wide digits',
    `${PLAIN.replace('103', '１０３')}Total,11.5,-2,3,1000011,11200002,203`,
  ],
  ['no header', PLAIN.replace(/.*\n/, '')],
  [
    'a repeated header and a row of units',
    PLAIN.replace('\nP2', '\n,m,m,m,m,m,m\nname,x,y,z,easting,northing,height\nP2'),
  ],
  ['other names', withHeader('Point ID,Local X (m),Local Y (m),Local Z (m),E [m],N [m],Elevation (NAP)')],
  ['German names', withHeader('Punkt-Nr.,x,y,z,Rechtswert,Hochwert,Höhe')],
  ['primes', withHeader("#,x,y,z,x',y',z'")],
  [
    'grouped digits and a true minus',
    GERMAN.replace('5600002', '5.600.002').replace('500010', '500 010').replace('-', '−'),
  ],
  [
    'another order, with a column more',
    'N;H;Code;E;z;y;x;Name\n5600002.125;100;a;500001.25;0;-2;1.5;Tür\n5600000;103;b;500010;3.125;0;10;P2',
  ],
])('a table with %s', (_, content) => expect(readSurveyTable(content)).toEqual(POINTS));

test('units are converted, and what is missing stays so', () => {
  expect(readSurveyTable('x (mm),y_mm,east (m),north\n1500,2 m,3048,7', FOOT)).toEqual([
    { name: 'P1', model: [1.5, 2], map: [expect.closeTo(10_000, 9), 7] },
  ]);
  expect(readSurveyTable('P,N,E,Z\n7,2,1,3')).toEqual([{ name: '7', model: null, map: [1, 2, 3] }]);
});

test.each<[string | Uint8Array, string]>([
  ['', 'empty'],
  [
    new Uint8Array([0xd2, 0xee, 0xf7, 0xea, 0xe0, 10, ...encode(PLAIN.replace('ü', 'u'))]),
    'code page cannot be told',
  ],
  ['1\n'.repeat(900_000), 'over 70,000 rows'],
  ['1,2,3\n4,5,6', 'No row names its columns'],
  [withHeader('name,x,y,z,X,Y,Z'), 'Columns 2 and 5 (“x” and “X”) could both be the x'],
  [withHeader('name,x,y,z,easting,,height'), 'no column for northing'],
  [PLAIN.replaceAll('.', ','), 'Row 2 has 10 cells under 7 headings'],
  [GERMAN.replace('1,5', '1.5'), 'Row 2 has a decimal point (“1.5”) and row 2 a decimal comma'],
  ['x;y;e;n\n1,500;2;3;4', 'In row 2, the comma in “1,500” could mark decimals or thousands'],
  [PLAIN.replace('500010', '5OOO1O'), 'In row 3, easting is “5OOO1O”, which is not a number'],
  [PLAIN.replace('500010', ''), 'In row 3, easting is empty'],
  [PLAIN.replace('500010', '1e400'), 'larger than any map'],
  [PLAIN.replace('P2', '"P2'), 'row 3 is never closed'],
  [withHeader('name,x,y,z,e,n,h').slice(0, 17), 'no points'],
  ['x'.repeat(MAX_TABLE_BYTES + 1), 'over 2 MB'],
  [`e,n\n${'1,2\n'.repeat(MAX_SURVEY_POINTS + 1)}`, 'the limit is 10,000'],
])('bad table %# is refused with its cause', (text, cause) =>
  expect(() => readSurveyTable(text)).toThrow(cause),
);

test('a mutated table gives finite numbers or a refusal, and so does its fit', async () => {
  const crs = crsNamed(await loadGeodesy(), '25832');
  const pieces = fc.oneof(
    fc.constantFrom(',', ';', '\t', '"', '\n', '\r', '.', '-', 'e', 'x', '\0', '9'.repeat(400), ' '),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(140), fc.nat(6), pieces), { maxLength: 5 });
  fc.assert(
    fc.property(
      fc.constantFrom(PLAIN, GERMAN),
      edits,
      fc.constantFrom(encode, utf16),
      (table, changes, save) => {
        const text = changes.reduce(
          (sofar, [at, cut, piece]) => sofar.slice(0, at) + piece + sofar.slice(at + cut),
          table,
        );
        try {
          const points = readSurveyTable(save(text));
          expect(points.flatMap(({ model, map }) => [...(model ?? []), ...map]).every(Number.isFinite)).toBe(
            true,
          );
          const { mapPosition, rms } = fitSurvey(points, crs);
          expect([...mapPosition.origin, mapPosition.turn, rms].every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      },
    ),
    { numRuns: Number(process.env.IFC_LAB_FUZZ_RUNS ?? 1000) },
  );
});
