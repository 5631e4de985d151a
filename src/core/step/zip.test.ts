import fc from 'fast-check';
import { deflateSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { inflate64 } from './deflate64.ts';
import { UnreadableFileError } from './errors.ts';
import { entriesOf } from './zip.ts';

const NOISE = Uint8Array.from({ length: 60_000 }, (_, at) => (at * at) % 251);

const reversed = (bits: string) => bits.split('').toReversed().join('');

/** A stored block of noise, then one match that Deflate cannot express: 50,000 bytes from 60,000 back. */
function farAndLongMatch() {
  const number = (value: number, count: number) => reversed(value.toString(2).padStart(count, '0'));
  const bits = [
    '1',
    number(1, 2),
    '11000101',
    number(50_000 - 3, 16),
    '11111',
    number(60_000 - 49_153, 14),
    '0000000',
  ].join('');
  const block = bits.match(/.{1,8}/g)!.map((byte) => parseInt(reversed(byte), 2));
  return Uint8Array.from([0, 0x60, 0xea, 0x9f, 0x15, ...NOISE, ...block]);
}

function zipOf(packed: Uint8Array, size: number, method: number, flags = 0) {
  const archive = Buffer.from(zipSync({ 'a.ifc': packed }, { level: 0 }));
  const directory = archive.lastIndexOf('PK\x01\x02', undefined, 'latin1');
  archive.writeUInt16LE(flags, directory + 8);
  archive.writeUInt16LE(method, directory + 10);
  archive.writeUInt32LE(size, directory + 24);
  return archive;
}
const read = (archive: Uint8Array) => entriesOf(archive)[0]!.read();

test('Deflate64 reaches further back and copies more than Deflate can', () => {
  const unpacked = read(zipOf(farAndLongMatch(), 110_000, 9));
  expect(Buffer.from(unpacked).equals(Buffer.concat([NOISE, NOISE.subarray(0, 50_000)]))).toBe(true);
});

test('without the longest match, Deflate64 is Deflate', () => {
  const words = fc.array(fc.constantFrom('IFCWALL(', '#12', '0.', ',$', ');\n', 'é'), { size: 'large' });
  fc.assert(
    fc.property(words, fc.constantFrom(0, 1, 9), (parts, level) => {
      const text = new TextEncoder().encode(parts.map((part, at) => part + (at % 7 ? '' : at)).join(''));
      expect(inflate64(deflateSync(text, { level }), text.length)).toEqual(text);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  [zipOf(farAndLongMatch(), 70_000, 9), 'longer than its directory says'],
  [zipOf(farAndLongMatch(), 120_000, 9), 'shorter than its directory says'],
  [zipOf(farAndLongMatch().subarray(0, -3), 110_000, 9), 'damaged (unexpected end)'],
  [zipOf(NOISE, 100, 14), 'packed with LZMA'],
  [zipOf(NOISE, 100, 8, 1), 'needs a password'],
])('a zip that cannot be read says why: %#', (archive, message) => {
  expect(() => read(archive)).toThrow(message);
});

test('a damaged zip is refused, or gives no more than its directory says', () => {
  const text = new TextEncoder().encode(Array.from({ length: 200 }, (_, at) => `#${at}=IFCWALL();`).join());
  const sound = zipOf(deflateSync(text), text.length, 9);
  for (let at = 0; at < sound.length; at++) {
    const archive = Uint8Array.from(sound).with(at, sound[at]! ^ 0x15);
    try {
      for (const entry of entriesOf(archive).filter(({ size }) => size < 1e6))
        expect(entry.read().length).toBeLessThanOrEqual(entry.size);
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) throw error;
    }
  }
});
