import type { Model } from '../../core/ifc/model.ts';
import { forEachReference } from '../../core/step/references.ts';
import { decodeText } from '../../core/step/strings.ts';

export interface SourceLine {
  id: number;
  /** Null for an entity that an edit has added. */
  line: number | null;
  text: string;
  depth: number;
}

const MAX_LINES = 60;
const MAX_BYTES = 1200;
const MAX_DEPTH = 2;

/** An entity's own text, and under it what it refers to. Empty if the file has no such entity. */
export function sourceLines({ source }: Model, root: number): SourceLine[] {
  const lines = new Map<number, SourceLine>();
  const visit = (id: number, depth: number): void => {
    if (lines.has(id) || lines.size >= MAX_LINES || source.typeOf(id) === undefined) return;
    const bytes = source.statement(id);
    const text =
      bytes.length > MAX_BYTES
        ? `${decodeText(bytes.subarray(0, MAX_BYTES)).replace(/#\d*$/, '')} …`
        : decodeText(bytes);
    lines.set(id, { id, line: source.lineOf(id), text, depth });
    if (depth < MAX_DEPTH && source.typeOf(id) !== 'IFCOWNERHISTORY')
      forEachReference(bytes, (next) => visit(next, depth + 1));
  };
  visit(root, 0);
  return [...lines.values()];
}
