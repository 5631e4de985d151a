import type { Rule } from '../../rule.ts';
import { ambiguousWcs } from './ambiguous-wcs.ts';
import { crsName } from './crs-name.ts';
import { crsUnusable } from './crs-unusable.ts';
import { doubleOffset } from './double-offset.ts';
import { grf001 } from './grf001.ts';
import { grf004 } from './grf004.ts';
import { grf005, mapScaleUnits } from './grf005.ts';
import { grf006 } from './grf006.ts';
import { grf007 } from './grf007.ts';
import { grf008 } from './grf008.ts';
import { mapFactors } from './map-factors.ts';
import { mapOffsetUnits } from './map-offset-units.ts';
import { mapPropertySets } from './map-property-sets.ts';
import { northMismatch } from './north-mismatch.ts';
import { outsideCrsArea } from './outside-crs-area.ts';
import { reversedAxes } from './reversed-axes.ts';
import { siteAngles } from './site-angles.ts';
import { siteDefaultPosition } from './site-default-position.ts';
import { siteElevation } from './site-elevation.ts';
import { sitePositionMismatch } from './site-position-mismatch.ts';

export const MAP_RULES: readonly Rule[] = [
  ambiguousWcs,
  mapOffsetUnits,
  doubleOffset,
  outsideCrsArea,
  mapFactors,
  mapPropertySets,
  crsName,
  crsUnusable,
  reversedAxes,
  northMismatch,
  sitePositionMismatch,
  siteElevation,
  siteAngles,
  siteDefaultPosition,
  grf001,
  grf004,
  grf005,
  mapScaleUnits,
  grf006,
  grf007,
  grf008,
];
