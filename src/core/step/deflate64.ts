// Deflate64 is what Windows writes for large zips. It is Deflate (RFC 1951) with two more distance codes, and with 16
// extra bits on the last length code. The libraries that read it are asynchronous, and opening a file is not.

const END_OF_BLOCK = 256;
const LONGEST_CODE = 15;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** The least value of each code, given how many extra bits follow it. */
function basesOf(extraBits: readonly number[], first: number): number[] {
  const bases = [first];
  for (const bits of extraBits) bases.push(bases.at(-1)! + (1 << bits));
  return bases;
}

const LENGTH_BITS = Array.from({ length: 29 }, (_, code) =>
  code === 28 ? 16 : Math.max(0, (code >> 2) - 1),
);
const LENGTH_BASES = basesOf(LENGTH_BITS, 3).with(28, 3);
const DISTANCE_BITS = Array.from({ length: 32 }, (_, code) => Math.max(0, (code >> 1) - 1));
const DISTANCE_BASES = basesOf(DISTANCE_BITS, 1);

/** For each pattern of the next bits, its symbol times 16 plus the length of its code; 0 where there is no code. */
type HuffmanTable = Uint16Array;

function tableOf(lengths: Uint8Array): HuffmanTable {
  const table = new Uint16Array(1 << Math.max(...lengths));
  for (let length = 1, code = 0; length <= LONGEST_CODE; length++, code <<= 1) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue;
      if (code >> length) throw new Error('too many codes');
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = (symbol << 4) | length;
      code++;
    }
  }
  return table;
}

class BitReader {
  /** In bits, which for a large file pass 32 bits. */
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The next 17 bits at least. */
  private peek(): number {
    const { bytes, position } = this;
    const at = Math.floor(position / 8);
    if (at >= bytes.length) throw new Error('unexpected end');
    return (bytes[at]! | ((bytes[at + 1] ?? 0) << 8) | ((bytes[at + 2] ?? 0) << 16)) >> (position - at * 8);
  }

  bits(count: number): number {
    if (count === 0) return 0;
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  symbol(table: HuffmanTable): number {
    const entry = table[this.peek() & (table.length - 1)]!;
    if (entry === 0) throw new Error('invalid code');
    this.position += entry & 15;
    return entry >> 4;
  }

  storedBlock(): Uint8Array {
    this.position = Math.ceil(this.position / 8) * 8;
    const length = this.bits(16);
    if ((length ^ this.bits(16)) !== 0xffff) throw new Error('invalid block length');
    const start = this.position / 8;
    this.position += length * 8;
    return this.bytes.subarray(start, start + length);
  }
}

type Tables = [literals: HuffmanTable, distances: HuffmanTable];

let fixed: Tables | undefined;
const fixedTables = (): Tables =>
  (fixed ??= [
    tableOf(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
    tableOf(new Uint8Array(32).fill(5)),
  ]);

function readTables(reader: BitReader): Tables {
  const [literals, distances, count] = [reader.bits(5) + 257, reader.bits(5) + 1, reader.bits(4) + 4];
  const codeLengths = new Uint8Array(CODE_LENGTH_ORDER.length);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, count)) codeLengths[symbol] = reader.bits(3);
  const table = tableOf(codeLengths);
  const lengths = new Uint8Array(literals + distances);
  for (let at = 0; at < lengths.length;) {
    const symbol = reader.symbol(table);
    if (symbol < 16) lengths[at++] = symbol;
    else if (symbol === 16) lengths.fill(lengths[at - 1] ?? 0, at, (at += 3 + reader.bits(2)));
    else at += symbol === 17 ? 3 + reader.bits(3) : 11 + reader.bits(7);
  }
  return [tableOf(lengths.subarray(0, literals)), tableOf(lengths.subarray(literals))];
}

/** Throws if the data is damaged, or does not unpack to exactly `size` bytes. It never holds more than that. */
export function inflate64(packed: Uint8Array, size: number): Uint8Array {
  const reader = new BitReader(packed);
  const output = new Uint8Array(size);
  let written = 0;
  const refuseOverflow = (count: number): void => {
    if (written + count > size) throw new Error('longer than its directory says');
  };
  for (let isLast = false; !isLast;) {
    isLast = reader.bits(1) === 1;
    const kind = reader.bits(2);
    if (kind === 3) throw new Error('invalid block type');
    if (kind === 0) {
      const block = reader.storedBlock();
      refuseOverflow(block.length);
      output.set(block, written);
      written += block.length;
      continue;
    }
    const [literals, distances] = kind === 1 ? fixedTables() : readTables(reader);
    for (let symbol = reader.symbol(literals); symbol !== END_OF_BLOCK; symbol = reader.symbol(literals)) {
      if (symbol < END_OF_BLOCK) {
        refuseOverflow(1);
        output[written++] = symbol;
        continue;
      }
      const lengthCode = symbol - END_OF_BLOCK - 1;
      if (lengthCode >= LENGTH_BITS.length) throw new Error('invalid length');
      const length = LENGTH_BASES[lengthCode]! + reader.bits(LENGTH_BITS[lengthCode]!);
      const distanceCode = reader.symbol(distances);
      const distance = DISTANCE_BASES[distanceCode]! + reader.bits(DISTANCE_BITS[distanceCode]!);
      if (distance > written) throw new Error('invalid distance');
      refuseOverflow(length);
      for (const end = written + length; written < end; written++)
        output[written] = output[written - distance]!;
    }
  }
  if (written < size) throw new Error('shorter than its directory says');
  return output;
}
