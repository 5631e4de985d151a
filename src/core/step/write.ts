import { escapeString } from './strings.ts';
import { Enumeration, Reference, Typed, Verbatim, type StepValue } from './values.ts';

/** The shortest spelling that reads back as the same number, with the point that a real must have. */
function writeReal(value: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`${value} cannot be written to a STEP file.`);
  const [mantissa = '', exponent] = String(value).split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.'}${exponent ? `E${Number(exponent)}` : ''}`;
}

export function writeValue(value: StepValue): string {
  if (value === null) return '$';
  if (typeof value === 'number') return writeReal(value);
  if (typeof value === 'string') return `'${escapeString(value)}'`;
  if (value instanceof Reference) return `#${value.id}`;
  if (value instanceof Enumeration) return `.${value.name}.`;
  if (value instanceof Typed) return `${value.type.toUpperCase()}(${writeValue(value.value)})`;
  if (value instanceof Verbatim) return value.text;
  return `(${value.map(writeValue).join(',')})`;
}

export function writeStatement(id: number, type: string, values: StepValue[]): string {
  return `#${id}=${type.toUpperCase()}${writeValue(values)};`;
}

/** The view definitions that buildingSMART's Validation Service knows, by the schema that they belong to. */
function viewOf(schema: string): string {
  if (/^IFC4X[1-9]/i.test(schema)) return 'Alignment-basedView';
  return /^IFC4/i.test(schema) ? 'ReferenceView_V1.2' : 'CoordinationView_V2.0';
}

export const APPLICATION = 'IFC Transform Lab';
/** As in package.json, which a test holds it to. */
const VERSION = '0.1.0';

/**
 * What goes before and after the entities of a whole file, as buildingSMART's header policy has it. It names no person,
 * and its date is fixed, so that the same input gives the same bytes.
 */
export function envelope(schema: string, application = APPLICATION): [string, string] {
  const system = `${APPLICATION} - ${application} - ${VERSION}`;
  const head = [
    'ISO-10303-21;',
    'HEADER;',
    `FILE_DESCRIPTION(('ViewDefinition [${viewOf(schema)}]'),'2;1');`,
    `FILE_NAME${writeValue(['', '1970-01-01T00:00:00', [''], [''], `${APPLICATION} ${VERSION}`, system, ''])};`,
    `FILE_SCHEMA${writeValue([[schema]])};`,
    'ENDSEC;',
    'DATA;',
  ];
  return [`${head.join('\n')}\n`, 'ENDSEC;\nEND-ISO-10303-21;\n'];
}
