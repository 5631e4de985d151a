import { countOf } from '../text/wording.ts';
import type { FrameName, Side } from './common-frame.ts';
import { comparisonOf } from './compare.ts';
import { finished } from '../ifc/steps.ts';
import { federationOf, type Federation } from './federation.ts';
import type { Verdict } from './fit.ts';
import type { GapSummary } from './gap.ts';
import { BY_ROLE } from './naming.ts';

export type Rank = 'out' | 'unknown' | 'lined-up';

/** How one model of several stands to the reference. Plain data, as `ifc-lab federate --json` prints it. */
export interface Standing {
  /** Among all the models, whichever is the reference. */
  rank: Rank;
  verdict: Verdict | 'reference';
  reason: string;
  /** In metres, between the extents: 0 if they overlap, null if one model has no shapes. */
  separation: number | null;
  gap: GapSummary | null;
  /** Gaps that are about as good, or not sure. No remedy is chosen from them. */
  candidates: GapSummary[];
  /** What takes it to its place, or to each candidate: `Matrix4.elements` in its own project coordinates and unit. */
  motions: number[][];
  frame: FrameName | null;
  /** The kinds of evidence that the verdict rests on. */
  evidence: string[];
  /** Of a model that is in its place: how many of the elements that it shares with the reference are not. */
  moved: number;
  remedy: string | null;
}

/** Beside the reference alone. */
type Beside = Omit<Standing, 'rank'>;

const AS_REFERENCE: Beside = {
  verdict: 'reference',
  reason: 'The others are compared with this model.',
  separation: 0,
  gap: null,
  candidates: [],
  motions: [],
  frame: null,
  evidence: [],
  moved: 0,
  remedy: null,
};

function besideReference(federation: Federation, index: number, names: readonly string[]): Beside {
  if (index === federation.reference) return AS_REFERENCE;
  const { fit, comparison, remedies, changed, motions } = comparisonOf(
    federation.pairOf(index, BY_ROLE, names),
  );
  return {
    verdict: fit.verdict,
    reason: comparison.verdict,
    separation: fit.separation,
    gap: comparison.gap,
    candidates: comparison.candidates,
    motions,
    frame: comparison.frame,
    evidence: [...new Set(fit.evidence.map(({ kind }) => kind))],
    moved: changed,
    remedy: remedies.find(({ candidate }) => candidate === undefined)?.label ?? null,
  };
}

/** A verdict says more than the groups do, but only if the reference is itself to be trusted. */
function rankOf({ groups, out, reference }: Federation, index: number, { verdict }: Beside): Rank {
  if (out.includes(index)) return 'out';
  const [largest = []] = groups.filter(([first]) => !out.includes(first!));
  const isTrusted = !out.includes(reference) && (largest.length === 1 || largest.includes(reference));
  if (isTrusted && verdict !== 'reference')
    return ({ apart: 'out', fits: 'lined-up', unsure: 'unknown' } as const)[verdict];
  return largest.length > 1 && largest.includes(index) ? 'lined-up' : 'unknown';
}

/** Of every model, with a pause after each. */
export function* standingsIn(federation: Federation, names: readonly string[]): Generator<void, Standing[]> {
  const standings: Standing[] = [];
  for (const index of names.keys()) {
    const beside = besideReference(federation, index, names);
    yield void standings.push({ rank: rankOf(federation, index, beside), ...beside });
  }
  const own = standings[federation.reference]!;
  const lined = standings.filter(({ rank }) => rank === 'lined-up');
  const others = countOf(lined.length, 'model');
  if (own.rank === 'out') own.reason = `The reference is the odd one out, beside the ${others} that line up.`;
  if (own.rank === 'unknown' && lined.length > 0)
    own.reason = `Nothing shows where the reference belongs among the ${others} that line up.`;
  // A doubt about georeferencing alone can leave the reference with no model that fits it.
  if (own.rank === 'lined-up' && lined.length === 1) own.rank = 'unknown';
  return standings;
}

/** Plain data, as `ifc-lab federate --json` prints it. */
export interface Federated {
  /** The sets of files that line up with each other, the largest first. Every file is in one. */
  groups: string[][];
  /** Each beside the first file. */
  models: (Standing & { file: string })[];
}

export function federateModels(
  models: readonly { file: string; side: Side }[],
  frame?: FrameName,
): Federated {
  const files = models.map(({ file }) => file);
  const federation = finished(
    federationOf(
      models.map(({ side }) => side),
      0,
      frame,
    ),
  );
  const names = files.map((file) => file.replace(/^.*[/\\]/, ''));
  return {
    groups: federation.groups.map((group) => group.map((index) => files[index]!)),
    models: finished(standingsIn(federation, names)).map((standing, index) => ({
      file: files[index]!,
      ...standing,
    })),
  };
}
