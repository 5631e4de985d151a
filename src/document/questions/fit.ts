import { reported } from '../../checks/check.ts';
import { bcfArchive, bcfTopics } from '../../checks/reports/bcf.ts';
import { commonFrame, type FrameName } from '../../compare/common-frame.ts';
import type { Document } from '../document.ts';

/** From this model's project coordinates to the reference's. */
export function toReference(document: Document, reference: number, frame: FrameName): number[] {
  const [theirs, ours] = commonFrame(document.other(reference).context, document.context, frame).matrices;
  return theirs.clone().invert().multiply(ours).toArray();
}

export function findingsAs(document: Document, format: 'json' | 'bcf'): Uint8Array | string {
  const { model } = document.context;
  const findings = document.check().map((finding) => reported(model, document.name, finding));
  return format === 'json' ? JSON.stringify({ findings }, null, 2) : bcfArchive(bcfTopics(model, findings));
}
