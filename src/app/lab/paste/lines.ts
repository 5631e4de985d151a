// Lines reach the clipboard from editors, terminals and grep, seldom cut at the ends of statements.

export interface Lines {
  /** Statements only, on the lines that they were pasted on. */
  text: string;
  /** What was done to get there, for the user. */
  notes: string[];
}

const STATEMENT = /#\d+\s*=/;
/** `111:`, `111-`, `model.ifc:111:` and `   111⇥`, or a file name alone. */
const BEFORE_STATEMENT = /^(?![^#]*\/\*)(?:[^#;]*[:-]|\s*\d+\s)\s*(?=#\d+\s*=)/;
const LINE_NUMBER = /^(?:[^#(]*?[:-])??\s*\d+[:\t-]/;
const WITHOUT_ID =
  /^\s*(\d*)\s*=?\s*(?=IFC(?:CARTESIAN|DIRECTION|AXIS2|MAPCONV|RIGID|OFFSETCURVE|PROJECTEDCRS|CIRCLE|POLYLINE)\w*\s*\()/i;

function withoutPrefixes(lines: string[]): string[] {
  const isNumbered = lines.some((line) => BEFORE_STATEMENT.test(line) && LINE_NUMBER.test(line));
  return lines.map((line) => {
    if (line.trim() === '--') return '';
    return line.replace(BEFORE_STATEMENT.test(line) || !isNumbered ? BEFORE_STATEMENT : LINE_NUMBER, '');
  });
}

/** The id of a first line that has lost its “#”, and perhaps digits with it. */
function idFor(digits: string, text: string): number {
  const ids = (pattern: RegExp): string[] => Array.from(text.matchAll(pattern), ([, id]) => id!);
  const defined = new Set(ids(/#(\d+)\s*=/g));
  const mentioned = [...new Set(ids(/#(\d+)/g))];
  const fitting = mentioned.filter((id) => digits !== '' && !defined.has(id) && id.endsWith(digits));
  if (fitting.length === 1) return Number(fitting[0]);
  return digits !== '' && !mentioned.includes(digits)
    ? Number(digits)
    : mentioned.reduce((most, id) => Math.max(most, Number(id)), 0) + 1;
}

/** Throws if there is no statement at all. */
export function linesOf(pasted: string): Lines {
  const notes: string[] = [];
  let text = withoutPrefixes(pasted.split(/\r\n?|\n/)).join('\n');
  if (/ISO-10303-21;[^]*END-ISO-10303-21;/.test(text)) return { text, notes };

  const [opening, digits = ''] = WITHOUT_ID.exec(text) ?? [];
  if (opening !== undefined) {
    const rest = text.slice(opening.length);
    const id = idFor(
      digits,
      rest.slice(rest.indexOf(';') + 1 || rest.length).concat(digits === '' ? rest : ''),
    );
    text = `${opening.replace(/[^\n]/g, '')}#${id}=${rest}`;
    notes.push(`The first line has lost its number, and is read as #${id}.`);
  }
  const start = text.replace(/\/\*[^]*?\*\//g, (comment) => ' '.repeat(comment.length)).search(STATEMENT);
  if (start < 0) throw new Error('Paste lines such as #1=IFCDIRECTION((1.,0.,0.));');
  const before = text.slice(0, start);
  if (/\S/.test(before.replace(/\/\*[^]*?\*\//g, '')) && !/DATA;/.test(before))
    notes.push('The first line is cut off, and is left out.');
  const statements = text
    .slice(start)
    .replace(/ENDSEC;?\s*(END-ISO-10303-21;?\s*)?$/, '')
    .trimEnd();
  return { text: before.replace(/[^\n]/g, '') + statements + (statements.endsWith(')') ? ';' : ''), notes };
}
