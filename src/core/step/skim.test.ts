import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StepFile } from './file.ts';
import { PatchedSource } from './patch.ts';
import { Skimmer } from './skim.ts';
import { Reference } from './values.ts';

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
        '( #3 ,#45)',
        '(#7)',
      ),
    },
    { weight: 1, arbitrary: fc.stringMatching(/^[-#$(),.'1EA \n]{0,5}$/) },
  );
  const idOf = (item: unknown) => (item instanceof Reference ? item.id : item === null ? null : -1);
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(value, { maxLength: 5 }), fc.constantFrom(',', ' , '), (values, comma) => {
      const file = new StepFile(new TextEncoder().encode(`#1= IFCWALL(${values.join(comma)});`));
      for (const skimmer of [new Skimmer(file), new Skimmer(new PatchedSource(file))]) {
        if (!skimmer.read(1, 2)) continue;
        accepted++;
        const parsed = file.attributes(1);
        expect(parsed.length).toBeGreaterThan(1);
        expect(
          parsed.map((_, at) => [skimmer.reference(at), skimmer.references(at), skimmer.text(at)]),
        ).toEqual(
          parsed.map((item) => [
            idOf(item),
            Array.isArray(item) ? item.map(idOf) : null,
            typeof item === 'string' || item === null ? item : undefined,
          ]),
        );
      }
    }),
    { numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(1000);
});
