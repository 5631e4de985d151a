import { fixOfFinding } from '../../../core/changes/kinds/fix.ts';
import type { Finding } from '../../../core/checks/check.ts';
import type { Context } from '../../../core/checks/rule.ts';
import { distanceBetween, type LonLat } from '../../../core/map/crs/crs.ts';
import {
  describeLanding,
  landingOf,
  SITE_TOLERANCE_METRES,
  type LandingInWords,
} from '../../../core/map/landing.ts';
import { changedProducts } from '../changed-products.ts';
import type { Document, Revision } from '../document.ts';
import { findingKey } from '../finding-key.ts';
import { pictureOf, type Picture } from '../fix-preview.ts';
import { previewOf, type Preview } from '../preview.ts';

function findingWith(document: Document, key: string): Finding {
  const isMeant = (candidate: Finding): boolean => findingKey(candidate) === key;
  const finding = document.checkQuickly().find(isMeant) ?? document.check().find(isMeant);
  if (!finding) throw new Error('An earlier change has changed or removed that finding.');
  return finding;
}

export const applyFix = (document: Document, key: string, fixIndex: number): Promise<Revision> =>
  document.make(fixOfFinding(document.context.model, findingWith(document, key), fixIndex));

export interface FixPreview extends Preview {
  /** Both null if no picture would show a difference. */
  before: Picture | null;
  after: Picture | null;
  /** Null if the fix has nothing to do with where on Earth the model is. */
  landing: LandingInWords | null;
  /** The errors and warnings that the file would have. */
  remaining: Pick<Finding, 'severity' | 'summary'>[];
  /** How many elements it moves or reshapes within the project. */
  elementCount: number;
}

const placeOf = (context: Context): LonLat | null =>
  context.georeference && landingOf(context, context.georeference.operation.entity).lonLat;

export async function previewFix(document: Document, key: string, fixIndex: number): Promise<FixPreview> {
  const [finding, { context }] = [findingWith(document, key), document];
  const run = await document.try(fixOfFinding(context.model, finding, fixIndex));
  const next = run.after;
  const [from, to] = [context, next].map(placeOf);
  const movesFar = from && to ? distanceBetween(from, to) > SITE_TOLERANCE_METRES : from !== to;
  const [before = null, after = null] = [context, next].map((state) => pictureOf(state, finding, movesFar));
  const stays =
    from && to
      ? distanceBetween(from, to) < 0.01
      : describeLanding(context).text === describeLanding(next).text;
  return {
    ...(JSON.stringify(before) === JSON.stringify(after) ? { before: null, after: null } : { before, after }),
    ...previewOf(document, run),
    landing:
      stays && finding.category !== 'map'
        ? null
        : describeLanding(next, undefined, stays ? 'stays' : 'will land'),
    remaining: run
      .findings()
      .filter(({ severity }) => severity !== 'info')
      .map(({ severity, summary }) => ({ severity, summary })),
    elementCount: changedProducts(context.model, next.model, run.own).length,
  };
}
