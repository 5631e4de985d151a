import type { Kind } from '../step/signatures.ts';
import { interned } from '../step/strings.ts';
import { IFC2X3, IFC4, IFC4X3 } from './generated/schema.ts';

const KIND_MARKS: Record<string, Kind[]> = {
  '#': ['reference'],
  '=': ['number'],
  "'": ['text'],
  '(': ['list'],
  '[': ['list', 'list with text'],
};
const nameOf = (attribute: string): string => attribute.replace(/\W+$/, '');

const tables = { IFC2X3, IFC4, IFC4X3 };

export type SchemaName = keyof typeof tables;

export interface EntityType {
  /** As the standard spells it: IfcWall. */
  name: string;
  /** Its own name and those of all its supertypes. */
  lineage: ReadonlySet<string>;
  attributes: readonly string[];
  indexOf: ReadonlyMap<string, number>;
  optional: ReadonlySet<string>;
  /** What each attribute may be; empty where anything goes. */
  kinds: readonly (readonly Kind[])[];
}

/** Names, inheritance and attribute order. Entries are parsed when first used, to keep start-up short. */
export class Schema {
  private readonly lines = new Map<string, string>();
  private readonly types = new Map<string, EntityType>();

  constructor(readonly name: SchemaName) {
    for (const line of tables[name].split('\n'))
      this.lines.set(line.slice(0, line.indexOf(' ')).toUpperCase(), line);
  }

  /** By the name in capitals. */
  type(key: string): EntityType | undefined {
    const known = this.types.get(key);
    const line = known ? undefined : this.lines.get(key);
    if (line === undefined) return known;
    const [name = '', parentName = '', ...own] = line.split(' ').map(interned);
    const parent = this.type(parentName.toUpperCase());
    const attributes = [...(parent?.attributes ?? []), ...own.map(nameOf)];
    const optional = own.filter((attribute) => attribute.endsWith('?')).map(nameOf);
    const type: EntityType = {
      name,
      lineage: new Set([name, ...(parent?.lineage ?? [])]),
      attributes,
      indexOf: new Map(attributes.map((attribute, index) => [attribute, index])),
      kinds: [
        ...(parent?.kinds ?? []),
        ...own.map((attribute) => KIND_MARKS[attribute.charAt(nameOf(attribute).length)] ?? []),
      ],
      optional: new Set([...(parent?.optional ?? []), ...optional]),
    };
    this.types.set(key, type);
    return type;
  }
}

const schemas = new Map<SchemaName, Schema>();

export function schemaNamed(name: SchemaName): Schema {
  const schema = schemas.get(name) ?? new Schema(name);
  schemas.set(name, schema);
  return schema;
}

/** The schema to read a FILE_SCHEMA identifier with: drafts and release candidates get the nearest one. */
export function schemaFamilyOf(identifier: string): SchemaName | null {
  const name = identifier.trim().toUpperCase();
  if (/^IFC4[X._]?[1-9]/.test(name)) return 'IFC4X3';
  if (/^IFC(4|2X4)/.test(name)) return 'IFC4';
  return name.startsWith('IFC2X') ? 'IFC2X3' : null;
}

/** Whether files of this identifier have exactly the attributes that our tables have. */
export const isFinalSchema = (identifier: string): boolean =>
  /^(IFC2X3(_TC1)?|IFC4(_?ADD2(_?TC1)?)?|IFC4X3_ADD2)$/i.test(identifier.trim());

/** Those that were never released, or have been withdrawn. IFC4X3's earlier releases are neither that nor final. */
export const isDraftSchema = (identifier: string): boolean =>
  identifier !== '' &&
  !isFinalSchema(identifier) &&
  !/^(IFC2X3_FINAL|IFC4_?ADD1|IFC4X3(_(ADD|TC)\d)*)$/i.test(identifier.trim());
