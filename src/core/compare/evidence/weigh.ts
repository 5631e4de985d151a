import { Matrix4 } from 'three';
import { product } from '../../geometry/matrices.ts';
import { formatMetres } from '../../text/wording.ts';
import { shiftOf, type Gap } from '../gap.ts';
import type { Pair } from '../pair.ts';
import { byElements } from './elements.ts';
import type { Evidence } from './evidence.ts';
import { byFrames, byShapes } from './frames.ts';
import { byGrids } from './grids.ts';
import { byMarker } from './marker.ts';
import { byStoreys, type StoreyEvidence } from './storeys.ts';

/** What two files say of how they lie, before their faces are held against each other. */
export interface Weighed {
  gap: Gap | null;
  evidence: Evidence[];
  /** It rests on something that both have drawn, and not on names or origins alone. */
  isShared: boolean;
  /** Whether the gap is more than a guess. */
  isSure: boolean;
  /** What keeps evidence of no gap from being enough. */
  doubt: string | null;
  /** Those of the same name, if there are several and they agree on one height or one ratio. */
  levels: StoreyEvidence | null;
}

/** Grids tell the plan and storeys the height, so together they are one gap. */
function joined(plan: Evidence, height: Evidence | null): Gap | null {
  if (!height?.gap) return plan.gap;
  const rise = new Matrix4().setPosition(0, 0, shiftOf(height.gap).z);
  return plan.gap
    ? {
        ...plan.gap,
        matrix: product(rise, plan.gap.matrix),
        basis: `${plan.gap.basis} and ${height.subject}`,
      }
    : { ...height.gap, matrix: rise };
}

/** The strongest evidence decides. Weaker evidence can only cast doubt. */
function weighAnew(pair: Pair): Weighed {
  const storeys = byStoreys(pair);
  // One storey called "Level 1" is in every template.
  const levels = storeys && storeys.count > 1 && !storeys.isMixed ? storeys : null;
  const mixed = storeys?.isMixed
    ? 'Storeys of the same name are at different heights, and not by one amount.'
    : null;
  const shared = (gap: Gap | null, evidence: Evidence[], doubt: string | null = null): Weighed => ({
    gap,
    evidence,
    isShared: true,
    isSure: true,
    doubt,
    levels,
  });
  const assumed = (gap: Gap | null, evidence: Evidence[], isSure: boolean): Weighed => ({
    ...shared(gap, evidence, mixed),
    isShared: false,
    isSure,
  });

  const elements = byElements(pair);
  if (elements) return shared(elements.gap, [elements]);
  if (levels && levels.rise === null) return assumed(levels.gap, [levels], true);
  const [grids, marker] = [byGrids(pair), byMarker(pair)];
  const drawn = [grids, marker, storeys].filter((found) => found !== null);
  if (grids) {
    const out = marker?.gap ?? null;
    return shared(
      joined(grids, storeys && !storeys.isMixed ? storeys : marker),
      drawn,
      mixed ??
        (out && `The grids agree, but ${marker?.subject} is ${formatMetres(shiftOf(out).length())} out.`),
    );
  }
  if (marker) return shared(marker.gap ?? storeys?.gap ?? null, drawn, mixed);
  const shapes = byShapes(pair);
  if (shapes) return shared(null, [shapes]);

  const frames = byFrames(pair, levels?.rise ?? null);
  // A gap in plan that only the origins show is more than the storeys' own.
  if (levels?.gap && (!frames?.gap || pair.agree(frames.gap.matrix, levels.gap.matrix)))
    return assumed(levels.gap, [levels], true);
  const evidence = [frames, levels].filter((found) => found !== null);
  return assumed(frames?.gap ?? null, evidence, Boolean(frames?.gap && (frames.isTelling || levels?.gap)));
}

const known = new WeakMap<Pair, Weighed>();

export function weigh(pair: Pair): Weighed {
  if (!known.has(pair)) known.set(pair, weighAnew(pair));
  return known.get(pair)!;
}
