import { PatchedSource, type Patch } from '../step/patch.ts';
import { collectReachable } from '../step/references.ts';
import { decodeText } from '../step/strings.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';

export interface DiffLine {
  id: number;
  /** In the original file; null for an added entity. */
  line: number | null;
  before: string | null;
  after: string;
}

/** Nothing refers to these, and yet they count. */
const FREE_STANDING = /^IFC(WELLKNOWNTEXT|MAPCONVERSION\w*|RIGIDOPERATION|REL\w+|STYLEDITEM|INDEXED\w+MAP)$/;

/** Later patches on top of earlier ones, less what that makes pointless: unchanged lines and abandoned new entities. */
export function mergePatches({ step }: IfcFile, earlier: readonly Patch[], later: readonly Patch[]): Patch[] {
  const source = new PatchedSource(step, [...earlier, ...later]);
  const isNew = (id: number): boolean => step.typeOf(id) === undefined;
  const isUnchanged = ({ id, bytes }: Patch): boolean => {
    const original = step.statement(id);
    return original.length === bytes.length && original.every((byte, at) => byte === bytes[at]);
  };
  const patches = [...source.patches.values()].filter((patch) => isNew(patch.id) || !isUnchanged(patch));
  const roots = patches.filter(({ id, type }) => !isNew(id) || FREE_STANDING.test(type)).map(({ id }) => id);
  const used = collectReachable(source, roots, new Set(), (id) => source.patches.has(id));
  return patches.filter(({ id }) => used.has(id));
}

/** The patches of a model that was made from its file's own with `withPatches`. */
export const pendingIn = ({ source }: Model): Patch[] =>
  source instanceof PatchedSource ? [...source.patches.values()] : [];

export function diffOf({ step }: IfcFile, patches: readonly Patch[]): DiffLine[] {
  const lines = patches.map(({ id, bytes }) => {
    const line = step.lineOf(id);
    return {
      id,
      line,
      before: line === null ? null : decodeText(step.statement(id)),
      after: decodeText(bytes),
    };
  });
  return lines.sort((a, b) => (a.line ?? 2 ** 53) - (b.line ?? 2 ** 53) || a.id - b.id);
}
