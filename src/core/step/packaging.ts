import { zipSync } from 'fflate';
import { UnreadableFileError } from './errors.ts';
import { refuseOversize } from './limits.ts';
import { concatenate } from './concatenate.ts';
import { entriesOf } from './zip.ts';

type WideEncoding = 'utf-16le' | 'utf-16be';

/** A file's STEP text in a one-byte encoding, and the way back to the form it came in. */
export interface Unpacked {
  bytes: Uint8Array;
  zipped: boolean;
  /** Puts edited text back into the original encoding and, unless `zip` is false, the original archive. */
  repack(edited: Uint8Array, zip?: boolean): Uint8Array;
}

// Text is converted in pieces, since a whole file can exceed the longest possible string.
const PIECE = 1 << 24;

function convert(bytes: Uint8Array, from: string, encode: (text: string) => Uint8Array): Uint8Array {
  const decoder = new TextDecoder(from, { ignoreBOM: true });
  const parts: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE) {
    parts.push(encode(decoder.decode(bytes.subarray(at, at + PIECE), { stream: at + PIECE < bytes.length })));
  }
  return concatenate(parts);
}

function encodeWide(text: string, encoding: WideEncoding): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++)
    view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

/** By the byte-order mark or, without one, by the zero bytes between ASCII letters. */
function wideEncodingOf([first, second, third, fourth]: Uint8Array): WideEncoding | null {
  if (first === 0xff && second === 0xfe && third === 0 && fourth === 0) {
    throw new UnreadableFileError('The file is in UTF-32. Save it as UTF-8 and open it again.');
  }
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0))
    return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth))
    return 'utf-16be';
  return null;
}

function unpackZip(archive: Uint8Array, wanted: readonly RegExp[]): Unpacked {
  const entries = entriesOf(archive);
  refuseOversize(
    entries.reduce((size, entry) => size + entry.size, 0),
    'The zip archive unpacks to',
  );
  const names = entries.map(({ name }) => name).filter((name) => !/(^|\/)(__MACOSX\/|\._)/.test(name));
  const matches = wanted
    .map((pattern) => names.filter((name) => pattern.test(name)))
    .find((found) => found.length > 0);
  const listed = (all: string[]): string => all.slice(0, 5).join(', ') || 'nothing';
  const [name, other] = matches ?? [];
  if (name === undefined)
    throw new UnreadableFileError(`The zip archive holds no model, only ${listed(names)}.`);
  if (other !== undefined) {
    throw new UnreadableFileError(
      `The zip archive holds several models (${listed(matches ?? [])}). Unzip it and open one.`,
    );
  }
  const inner = unpackText(entries.find((entry) => entry.name === name)!.read());
  return {
    bytes: inner.bytes,
    zipped: true,
    repack(edited, zip = true) {
      if (!zip) return inner.repack(edited);
      if (edited === inner.bytes) return archive;
      const others = entries
        .filter((entry) => entry.name !== name)
        .map((entry) => [entry.name, entry.read()] as const);
      return zipSync({ ...Object.fromEntries(others), [name]: inner.repack(edited) });
    },
  };
}

function unpackText(stored: Uint8Array): Unpacked {
  const encoding = wideEncodingOf(stored);
  if (!encoding) return { bytes: stored, zipped: false, repack: (edited) => edited };
  const bytes = convert(stored, encoding, (text) => new TextEncoder().encode(text));
  const repack = (edited: Uint8Array): Uint8Array =>
    edited === bytes ? stored : convert(edited, 'utf-8', (text) => encodeWide(text, encoding));
  return { bytes, zipped: false, repack };
}

/** Undoes zipping and UTF-16. From a zip it takes the entry that matches the earliest of `wanted`. */
export function unpack(stored: Uint8Array, wanted: readonly RegExp[]): Unpacked {
  refuseOversize(stored.length);
  const isZip = stored[0] === 0x50 && stored[1] === 0x4b && (stored[2] === 3 || stored[2] === 5);
  return isZip ? unpackZip(stored, wanted) : unpackText(stored);
}
