import type { MapConversion } from '../../../core/ifc/entities/coordinate-operations.ts';
import {
  implausibleFactorsOf,
  scaleFor,
  unitsAreInFactors,
  withScale,
} from '../../../core/map/diagnosis/units.ts';
import { scaleFitsUnits } from '../../../core/map/map-frame.ts';
import type { MapState } from '../state.ts';
import { frameOf } from './frame.ts';

export interface ScaleVerdict {
  /** The house's size on the map, over its true size. Factors count where they resize the whole plan. */
  ratio: number;
  /** The factors do the change of units that is Scale's job. */
  isInFactors: boolean;
  /** With the right Scale; null if it has that already. */
  mended: MapConversion | null;
  /** Those that resize the house even once Scale is right. */
  oddFactors: string[];
}

/** What `check` would say of the size. Null where there is no Scale, or the map's unit is unknown. */
export function scaleVerdictOf(state: Pick<MapState, 'entity' | 'projectUnit'>): ScaleVerdict | null {
  const { entity } = state;
  const { neededScale, transform } = frameOf(state);
  if (entity.type === 'IfcRigidOperation' || neededScale === null) return null;
  const { scale, factors } = transform;
  const mended = scaleFitsUnits(scale, neededScale)
    ? null
    : withScale(entity, scaleFor(scale, neededScale, 1));
  const resizes = implausibleFactorsOf(entity).includes('FactorX') && scaleFitsUnits(factors[0], factors[1]);
  return {
    ratio: (scale * (resizes ? factors[0] : 1)) / neededScale,
    isInFactors: unitsAreInFactors(entity, neededScale),
    mended,
    oddFactors: implausibleFactorsOf(mended ?? entity),
  };
}
