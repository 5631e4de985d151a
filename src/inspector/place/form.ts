import type { Standing } from '../../document/questions/place.ts';
import type { Whereabouts } from '../../document/whereabouts.ts';
import type { LonLat } from '../../map/crs/crs.ts';
import type { Geodesy } from '../../map/crs/load.ts';
import { Refusal } from '../../operations/operation.ts';

/** What each form of the flow is given. */
export interface FormProps {
  geodesy: Geodesy;
  standing: Standing;
  whereabouts: Whereabouts;
}

/** The site's own position, if it means anything. */
export const claimedIn = ({ site }: Whereabouts): LonLat | null =>
  site?.lonLat?.some(Boolean) && Math.abs(site.lonLat[1]) <= 90 && Math.abs(site.lonLat[0]) <= 180 ? site.lonLat : null;

/** The result, or the sentence with which it was refused. */
export function orRefusal<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
