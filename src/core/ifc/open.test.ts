import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { UnreadableFileError } from '../step/errors.ts';
import { mutations } from '../../testing/arbitraries.ts';
import { drawn, missBy } from '../../testing/meshes.ts';
import {
  CASES,
  decode,
  edited,
  encode,
  expectClose,
  explainAll,
  findingsIn,
  fixed,
  open,
  rulesIn,
  variant,
} from '../../testing/models.ts';
import { evaluableIds, evaluateItem } from '../placement/evaluate.ts';
import { normalise } from '../operations/normalise.ts';
import { saveIfc } from './open.ts';

const CLEAN = variant('mirror-by-axis2').replace('Wedge', String.raw`T\X2\00FC\X0\r`);
const RAW = variant('mirror-by-axis2').replace('Wedge', 'Tür');
const outsideStrings = (change: (text: string) => string) =>
  CLEAN.replace(/'[^']*'|[^']+/g, (part) => (part.startsWith("'") ? part : change(part)));
const inData = (change: (text: string) => string) => CLEAN.replace(/(?<=DATA;\n)[^]*(?=ENDSEC)/, change);
const utf16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));

const asComplex = (text: string) =>
  text
    .replace(/=IFCAXIS2PLACEMENT3D\((#\d+),(.*);/g, '=(IFCAXIS2PLACEMENT3D($2IFCPLACEMENT($1));')
    .replace(/=(IFCCARTESIANPOINT.*);/g, '=($1IFCPOINT()IFCREPRESENTATIONITEM());')
    .replace(/=IFCSIUNIT\((\*,[.\w]+),(.*);/g, '=(IFCNAMEDUNIT($1)IFCSIUNIT($2);');

const SPELLINGS: Record<string, string | Uint8Array> = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'raw UTF-8': RAW,
  'Windows-1252': new Uint8Array(Buffer.from(RAW, 'latin1')),
  'UTF-16': utf16(`\ufeff${RAW}`),
  'UTF-16 big-endian without a mark': new Uint8Array(Buffer.from(RAW, 'utf16le').swap16()),
  'the \\S\\ escape': RAW.replace('ü', String.raw`\S\|`),
  'CR line ends': CLEAN.replaceAll('\n', '\r'),
  'no line ends': CLEAN.replaceAll('\n', ''),
  'comments and spaces anywhere': outsideStrings((text) => text.replace(/[=(),]/g, ' /* #1=A(; */\t$&\r\n ')),
  'lower case': outsideStrings((text) => text.toLowerCase()),
  'hard wraps': inData((text) => text.replace(/.{23}/g, '$&\n')),
  'entities out of order': inData((text) => `${text.trim().split('\n').reverse().join('\n')}\n`),
  'other spellings of reals': CLEAN.replaceAll('10.0', '+1e1')
    .replaceAll('3.0', '.3E+01')
    .replaceAll('2.0', '2'),
  'sparse large ids': CLEAN.replace(/#(\d+)/g, '#$100000000007'),
  'an earlier release': CLEAN.replace('IFC4X3_ADD2', 'IFC4X3_TC1'),
  'complex instances': asComplex(CLEAN),
  'a zip': zipSync({ 'readme.txt': encode('x'), 'models/a.IFC': encode(CLEAN) }),
};

describe.each(Object.entries(SPELLINGS))('a file with %s', (_, content) => {
  test('has the same chain, name, findings and mesh as a clean one', async () => {
    const [product] = await explainAll(content);
    expect(product).toMatchObject({ name: 'Tür', mappedItems: [{ mirrored: true }] });
    expectClose(product!.mappedItems[0]!.matrix, (await explainAll(CLEAN))[0]!.mappedItems[0]!.matrix);
    expect(await rulesIn(content)).toEqual(['mirrored']);
    expect(missBy(await drawn(content), [11, -2, 3])).toBeLessThan(1e-5);
  });

  test('saves as the same bytes, and keeps its name through an edit', async () => {
    const file = open(content);
    expect(saveIfc(file, [])).toEqual(typeof content === 'string' ? encode(content) : content);
    const saved = edited(file, (editor) =>
      editor.set(file.model.idsOf('IfcProduct')[0]!, { Description: 'é' }),
    );
    expect((await explainAll(saved))[0]!.name).toBe('Tür');
    expect(saved.subarray(0, 4)).toEqual(saveIfc(file, []).subarray(0, 4));
  });
});

test('an edited zip keeps its other entries', () => {
  const saved = edited(open(SPELLINGS['a zip']!), (editor) => editor.set(31, { Name: 'New' }));
  expect(
    Object.entries(unzipSync(saved)).map(([name, bytes]) => [name, decode(bytes).includes("'New'")]),
  ).toEqual([
    ['readme.txt', false],
    ['models/a.IFC', true],
  ]);
});

test.each([
  ['', 'empty'],
  [' \r\n', 'empty'],
  ['<?xml version="1.0"?><ifcXML xmlns="x">', 'ifcXML'],
  ['{"header": {"ifcxVersion": "ifcx_alpha"}}', 'IFC5'],
  ['\n<!DOCTYPE html><title>model.ifc</title>', 'web page'],
  [
    "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 }'));ENDSEC;DATA;#1=PRODUCT();",
    'mechanical STEP',
  ],
  [CLEAN.replace('IFC4X3_ADD2', 'IFC9'), 'schema is IFC9'],
  ['#1=IFCDIRECTION((1.,0.));', 'without a header'],
  [zipSync({ 'a.txt': encode('x') }), 'no model, only a.txt'],
  [zipSync({ 'a.ifc': encode(CLEAN), 'b.ifc': encode(CLEAN) }), 'several models'],
  [zipSync({ 'a.ifc': encode(CLEAN) }).subarray(0, 200), 'zip archive is damaged'],
])('what is no IFC file is refused by name: %#', (content, message) => {
  expect(() => open(content)).toThrow(message);
});

test('a zip that would unpack past the limit is refused by its directory', () => {
  const archive = Buffer.from(zipSync({ 'a.ifc': encode(CLEAN) }, { level: 0 }));
  archive.writeUInt32LE(4e9, archive.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  expect(() => open(archive)).toThrow('unpacks to 4 GB, and the limit is 2 GB');
});

test('a number that would overflow is a finding, and gives no NaN', async () => {
  const text = variant('map-correct-millimetres').replace(/,0\.001\);/, ',1.E308);');
  expect((await findingsIn(text)).map(({ message }) => message).join()).toMatch(
    /Scale of .* the limit is 1e\+30/,
  );
  expect((await explainAll(text)).map(({ map }) => map)).toEqual([null, null]);
});

test('mutated files give a result or a refusal, and never a crash or NaN', async () => {
  const pieces = [
    "'",
    '(',
    ')',
    ';',
    ',',
    '$',
    '*',
    '#',
    '#1',
    '#10',
    '#21',
    '=',
    '/*',
    '-',
    '0.',
    '1E308',
    '1E999',
    '.T.',
    '()',
    '\0',
    'IFCLINE',
    'IFCPOINT()',
    '!A(',
    '\\S\\',
    ',000',
    'SIGNATURE',
  ];
  const files = fc.oneof(
    ...CASES.flatMap(([name]) =>
      [variant(name), asComplex(variant(name))].map((text) => mutations(text, pieces)),
    ),
  );
  const survive = async (text: string) => {
    const file = open(text);
    const results = [
      await explainAll(text),
      await findingsIn(text),
      await fixed(text),
      evaluableIds(file.model).map((id) => evaluateItem(file.model, id)),
      decode(saveIfc(file, normalise(file.model).patches)),
    ];
    return JSON.stringify(results, (_, value) =>
      typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
    );
  };
  await fc.assert(
    fc.asyncProperty(files, async (text) => {
      const outcome = await survive(text).catch((error) =>
        error instanceof UnreadableFileError ? '' : Promise.reject(error),
      );
      expect(outcome).not.toMatch(/NaN|undefined/);
    }),
    { numRuns: Number(process.env.IFC_LAB_FUZZ_RUNS ?? 1500) },
  );
});
