import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StepFile } from './file.ts';
import { PatchedSource } from './patch.ts';
import { Skimmer } from './skim.ts';
import { DERIVED, Reference } from './values.ts';

test('what the skimmer accepts, the parser reads alike', () => {
  const value = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.constantFrom(
        '$',
        '*',
        '#12',
        "'a,b)'",
        "'it''s \\X\\E9'",
        '.T.',
        '-1.5',
        '2.5E-3',
        '( #3 ,#45)',
        '(#7)',
      ),
    },
    { weight: 1, arbitrary: fc.stringMatching(/^[-#$(),.'1EA \n]{0,5}$/) },
  );
  const idOf = (item: unknown) => (item instanceof Reference ? item.id : -1);
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(value, { maxLength: 5 }), fc.constantFrom(',', ' , '), (values, comma) => {
      const file = new StepFile(new TextEncoder().encode(`#1= IFCWALL(${values.join(comma)});`));
      for (const skimmer of [new Skimmer(file), new Skimmer(new PatchedSource(file))]) {
        const count = skimmer.read(1);
        if (count === 0) continue;
        accepted++;
        const parsed = file.attributes(1);
        expect(parsed.length).toBe(count);
        expect(
          parsed.map((_, at) => [
            skimmer.reference(at),
            skimmer.references(at),
            skimmer.text(at),
            skimmer.number(at),
            skimmer.isOmitted(at),
          ]),
        ).toEqual(
          parsed.map((item) => [
            idOf(item),
            Array.isArray(item) ? item.map(idOf) : null,
            typeof item === 'string' ? item : null,
            typeof item === 'number' ? item : NaN,
            item === null || item === DERIVED,
          ]),
        );
      }
    }),
    { numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(1000);
});

test('numbers are read as the parser reads them, or left to it', () => {
  const spelt = fc.oneof(
    fc.stringMatching(/^-?\d{1,9}\.\d{0,14}(E[-+]?\d{1,2})?$/),
    fc.stringMatching(/^[-+0-9.eE, ()$]{0,5}$/),
  );
  let taken = 0;
  fc.assert(
    fc.property(fc.array(spelt, { maxLength: 4 }), fc.constantFrom(',', ' , ', ',\n'), (parts, comma) => {
      const file = new StepFile(new TextEncoder().encode(`#1= IfcDirection((${parts.join(comma)}));`));
      for (const source of [file, new PatchedSource(file)]) {
        const numbers = new Float64Array(3);
        const count = new Skimmer(source).coordinates(1, numbers);
        if (count === 0) continue;
        taken++;
        expect([[...numbers.slice(0, count)]]).toEqual(file.attributes(1));
      }
    }),
    { numRuns: 3000 },
  );
  expect(taken).toBeGreaterThan(500);
});
