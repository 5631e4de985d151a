import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as webIfc from 'web-ifc';

const SCHEMAS = ['IFC2X3', 'IFC4', 'IFC4X3'] as const;

interface Declaration {
  name: string;
  parent: string;
  /** Attribute name → its TypeScript type in web-ifc. */
  types: Map<string, string>;
  /** For a simple type, what its `value` is. */
  value: string | undefined;
}

function declarations(schema: string): Declaration[] {
  const folder = dirname(createRequire(import.meta.url).resolve('web-ifc'));
  const source = readFileSync(join(folder, 'ifc-schema.d.ts'), 'utf8');
  const start = source.indexOf(`namespace ${schema} {`);
  const body = source.slice(start, source.indexOf('\n}', start));
  return [...body.matchAll(/class (\w+)(?: extends (\w+))? \{([^}]*)\}/g)].map(
    ([, name = '', parent = '', members = '']) => ({
      name,
      parent,
      value: parent === 'NumberHandle' ? 'number' : /^\s+value: (.*);$/m.exec(members)?.[1],
      types: new Map(
        [...members.matchAll(/^\s+(\w+): (.*);$/gm)].map(([, key = '', type = '']) => [key, type]),
      ),
    }),
  );
}

/** Names in file order, which only web-ifc's writer knows. A derived attribute (`*` in a file) has none. */
function attributeNames(schemaIndex: number, entity: string): string[] {
  const code = (webIfc as Record<string, unknown>)[entity.toUpperCase()];
  const writers = (webIfc.ToRawLineData as Record<number, Record<number, () => unknown>>)[schemaIndex + 1];
  const source = writers?.[Number(code)]?.toString();
  if (source === undefined) throw new Error(`web-ifc has no writer for ${entity}.`);
  const items = [''];
  let depth = 0;
  for (const character of source.slice(source.indexOf('[') + 1, source.lastIndexOf(']'))) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth--;
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.filter((item) => item.trim() !== '').map((item) => /\bi\.(\w+)/.exec(item)?.[1] ?? '*');
}

/** `#` for a reference, `=` a number, `'` a text, `(` a list without text, `[` any list; nothing where unsure. */
function kindMark(type: string, declared: Map<string, Declaration>): string {
  const bare = type.replace(' | null', '');
  const name = /^\(?(?:Handle<\w+> \| )?(\w+)\)?(?:\[\])*$/.exec(bare)?.[1] ?? '';
  const { parent = '', value } = declared.get(name) ?? {};
  const mark = parent.startsWith('Ifc')
    ? '#'
    : name === 'number' || value === 'number'
      ? '='
      : value === 'string' && name !== 'IfcBinary'
        ? "'"
        : '';
  return bare.endsWith('[]') ? (mark === '#' || mark === '=' ? '(' : '[') : mark;
}

/** web-ifc declares an ARRAY of numbers as one number. */
const ARRAYS = /^IfcMaterial(Layer|Profile)WithOffsets\.OffsetValues$/;

/** One line an entity: its name, its supertype, then the attributes it adds, with their kinds; `?` marks an optional one. */
function schemaText(schema: string, index: number): string {
  const declared = new Map(declarations(schema).map((declaration) => [declaration.name, declaration]));
  const entities = [...declared.values()].filter(({ parent }) => parent.startsWith('Ifc'));
  const counts = new Map(entities.map(({ name }) => [name, attributeNames(index, name).length]));
  const lines = entities.map(({ name, parent, types }) => {
    const own = attributeNames(index, name).slice(counts.get(parent) ?? 0);
    const marked = own.map(
      (key) =>
        `${key}${ARRAYS.test(`${name}.${key}`) ? '(' : kindMark(types.get(key) ?? '', declared)}${types.get(key)?.endsWith('| null') ? '?' : ''}`,
    );
    return [name, counts.has(parent) ? parent : '', ...marked].join(' ');
  });
  return lines.join('\n');
}

/** Entity names, inheritance and attribute names of the three schemas, taken from web-ifc. */
export function schemaModule(): string {
  return SCHEMAS.map(
    (schema, index) => `export const ${schema}: string = ${JSON.stringify(schemaText(schema, index))};\n`,
  ).join('');
}
