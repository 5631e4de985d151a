import { reported } from '../../../core/checks/check.ts';
import { BcfArchive } from '../../../core/exchange/reports/bcf.ts';
import { HtmlReport } from '../../../core/exchange/reports/html.ts';
import type { Snapshot, Subject } from '../../../core/exchange/reports/subject.ts';
import { commonFrame, type FrameName } from '../../../core/compare/common-frame.ts';
import { compareModels, type ComparedModels, type Comparison } from '../../../core/compare/compare.ts';
import * as federate from '../../../core/compare/federate.ts';
import { gapFromPoints } from '../../../core/compare/gap.ts';
import { BY_ROLE } from '../../../core/compare/naming.ts';
import { inverseOf, product, transformPoint } from '../../../core/geometry/matrices.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { perform, Refusal } from '../../../core/operations/operation.ts';
import { diffOf, type DiffLine } from '../../../core/operations/pending.ts';
import { withoutBidi } from '../../../core/text/markup.ts';
import type { Document, Revision } from '../document.ts';

const MAX_DIFF_LINES = 20;

export const toReference = (document: Document, reference: number, frame: FrameName): number[] | null =>
  federate.toReference(document.other(reference).context, document.context, frame)?.toArray() ?? null;

export function standing(document: Document, reference: number, frame: FrameName): federate.Standing {
  const first = document.other(reference);
  return first === document
    ? federate.AS_REFERENCE
    : federate.standingOf(first.context, document.context, frame);
}

export interface CompareRequest {
  reference: number;
  frame: FrameName;
  /** In turn on the reference and on this model, each in its own project coordinates. */
  points: [Triple, Triple, Triple, Triple] | null;
}

export interface CompareResult extends Comparison {
  canUseMap: boolean;
  /** `motion` is what the model would seem to do, in its own project coordinates. */
  remedies: {
    label: string;
    action: string;
    motion: number[] | null;
    diff: DiffLine[];
    diffLength: number;
    refusal: string | null;
  }[];
}

function compared(document: Document, { reference, frame, points }: CompareRequest): ComparedModels {
  const sides = [document.other(reference).context, document.context] as const;
  const { matrices } = commonFrame(...sides, frame);
  const common = points?.map((point, index) =>
    transformPoint(matrices[index % 2]!, point),
  ) as CompareRequest['points'];
  return compareModels(...sides, frame, common ? gapFromPoints(common) : undefined, BY_ROLE);
}

export function compare(document: Document, request: CompareRequest): CompareResult {
  const { comparison, pair, gap, remedies } = compared(document, request);
  const toCommon = pair.frame.matrices[1];
  const [back, undo] = [inverseOf(toCommon), gap && inverseOf(gap.matrix)];
  return {
    ...comparison,
    canUseMap: commonFrame(...pair.sides).name === 'map',
    remedies: remedies.map((remedy) => {
      const { label, action, closesGap } = remedy;
      const motion = closesGap && back && undo ? product(back, undo).multiply(toCommon).toArray() : null;
      try {
        const { patches } = perform(document.context.model, remedy);
        const diff = diffOf(document.file, patches).slice(0, MAX_DIFF_LINES);
        return { label, action, motion, diff, diffLength: patches.length, refusal: null };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { label, action, motion: null, diff: [], diffLength: 0, refusal: error.message };
      }
    }),
  };
}

export function applyRemedy(document: Document, request: CompareRequest, action: string): Promise<Revision> {
  const remedy = compared(document, request).remedies.find((candidate) => candidate.action === action);
  if (!remedy) throw new Error('An earlier edit has made that remedy needless.');
  return document.make({
    kind: 'align',
    options: { ...remedy.alignment, reference: document.other(request.reference).name },
  });
}

export interface ReportEntry {
  serial: number;
  standing: federate.Standing | null;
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
