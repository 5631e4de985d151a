import { describe, expect, it } from 'vitest';
import { StepFile } from './file.ts';
import { headStart, LAG, scanOf } from './head-start.ts';

const points = (first: number, count: number) =>
  Array.from(
    { length: count },
    (_, at) => `#${first + at}=IFCPOLYLINE((#${first + at + 1}),'${'x'.repeat(900)}');\n`,
  ).join('');
const fileWith = (middle: string, opening = 'ISO-10303-21;') =>
  new TextEncoder().encode(
    `${opening}\nDATA;\n${points(1, 1500)}${middle}\n${points(2000, 3500)}ENDSEC;\nEND-ISO-10303-21;\n`,
  );

/** The same bytes, arriving in parts over whatever the memory held. */
function arrived(whole: Uint8Array, part: number, filler: string) {
  const bytes = new Uint8Array(whole.length);
  Buffer.from(bytes.buffer).fill(filler);
  const scanUpTo = headStart(bytes);
  for (let at = 0; at < whole.length; at += part) {
    scanUpTo(at);
    bytes.set(whole.subarray(at, at + part), at);
  }
  return bytes;
}

function summary(bytes: Uint8Array) {
  const file = new StepFile(bytes);
  const ids = [...file.table.ids.subarray(0, file.table.count)];
  return {
    rows: ids
      .map((id) => JSON.stringify([id, file.typeOf(id), file.extent(id), `${file.referenceCount(id)}`]))
      .join(),
    damage: file.damage(),
    dangling: file.danglingIds(),
    patterns: file.patterns(),
  };
}

const long = 'y'.repeat(2 * LAG);
const MIDDLES = {
  'nothing unusual': '',
  'a long string': `#1600=IFCLABEL('${long}');`,
  'a long comment': `/* ${long} */`,
  'a long list': `#1600=IFCPOLYLINE((${'#1,'.repeat(LAG)}#2));`,
  'a long gap': ' '.repeat(2 * LAG),
  'a quote that is never closed': `#1600=IFCLABEL('${long});`,
  'a comment that is never closed': '/* ',
  'a path that ends like an escape': `#1600=IFCLABEL('C:\\S\\',$);/* ${long}', */`,
  'a signature': `SIGNATURE;${long} ENDSEC;`,
};

describe('scanning a file while it arrives', () => {
  it.each(Object.entries(MIDDLES))('gives what scanning the whole does, with %s', (_, middle) => {
    const whole = fileWith(middle);
    const expected = summary(whole);
    for (const filler of ['\0', "',*/);#7"])
      for (const part of [300_007, 1_250_000])
        expect(summary(arrived(whole, part, filler))).toEqual(expected);
  });

  it('has scanned all but the last parts when the file is whole', () => {
    expect(scanOf(arrived(fileWith(''), 300_007, '\0')).entities.count).toBeGreaterThan(3000);
  });

  it('leaves what is not plain STEP alone', () => {
    expect(scanOf(arrived(fileWith('', 'PK;'), 300_007, '\0')).entities.count).toBe(0);
  });
});
