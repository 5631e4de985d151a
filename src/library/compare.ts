// The library's functions that hold models against each other. Each rejects with UnreadableFileError or Refusal.
import type { Change } from '../core/changes/change.ts';
import { gainedIn, type NewFinding } from '../core/changes/report.ts';
import { runChange } from '../core/changes/run.ts';
import { contextOf } from '../core/checks/check.ts';
import type { FrameName } from '../core/compare/common-frame.ts';
import { compareModels, type Comparison } from '../core/compare/compare.ts';
import { federateModels, type Federated as Judged } from '../core/compare/federate.ts';
import { openIfc, saveIfc } from '../core/ifc/open.ts';
import { Refusal } from '../core/operations/operation.ts';
import { UnreadableFileError } from '../core/step/errors.ts';

export interface Compared extends Comparison {
  /** What would line the second file up, in words; null if nothing is called for, or nothing would. */
  remedy: string | null;
  /** With `align` and a remedy: the second file lined up, the change that did it, and what that brought. */
  bytes?: Uint8Array;
  change?: Change;
  newFindings?: NewFinding[];
}

/**
 * Says whether two files line up, why not, and which elements moved, as `ifc-lab compare --json` does.
 *
 * They are compared on the map if both are on one, unless `frame` says otherwise. With `align`, the result has the
 * `bytes` of a second file that lines up, if there is a `remedy`. A remedy that would add an error is refused.
 *
 * @example
 * const { fit, gap, bytes } = await compare(architecture, structure, { align: true });
 */
export async function compare(
  first: Uint8Array,
  second: Uint8Array,
  { frame, align = false }: { frame?: FrameName; align?: boolean } = {},
): Promise<Compared> {
  if (![undefined, 'map', 'project'].includes(frame))
    throw new Refusal('The frame must be “map” or “project”.');
  const [reference, other] = [await contextOf(openIfc(first)), await contextOf(openIfc(second))];
  const { comparison, remedies } = compareModels(reference, other, frame);
  if (frame === 'map' && comparison.frame !== 'map')
    throw new Refusal(`The files can only be compared in ${comparison.frameDescription}.`);
  const remedy = remedies.find(({ candidate }) => candidate === undefined);
  const report = { ...comparison, remedy: remedy?.label ?? null };
  if (!align || !remedy) return report;
  const { patches, change, judge } = await runChange(other, { kind: 'align', options: remedy.alignment });
  return { ...report, bytes: saveIfc(other.file, patches), change, newFindings: gainedIn(judge()) };
}

export interface Federated extends Judged {
  unreadable: { file: string; cause: string }[];
}

/**
 * Holds each model against all the others, and says which line up, as `ifc-lab federate --json` does.
 *
 * A file without a name is called by its place in the list, from "1". One that cannot be read is listed in
 * `unreadable` and does not stop the others, unless it is the first.
 *
 * @example
 * const { models } = await federate([{ name: 'a.ifc', bytes: a }, { name: 'b.ifc', bytes: b }]);
 * const apart = models.filter(({ verdict }) => verdict === 'apart');
 */
export async function federate(
  files: readonly (Uint8Array | { name: string; bytes: Uint8Array })[],
): Promise<Federated> {
  const [first, ...others] = files.map((file, index) =>
    'bytes' in file ? file : { name: String(index + 1), bytes: file },
  );
  if (!first) throw new Refusal('There is no file to federate.');
  const opened = [{ file: first.name, side: await contextOf(openIfc(first.bytes)) }];
  const unreadable: Federated['unreadable'] = [];
  for (const { name, bytes } of others) {
    try {
      opened.push({ file: name, side: await contextOf(openIfc(bytes)) });
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) throw error;
      unreadable.push({ file: name, cause: error.message });
    }
  }
  return { ...federateModels(opened), unreadable };
}
