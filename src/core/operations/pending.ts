import { isRemoval, PatchedSource, type Patch } from '../step/patch.ts';
import { decodeText } from '../step/strings.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { withoutOrphans } from './orphans.ts';

export interface DiffLine {
  id: number;
  /** In the original file; null for an added entity. */
  line: number | null;
  before: string | null;
  /** Null for a removed entity. */
  after: string | null;
}

/** Later patches on top of earlier ones, less what that makes pointless: unchanged lines and abandoned entities. */
export function mergePatches(
  { step, model }: IfcFile,
  earlier: readonly Patch[],
  later: readonly Patch[],
): Patch[] {
  const isUnchanged = ({ id, bytes }: Patch): boolean => {
    const original = step.typeOf(id) === undefined ? null : step.statement(id);
    return original?.length === bytes.length && original.every((byte, at) => byte === bytes[at]);
  };
  return withoutOrphans(model, [...earlier, ...later]).filter((patch) => !isUnchanged(patch));
}

/** The patches of a model that was made from its file's own with `withPatches`. */
export const pendingIn = ({ source }: Model): Patch[] =>
  source instanceof PatchedSource ? [...source.patches.values()] : [];

export function diffOf({ step }: IfcFile, patches: readonly Patch[]): DiffLine[] {
  const lines = patches.map((patch) => {
    const { id } = patch;
    const line = step.lineOf(id);
    return {
      id,
      line,
      before: line === null ? null : decodeText(step.statement(id)),
      after: isRemoval(patch) ? null : decodeText(patch.bytes),
    };
  });
  return lines.sort((a, b) => (a.line ?? 2 ** 53) - (b.line ?? 2 ** 53) || a.id - b.id);
}
