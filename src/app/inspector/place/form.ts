import type { PlacingStart } from '../../document/questions/place.ts';
import type { Whereabouts } from '../../document/whereabouts.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import type { Geodesy } from '../../../core/map/crs/load.ts';
import { chosenPosition } from '../../../core/map/site.ts';
import { Refusal } from '../../../core/operations/operation.ts';
import { formatDegrees } from '../../../core/text/wording.ts';

/** What each form is given. */
export interface FormProps {
  geodesy: Geodesy;
  start: PlacingStart;
  whereabouts: Whereabouts;
}

/** The site's own position, if it means anything. */
export const claimedIn = ({ site }: Whereabouts): LonLat | null => chosenPosition(site);

/** The result, or the sentence with which it was refused. */
export function orRefusal<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** How a model is turned on the map, from an angle in radians. */
export function describeTurn(angle: number): string {
  const degrees = formatDegrees(Math.abs(angle));
  return degrees === '0°' ? 'not turned' : `${degrees} ${angle > 0 ? 'anticlockwise' : 'clockwise'}`;
}
