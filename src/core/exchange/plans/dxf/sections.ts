import type { Triple } from '../../../geometry/vectors.ts';
import { lengthUnitOfSize, unitNamed, type Unit } from '../../../ifc/units.ts';
import { Refusal } from '../../../operations/operation.ts';
import { Groups, plainText, recordsOf, type DxfRecord } from './records.ts';
import { pointAt } from './shapes.ts';

export interface Block {
  name: string;
  base: Triple;
  /** Its entities are in another drawing. */
  isExternal: boolean;
  records: DxfRecord[];
}

/** Names are without letter case in a DXF, so the maps go by capitals. */
export interface Sections {
  text: string;
  unit: Unit | null;
  layers: Map<string, { name: string; isOff: boolean }>;
  blocks: Map<string, Block>;
  entities: DxfRecord[];
}

/** By $INSUNITS, where 0 means none. The others, such as the light year, suit no site. */
const UNITS: Record<number, string> = {
  1: 'in',
  2: 'ft',
  3: 'mile',
  4: 'mm',
  5: 'cm',
  6: 'm',
  7: 'km',
  10: 'yd',
  14: 'dm',
  21: 'ftUS',
};
const RARE_METRES: Record<number, number> = {
  15: 10,
  16: 100,
  22: 100 / 3937,
  23: 3600 / 3937,
  24: 6_336_000 / 3937,
};

function unitIn({ values }: Groups): Unit | null {
  const at = values.findIndex((value) => value.trim().toUpperCase() === '$INSUNITS');
  const code = at < 0 ? 0 : Number(values[at + 1]);
  return unitNamed(UNITS[code] ?? '') ?? (RARE_METRES[code] ? lengthUnitOfSize(RARE_METRES[code]) : null);
}

/** Throws Refusal. */
export function sectionsOf(text: string): Sections {
  const found: Sections = { text, unit: null, layers: new Map(), blocks: new Map(), entities: [] };
  let [section, block, hasEntities]: [string, Block | null, boolean] = ['', null, false];
  for (const record of recordsOf(text)) {
    const { type } = record;
    if (type === 'SECTION') {
      const groups = new Groups(text, record);
      section = groups.text(2).toUpperCase();
      if (section === 'HEADER') found.unit = unitIn(groups);
    } else if (type === 'ENDSEC' || type === 'EOF') {
      hasEntities ||= section === 'ENTITIES';
      section = '';
    } else if (section === 'ENTITIES') found.entities.push(record);
    else if (section === 'TABLES' && type === 'LAYER') {
      const groups = new Groups(text, record);
      const name = plainText(groups.text(2));
      found.layers.set(name.toUpperCase(), {
        name,
        isOff: groups.number(62) < 0 || (groups.number(70) & 1) !== 0,
      });
    } else if (section === 'BLOCKS' && type === 'BLOCK') {
      const groups = new Groups(text, record);
      block = {
        name: groups.text(2),
        base: pointAt(groups, 10),
        isExternal: (groups.number(70) & 4) !== 0,
        records: [],
      };
      found.blocks.set(block.name.toUpperCase(), block);
    } else if (type === 'ENDBLK') block = null;
    else if (section === 'BLOCKS') block?.records.push(record);
  }
  // The last ENDSEC counts even where no EOF follows it.
  if (!hasEntities && !(section === 'ENTITIES' && /\bENDSEC\s*0?\s*$/.test(text.slice(-100))))
    throw new Refusal(
      'It ends before its ENTITIES section does, so it was cut short. Save or copy it again.',
    );
  return found;
}
