// A DXF is lines in pairs: a group code, then its value. Code 0 starts a record.
import { Refusal } from '../../../operations/operation.ts';
import { formatCount } from '../../../text/wording.ts';

/** Its groups are read only when they are asked for, which keeps a large drawing small in memory. */
export interface DxfRecord {
  type: string;
  from: number;
  to: number;
}

export class Groups {
  readonly codes: number[] = [];
  readonly values: string[] = [];

  constructor(text: string, { from, to }: DxfRecord) {
    const lines = text.slice(from, to).split('\n');
    // What follows code 101 is an embedded object's, and uses the same codes again.
    for (let at = 0; at + 1 < lines.length && Number(lines[at]) !== 101; at += 2) {
      this.codes.push(Number(lines[at]));
      this.values.push(lines[at + 1]!);
    }
  }

  text(code: number): string {
    return this.values[this.codes.indexOf(code)]?.trim() ?? '';
  }

  /** NaN for a value that is no number, which then keeps its entity out of the plan. */
  number(code: number, otherwise = 0): number {
    const value = this.values[this.codes.indexOf(code)];
    return value === undefined ? otherwise : numberOf(value);
  }

  all(code: number): string[] {
    return this.values.filter((_, index) => this.codes[index] === code);
  }
}

/** Some programs write their locale's decimal comma. */
export function numberOf(value: string): number {
  const number = Number(value);
  return Number.isNaN(number)
    ? Number(value.replace(',', '.'))
    : number === 0 && value.trim() === ''
      ? NaN
      : number;
}

/** Throws Refusal where the pairs fall out of step. */
export function* recordsOf(text: string): Generator<DxfRecord> {
  let record: DxfRecord | null = null;
  let at = /^\s*/.exec(text)![0].length;
  for (let codeEnd = text.indexOf('\n', at); codeEnd >= 0; codeEnd = text.indexOf('\n', at)) {
    const code = text.slice(at, codeEnd);
    const found = text.indexOf('\n', codeEnd + 1);
    const valueEnd = found < 0 ? text.length : found;
    if (!/^\s*-?\d{1,4}\s*$/.test(code)) {
      if (text.slice(at).trim() === '') break;
      const line = text.slice(0, at).split('\n').length;
      throw new Refusal(
        `Line ${formatCount(line)} should be a DXF group code, but is ${code.trim() ? `“${code.trim().slice(0, 30)}”` : 'empty'}. The file is damaged: save it again from the CAD program.`,
      );
    }
    if (Number(code) === 0) {
      if (record) yield Object.assign(record, { to: at });
      record = {
        type: text
          .slice(codeEnd + 1, valueEnd)
          .trim()
          .toUpperCase()
          .slice(0, 40),
        from: valueEnd + 1,
        to: valueEnd + 1,
      };
      if (record.type === 'EOF') return yield record;
    }
    at = valueEnd + 1;
  }
}

const CODE_PAGES: Record<string, string> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  866: 'ibm866',
};

/** From AutoCAD 2007 on it is UTF-8. Before that, the header names the code page. */
export function dxfTextOf(bytes: Uint8Array): string {
  const decode = (): string => {
    if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
    if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
    try {
      return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch {
      const head = new TextDecoder('windows-1252').decode(bytes.subarray(0, 20_000));
      const page = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)/i.exec(head)?.[1] ?? '';
      return new TextDecoder(
        CODE_PAGES[page] ?? (/^(125[0-8]|874)$/.test(page) ? `windows-${page}` : 'windows-1252'),
      ).decode(bytes);
    }
  };
  const text = decode();
  return text.slice(0, 1000).includes('\n') ? text : text.replaceAll('\r', '\n');
}

const SIGNS: Record<string, string> = { d: '°', p: '±', c: '⌀', '%': '%', u: '', o: '', k: '' };

export const plainText = (text: string): string =>
  text
    .replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(
      /%%([dpcuok%]|\d{3})/gi,
      (_, sign: string) => SIGNS[sign.toLowerCase()] ?? String.fromCharCode(Number(sign)),
    )
    .replace(/\^[IJM]/g, ' ');

/** MTEXT without its fonts, colours and the like. */
export const unformatted = (text: string): string =>
  plainText(
    text
      .slice(0, 5000)
      .replace(
        /\\([\\{}])|\\S([^;]*);|\\([PNX~])|\\[ACcFfHQTWp][^;]*;|\\[LlOoKk]|[{}]/g,
        (_, literal?: string, stack?: string, gap?: string) =>
          literal ?? stack?.replace(/[#^]/, '/') ?? (gap ? ' ' : ''),
      ),
  );
