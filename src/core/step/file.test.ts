import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { real } from '../../testing/arbitraries.ts';
import { decode, encode } from '../../testing/models.ts';
import { StepFile } from './file.ts';
import { applyPatches, attributePatch, PatchedSource, statementPatch } from './patch.ts';
import { DERIVED, Enumeration, Reference, Typed, type StepValue } from './values.ts';
import { writeStatement } from './write.ts';

const read = (text: string) => new StepFile(encode(text));
const valueOf = (text: string) => read(`#1=A(${text});`).attributes(1)[0];

describe('values', () => {
  const { value } = fc.letrec<{ value: StepValue }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<StepValue>(null, DERIVED, new Enumeration('T')),
      real(-1e300, 1e300),
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom("'", '\\', 'S', 'X', '2', '#', ';', ',', ')', '/', '*') }),
      fc.nat().map((id) => new Reference(id)),
      fc.array(tie('value'), { maxLength: 4 }),
      tie('value').map((inner) => new Typed('IFCX', inner)),
    ),
  }));

  test('whatever is written reads back the same', () => {
    fc.assert(
      fc.property(fc.array(value), (values) => {
        expect(read(writeStatement(7, 'A', values)).attributes(7)).toEqual(values);
      }),
      { numRuns: 1500 },
    );
  });

  test.each([
    '1500.',
    '1500',
    '+1500.0',
    '1.5E3',
    '1.5e+03',
    '15E2',
    '.15E4',
    '001500.000000000000000000',
    '15\n00.',
  ])('%j is 1500', (text) => {
    expect(valueOf(text)).toBe(1500);
  });

  test.each([
    [String.raw`'it''s'`, "it's"],
    [String.raw`'\X\E9 \X2\00E92264\X0\ \X4\0001F3E0\X0\'`, 'é é≤ 🏠'],
    [String.raw`'m\S\3 \PE\\S\0'`, 'm³ А'],
    [String.raw`'\S\' 1'`, '§ 1'],
    [String.raw`'\S\'' 1'`, '§ 1'],
    [String.raw`'C:\\tmp\new'`, String.raw`C:\tmp\new`],
    ["'wrapped \r\nline'", 'wrapped line'],
    ["'/* #2=B(); */'", '/* #2=B(); */'],
  ])('%s is %s', (text, expected) => {
    expect(valueOf(text)).toBe(expected);
  });

  test('raw bytes are UTF-8 where they can be, and otherwise Windows-1252', () => {
    expect(valueOf("'Tür €'")).toBe('Tür €');
    expect(
      new StepFile(Uint8Array.from([...encode("#1=A('T"), 0xfc, 0x72, 0x80, ...encode("');")])).attributes(1),
    ).toEqual(['Tür€']);
  });

  test('brackets past the limit are refused, without overflowing the stack', () => {
    expect(() => valueOf('('.repeat(50_000) + ')'.repeat(50_000))).toThrow('nest more than 64');
  });
});

describe('the index', () => {
  test('skips comments, ignores case and order, and takes sparse large ids', () => {
    const file = read("/* #5=B(); */ #9007199254740991 = ifcA ( #2 /* ) */ , 'x' ) ;#2=IFCa();");
    expect(file.idsOfType('IFCA')).toEqual([2 ** 53 - 1, 2]);
    expect([file.typeOf(5), file.damage(), file.danglingIds().size, file.referenceCount(2)]).toEqual([
      undefined,
      [],
      0,
      1,
    ]);
  });

  test.each(['\n', '\r\n', '\r'])('counts lines that end in %j', (lineBreak) => {
    expect(read(Array.from({ length: 2000 }, (_, id) => `#${id}=A();`).join(lineBreak)).lineOf(1999)).toBe(
      2000,
    );
  });

  test.each([
    ["#2=B('b')", 'no semicolon', true],
    ["#2=B('b);", 'quote that is never closed', false],
    ["#2=B(('b');", 'bracket that is never closed', false],
    ['#2=B(/* b);', 'comment that is never closed', false],
    ["#1=B('b');", 'defined again', false],
    ['stray words', 'not part of an entity', false],
  ])('reports %s on its line, and keeps the entities round it', (line, message, usable) => {
    const file = read(`#1=A('a');\n${line}\n#3=C('c','');`);
    expect(file.damage()).toMatchObject([{ line: 2, message: expect.stringContaining(message) }]);
    expect([file.attributes(1), file.attributes(3)]).toEqual([['a'], ['c', '']]);
    expect(file.typeOf(2) !== undefined && !file.isDamaged(2)).toBe(usable);
  });

  test('a file of nothing but damage is counted, not listed', () => {
    const file = read(Array.from({ length: 30_000 }, (_, id) => `#${id}=A(/*'`).join('\n'));
    expect([file.damageCount, file.damage().length]).toEqual([30_000, 200]);
  });
});

describe('patches', () => {
  const TEXT = 'DATA;\r\n#1 = A( 1.50 , /* kept */ #2 );\r\n#2=B(3.);\r\nENDSEC;';

  test('change one attribute and add lines, and keep every other byte', () => {
    const file = read(TEXT);
    const patches = [attributePatch(file, 1, new Map([[1, new Reference(3)]])), statementPatch(3, 'B', [4])];
    expect(decode(applyPatches(file, patches))).toBe(
      'DATA;\r\n#1 = A( 1.50 , /* kept */ #3 );\r\n#2=B(3.);\r\n#3=B(4.);\r\nENDSEC;',
    );
  });

  test('show through a patched source, reference counts included', () => {
    const file = read(TEXT);
    const source = new PatchedSource(file, [
      attributePatch(file, 1, new Map(), 3),
      statementPatch(2, 'C', []),
    ]);
    expect([
      source.idsOfType('A'),
      source.idsOfType('B'),
      source.referenceCount(2),
      source.lineOf(3),
    ]).toEqual([[1, 3], [], 2, null]);
  });
});
