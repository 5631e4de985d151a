import { reported } from '../../../core/checks/check.ts';
import { commonFrame, type FrameName } from '../../../core/compare/common-frame.ts';
import { comparisonOf, type Comparison } from '../../../core/compare/compare.ts';
import type { Standing } from '../../../core/compare/federate.ts';
import * as federation from '../../../core/compare/federation.ts';
import { gapFromPoints } from '../../../core/compare/gap.ts';
import type { Change } from '../../../core/changes/change.ts';
import { BcfArchive } from '../../../core/exchange/reports/bcf.ts';
import { HtmlReport } from '../../../core/exchange/reports/html.ts';
import type { Snapshot, Subject } from '../../../core/exchange/reports/subject.ts';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { Refusal } from '../../../core/operations/operation.ts';
import { withoutBidi } from '../../../core/text/markup.ts';
import type { Document } from '../document.ts';
import { previewOf, type Preview } from '../preview.ts';

export const toReference = (document: Document, reference: number, frame: FrameName): number[] | null =>
  federation.toReference(document.other(reference).context, document.context, frame)?.toArray() ?? null;

/** In turn on the reference and on this model, each in its own project coordinates. */
export type MatchedPoints = [Triple, Triple, Triple, Triple];

export interface RemedyView {
  label: string;
  action: string;
  change: Change;
  /** It is one of several places, or not a sure one. */
  isCandidate: boolean;
  /** Null if it is refused. */
  preview: Preview | null;
  refusal: string | null;
}

export interface CompareResult extends Comparison {
  canUseMap: boolean;
  /** Where the model belongs, or may belong, in its own project coordinates. */
  motions: number[][];
  remedies: RemedyView[];
}

/** This model beside the reference of the latest federation. Null if that is not about the model as it now is. */
export async function compare(
  document: Document,
  points: MatchedPoints | null,
): Promise<CompareResult | null> {
  const judged = await document.federating.result?.catch(() => null);
  const index = judged?.models.findIndex(({ context }) => context === document.context) ?? -1;
  if (!judged || index < 0) return null;
  const names = judged.models.map(({ name }) => name);
  const beside = judged.federation.pairOf(index, undefined, names);
  const { sides, frame } = beside.pair;
  const common = points?.map((point, at) => transformPoint(frame.matrices[at % 2]!, point));
  const { comparison, motions, remedies } = comparisonOf(
    beside,
    common && gapFromPoints(common as MatchedPoints),
  );
  const views: RemedyView[] = [];
  for (const { label, action, alignment, candidate } of remedies) {
    const change = {
      kind: 'align',
      options: { ...alignment, reference: names[judged.federation.reference]! },
    } as const;
    const view = { label, action, change, isCandidate: candidate !== undefined };
    try {
      views.push({ ...view, preview: previewOf(document, await document.try(change)), refusal: null });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      views.push({ ...view, preview: null, refusal: error.message });
    }
  }
  return { ...comparison, canUseMap: commonFrame(...sides).name === 'map', motions, remedies: views };
}

export interface ReportEntry {
  serial: number;
  standing: Standing | null;
  snapshots: (Snapshot | null)[];
}

/** Asked of the reference, about the models listed. */
export function report(
  document: Document,
  format: 'html' | 'bcf' | 'json',
  models: ReportEntry[],
): Uint8Array | string {
  const subjects = models.map(({ serial, standing: own, snapshots }): Subject => {
    const other = document.other(serial);
    const { name, context } = other;
    const findings = other.check().map((finding) => reported(context.model, name, finding));
    return { name, context, findings, snapshots, standing: own ?? undefined };
  });
  if (format === 'json')
    return withoutBidi(JSON.stringify({ findings: subjects.flatMap(({ findings }) => findings) }, null, 2));
  const writer = format === 'html' ? new HtmlReport() : new BcfArchive();
  for (const subject of subjects) writer.add(subject);
  return writer.finish();
}
