// dxf-parser drops the object coordinate system of circles and texts, and passes over unknown entities in silence, so this reads the groups itself.
import { MathUtils, Matrix4 } from 'three';
import { product } from '../../../geometry/matrices.ts';
import { Refusal } from '../../../operations/operation.ts';
import { formatCount, formatMetres } from '../../../text/wording.ts';
import { MAX_PLAN_VERTICES, PlanWriter, STROKE_FIELDS, TooManyVertices, type Plan } from '../plan.ts';
import { dxfTextOf, Groups, plainText, type DxfRecord } from './records.ts';
import { sectionsOf, type Block, type Sections } from './sections.ts';
import { movedStroke, objectFrameOf, pointAt, SHAPES, type Shape } from './shapes.ts';

export const MAX_BLOCK_DEPTH = 16;
/** Counting each copy that a block makes. A small file can multiply itself past any memory. */
export const MAX_DXF_ENTITIES = 2_000_000;
/** How far a chord may stand off its curve, in metres. The later ones are for a drawing with too many curves. */
const TOLERANCES = [0.002, 0.05, 1000];

interface Insertion {
  block: Block;
  /** From the block's coordinates, for one copy of an array. */
  frameOf: (column: number, row: number) => Matrix4;
  columns: number;
  rows: number;
}

type Item = { layer: string } & (Shape | Insertion | { leftOut: string });

function insertionOf(groups: Groups, { blocks }: Sections): Insertion | string {
  const name = groups.text(2);
  const block = blocks.get(name.toUpperCase());
  if (!block || (block.isExternal && block.records.length === 0))
    return `INSERT of the ${block ? 'external drawing' : 'missing block'} “${plainText(name).slice(0, 60)}”`;
  const turned = new Matrix4()
    .makeRotationZ(MathUtils.degToRad(groups.number(50)))
    .setPosition(...pointAt(groups, 10));
  const outer = product(objectFrameOf(groups) ?? new Matrix4(), turned);
  const [x, y, z] = block.base;
  const inner = new Matrix4()
    .makeScale(groups.number(41, 1), groups.number(42, 1), groups.number(43, 1))
    .multiply(new Matrix4().makeTranslation(-x, -y, -z));
  const [across, along] = [groups.number(44), groups.number(45)];
  return {
    block,
    frameOf: (column, row) =>
      new Matrix4()
        .makeTranslation(column * across, row * along, 0)
        .premultiply(outer)
        .multiply(inner),
    columns: Math.max(1, groups.number(70) || 1),
    rows: Math.max(1, groups.number(71) || 1),
  };
}

/** An attribute's definition is only a prompt, unless it is constant, and an attribute may be meant not to show. */
const isSilent = (type: string, groups: Groups): boolean =>
  (type === 'ATTDEF' && (groups.number(70) & 3) !== 2) ||
  (type === 'ATTRIB' && (groups.number(70) & 1) !== 0);

function* itemsOf(records: readonly DxfRecord[], sections: Sections, tolerance: number): Generator<Item> {
  const { text, layers } = sections;
  for (let at = 0; at < records.length; at++) {
    const { type } = records[at]!;
    const groups = new Groups(text, records[at]!);
    const followers: Groups[] = [];
    while (records[at + 1]?.type === 'VERTEX') followers.push(new Groups(text, records[++at]!));
    if (type === 'SEQEND' || type === 'VIEWPORT' || isSilent(type, groups)) continue;
    const written = plainText(groups.text(8)) || '0';
    const key = written.toUpperCase();
    if (!layers.has(key)) layers.set(key, { name: written, isOff: false });
    const layer = layers.get(key)!.name;
    const made =
      groups.number(67) === 1
        ? 'in paper space'
        : groups.number(60) === 1
          ? 'marked invisible'
          : type === 'INSERT'
            ? insertionOf(groups, sections)
            : (SHAPES.get(type)?.({ groups, followers, tolerance }) ?? type);
    if (typeof made === 'string') yield { layer, leftOut: made };
    else if (!('label' in made) || made.label?.trim()) yield { layer, ...made };
  }
}

