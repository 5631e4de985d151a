import type { Matrix4, Vector3 } from 'three';
import type { Triple } from '../../geometry/vectors.ts';
import type { Body } from './body.ts';
import { counts, IN_PLANE, type Fabric, type Member } from './fabric.ts';
import { areaOf, movedFacet, type Facet } from './facet.ts';
import { isSolid } from './kinds.ts';

/** Where each body goes, in metres. Bodies that move together get the very same matrix. */
export type Motions = (body: Body) => Matrix4;

export interface Sample {
  facet: Facet;
  body: Body;
  weight: number;
}

/** How a piece sits among the other bodies. */
export interface Fit {
  /** For each of three directions, the share of the facets across it that are held. */
  shares: Triple;
  /** Their geometric mean, which is high only if all three are. */
  score: number;
  /** How many facets are well held. */
  held: number;
}

/** Lets a direction with no contact lower a score without wiping out the others. */
const LEAST_SHARE = 0.02;
/** For each direction. */
const MOST_SAMPLES = 150;

const weightOf = (facet: Facet): number => Math.sqrt(areaOf(facet));

/** Bodies that are judged together, against all the others. */
export class Piece {
  /** For each of three directions, the facets that look most along it, the largest first. */
  readonly samples: Sample[][] = [[], [], []];
  readonly weight: number;

  constructor(
    readonly bodies: readonly Body[],
    /** Those whose facets count. What a wall carries would only blur its own fit. */
    judged: readonly Body[] = bodies,
    readonly ids: ReadonlySet<number> = new Set(bodies.map(({ id }) => id)),
  ) {
    const all = judged
      .filter(isSolid)
      .flatMap((body) =>
        body.facets.filter(counts).map((facet) => ({ facet, body, weight: weightOf(facet) })),
      )
      .sort((a, b) => b.weight - a.weight);
    const axes: Vector3[] = all[0] ? [all[0].facet.normal, all[0].facet.u, all[0].facet.v] : [];
    for (const sample of all) {
      const slants = axes.map((axis) => Math.abs(axis.dot(sample.facet.normal)));
      const samples = this.samples[slants.indexOf(Math.max(...slants))]!;
      if (samples.length < MOST_SAMPLES) samples.push(sample);
    }
    this.weight = all.reduce((sum, { weight }) => sum + weight, 0);
  }

  /** As it stands, or after some motions; by the first `most` samples of each direction. */
  fitIn(fabric: Fabric, motions: Motions | null, most = MOST_SAMPLES, within = IN_PLANE): Fit {
    let held = 0;
    const shares = this.samples.map((samples) => {
      let [sum, total] = [0, 0];
      for (let at = 0; at < Math.min(most, samples.length); at++) {
        const { facet, body, weight } = samples[at]!;
        const hold = fabric.hold(motions ? movedFacet(facet, motions(body)) : facet, body, this.ids, within);
        if (hold > 0.4) held++;
        sum += hold * weight;
        total += weight;
      }
      return total > 0 ? Math.max(0, sum / total) : 0;
    }) as Triple;
    const score = Math.cbrt(shares.reduce((all, share) => all * (share + LEAST_SHARE), 1)) - LEAST_SHARE;
    return { shares, score, held };
  }

  /** How many pairs of facets meet between the piece and the rest, by size. It is the same from either side. */
  contactIn(fabric: Fabric, motions: Motions | null): number {
    let contact = 0;
    for (const body of this.bodies.filter(isSolid))
      for (const facet of body.facets.filter(counts)) {
        const add = (other: Member): void => {
          if (isSolid(other.body)) contact += Math.min(weightOf(facet), weightOf(other.facet));
        };
        fabric.hold(motions ? movedFacet(facet, motions(body)) : facet, body, this.ids, IN_PLANE, add);
      }
    return contact;
  }
}
