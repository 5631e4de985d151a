import { inflateSync, strFromU8 } from 'fflate';
import { inflate64 } from './deflate64.ts';
import { UnreadableFileError } from './errors.ts';

export interface ZipEntry {
  name: string;
  /** Unpacked, as the directory says. `read` never gives more. */
  size: number;
  /** Throws UnreadableFileError. */
  read(): Uint8Array;
}

const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const [ENCRYPTED, UTF8_NAME] = [1, 1 << 11];

const UNPACKERS: Record<number, (packed: Uint8Array, size: number) => Uint8Array> = {
  0: (packed, size) => new Uint8Array(packed.subarray(0, size)),
  8: (packed, size) => inflateSync(packed, { out: new Uint8Array(size) }),
  9: inflate64,
};
const OTHER_METHODS: Record<number, string> = {
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};

function unlessDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableFileError) throw error;
    const cause = error instanceof RangeError ? 'its directory leads outside it' : (error as Error).message;
    throw new UnreadableFileError(`The zip archive is damaged (${cause}).`);
  }
}

function readDirectory(archive: Uint8Array): ZipEntry[] {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));

  let end = archive.length - 22;
  while (end >= 0 && word(end) !== DIRECTORY_END) end--;
  if (end < 0) throw new Error('it ends before its directory');
  const end64 = end >= 20 && word(end - 20) === ZIP64_LOCATOR ? long(end - 12) : null;
  const count = end64 === null ? short(end + 10) : long(end64 + 32);

  const entries: ZipEntry[] = [];
  for (let at = end64 === null ? word(end + 16) : long(end64 + 48); entries.length < count;) {
    if (word(at) !== DIRECTORY_ENTRY) throw new Error('its directory cannot be read');
    const [flags, method] = [short(at + 8), short(at + 10)];
    let field = at + 46 + short(at + 28);
    const name = strFromU8(archive.subarray(at + 46, field), !(flags & UTF8_NAME));
    const fieldsEnd = field + short(at + 30);
    while (field + 4 <= fieldsEnd && short(field) !== 1) field += 4 + short(field + 2);
    const [size = 0, packedSize = 0, header = 0] = [word(at + 24), word(at + 20), word(at + 42)].map(
      (value) => (value === IN_ZIP64_FIELD && field < fieldsEnd ? long((field += 8) - 4) : value),
    );
    const read = (): Uint8Array => {
      const unpack = UNPACKERS[method];
      if (flags & ENCRYPTED)
        throw new UnreadableFileError('The zip archive needs a password. Unzip it and open the model.');
      if (!unpack)
        throw new UnreadableFileError(
          `The zip archive is packed with ${OTHER_METHODS[method] ?? `method ${method}`}, which cannot be read here. Unzip it and open the model.`,
        );
      const start = header + 30 + short(header + 26) + short(header + 28);
      return unpack(archive.subarray(start, start + packedSize), size);
    };
    entries.push({ name, size, read: () => unlessDamaged(read) });
    at = fieldsEnd + short(at + 32);
  }
  return entries;
}

/** What a zip holds. Nothing is unpacked until it is read. Throws UnreadableFileError. */
export const entriesOf = (archive: Uint8Array): ZipEntry[] => unlessDamaged(() => readDirectory(archive));
