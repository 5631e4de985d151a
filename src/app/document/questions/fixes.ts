import { runChecks, type Finding } from '../../../core/checks/check.ts';
import type { Context, Fix } from '../../../core/checks/rule.ts';
import { distanceBetween, type LonLat } from '../../../core/map/crs/crs.ts';
import {
  describeLanding,
  landingOf,
  SITE_TOLERANCE_METRES,
  type LandingInWords,
} from '../../../core/map/landing.ts';
import type { DiffLine } from '../../../core/operations/pending.ts';
import type { Document, Revision } from '../document.ts';
import { findingKey } from '../finding-key.ts';
import { pictureOf, type Picture } from '../fix-preview.ts';

function fixOf(document: Document, key: string, fixIndex: number): { finding: Finding; fix: Fix } {
  const isMeant = (candidate: Finding): boolean => findingKey(candidate) === key;
  const finding = document.checkQuickly().find(isMeant) ?? document.check().find(isMeant);
  const fix = finding?.fixes[fixIndex];
  if (!finding || !fix) throw new Error('An earlier edit has changed or removed that finding.');
  return { finding, fix };
}

export const applyFix = (document: Document, key: string, fixIndex: number): Promise<Revision> =>
  document.perform(fixOf(document, key, fixIndex).fix);

export interface FixPreview {
  /** Both null if no picture would show a difference. */
  before: Picture | null;
  after: Picture | null;
  landing: LandingInWords;
  /** The findings that the file would have. */
  remaining: (Pick<Finding, 'severity' | 'summary'> & { isNew: boolean })[];
  diff: DiffLine[];
}

const placeOf = (context: Context): LonLat | null =>
  context.georeference && landingOf(context, context.georeference.operation.entity).lonLat;

export async function previewFix(document: Document, key: string, fixIndex: number): Promise<FixPreview> {
  const { finding, fix } = fixOf(document, key, fixIndex);
  const [context, findings] = [document.context, document.check()];
  const { after: next, diff } = await document.preview(fix);
  const [from, to] = [context, next].map(placeOf);
  const movesFar = from && to ? distanceBetween(from, to) > SITE_TOLERANCE_METRES : from !== to;
  const [before = null, after = null] = [context, next].map((state) => pictureOf(state, finding, movesFar));
  const stays =
    from && to
      ? distanceBetween(from, to) < 0.01
      : describeLanding(context).text === describeLanding(next).text;
  return {
    ...(JSON.stringify(before) === JSON.stringify(after) ? { before: null, after: null } : { before, after }),
    landing: describeLanding(next, undefined, stays ? 'stays' : 'will land'),
    remaining: runChecks(next).map(({ rule, severity, summary }) => ({
      severity,
      summary,
      isNew: !findings.some((earlier) => earlier.rule === rule && earlier.severity === severity),
    })),
    diff: diff.filter((line) => line.before !== line.after),
  };
}