class Drafter {
  readonly writer = new PlanWriter();
  private drawn = 0;
  private readonly open = new Set<Block>();
  /** By block, and by the power of two that it is enlarged by, since a larger copy needs finer curves. */
  private readonly known = new Map<Block, Map<number, Item[]>>();

  constructor(
    private readonly sections: Sections,
    private readonly tolerance: number,
  ) {}

  draw(items: Iterable<Item>, frame: Matrix4 | null, parentLayer: string): void {
    for (const item of items) {
      this.count();
      // What is on layer 0 of a block takes the layer that the block is put on.
      const layer = item.layer === '0' ? parentLayer : item.layer;
      if ('leftOut' in item) this.writer.leaveOut(item.leftOut);
      else if ('block' in item) this.insert(item, frame, layer);
      else {
        const stroke = movedStroke(item.stroke, frame);
        this.writer.add(layer, stroke, item.label);
      }
    }
  }

  private count(): void {
    if (++this.drawn > MAX_DXF_ENTITIES)
      throw new Refusal(
        `With the copies that its blocks make, it has over ${formatCount(MAX_DXF_ENTITIES)} entities, which is the limit for a plan. Save only the layers or the area that you need.`,
      );
  }

  private insert({ block, frameOf, columns, rows }: Insertion, outer: Matrix4 | null, layer: string): void {
    if (this.open.has(block))
      return this.writer.leaveOut(`INSERT of “${plainText(block.name).slice(0, 60)}” within itself`);
    if (this.open.size >= MAX_BLOCK_DEPTH)
      return this.writer.leaveOut(`INSERT nested more than ${MAX_BLOCK_DEPTH} deep`);
    this.open.add(block);
    for (let copy = 0; copy < columns * rows; copy++) {
      if (copy > 0) this.count();
      const frame = frameOf(copy % columns, Math.floor(copy / columns));
      if (outer) frame.premultiply(outer);
      this.draw(this.itemsIn(block, frame.getMaxScaleOnAxis()), frame, layer);
    }
    this.open.delete(block);
  }

  private itemsIn(block: Block, scale: number): Item[] {
    const power = MathUtils.clamp(Math.ceil(Math.log2(scale)) || 0, -20, 20);
    const sizes = this.known.get(block) ?? new Map<number, Item[]>();
    let items = sizes.get(power);
    if (!items) {
      items = [];
      let fields = 0;
      for (const item of itemsOf(block.records, this.sections, this.tolerance / 2 ** power)) {
        items.push(item);
        if ('stroke' in item && (fields += item.stroke.length) > STROKE_FIELDS * MAX_PLAN_VERTICES)
          throw new TooManyVertices();
      }
      this.known.set(block, sizes.set(power, items));
    }
    return items;
  }
}

/** Throws Refusal. */
export function readDxf(bytes: Uint8Array): Plan {
  const sections = sectionsOf(dxfTextOf(bytes));
  const { unit, layers, entities } = sections;
  // $INSUNITS is often left at a template's millimetres or inches in a drawing whose numbers are metres.
  const size = Math.max(unit?.size ?? 1, 0.1);
  for (const metres of TOLERANCES) {
    const drafter = new Drafter(sections, metres / size);
    try {
      drafter.draw(itemsOf(entities, sections, metres / size), null, '0');
    } catch (error) {
      if (error instanceof TooManyVertices) continue;
      throw error;
    }
    if (metres > TOLERANCES[0]!)
      drafter.writer.notes.add(
        `It has so many curves that they are drawn coarsely: ${metres < 1 ? `up to ${formatMetres(metres)} off` : 'with 12 sides to a circle'}.`,
      );
    return drafter.writer.finish(
      { format: 'DXF', crs: null, unit },
      (name) => layers.get(name.toUpperCase())?.isOff ?? false,
    );
  }
  throw new TooManyVertices();
}
