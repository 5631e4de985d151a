import type { Rule } from '../rule.ts';
import { ambiguousMappingOrigin } from './ambiguous-mapping-origin.ts';
import { ambiguousWcs } from './ambiguous-wcs.ts';
import { crsUnusable } from './crs-unusable.ts';
import { doubleOffset } from './double-offset.ts';
import { farFromOrigin } from './far-from-origin.ts';
import { grf001 } from './grf001.ts';
import { grf004 } from './grf004.ts';
import { grf005, mapScaleUnits } from './grf005.ts';
import { grf006 } from './grf006.ts';
import { grf007 } from './grf007.ts';
import { grf008 } from './grf008.ts';
import { implicitMirror } from './implicit-mirror.ts';
import { indeterminateAxis } from './indeterminate-axis.ts';
import { invalidGeometry } from './invalid-geometry.ts';
import { lip002 } from './lip002.ts';
import { mapFactors } from './map-factors.ts';
import { mapOffsetUnits } from './map-offset-units.ts';
import { mappingCycle } from './mapping-cycle.ts';
import { mirrored } from './mirrored.ts';
import { missingReference } from './missing-reference.ts';
import { mpd001 } from './mpd001.ts';
import { northMismatch } from './north-mismatch.ts';
import { notEvaluated } from './not-evaluated.ts';
import { offsetNotSmooth } from './offset-not-smooth.ts';
import { offsetSelfIntersect } from './offset-self-intersect.ts';
import { ojp001 } from './ojp001.ts';
import { outsideCrsArea } from './outside-crs-area.ts';
import { placementCycle } from './placement-cycle.ts';
import { sitePositionMismatch } from './site-position-mismatch.ts';
import { strayElement } from './stray-element.ts';
import { swe002 } from './swe002.ts';
import { syntax } from './syntax.ts';
import { viewerDivergence } from './viewer-divergence.ts';
import { whereRules } from './where-rules.ts';

export const RULES: readonly Rule[] = [
  syntax,
  missingReference,
  placementCycle,
  mappingCycle,
  invalidGeometry,
  notEvaluated,
  whereRules,
  mirrored,
  implicitMirror,
  indeterminateAxis,
  viewerDivergence,
  ambiguousMappingOrigin,
  ambiguousWcs,
  farFromOrigin,
  strayElement,
  offsetNotSmooth,
  offsetSelfIntersect,
  mapOffsetUnits,
  doubleOffset,
  outsideCrsArea,
  mapFactors,
  crsUnusable,
  northMismatch,
  sitePositionMismatch,
  grf001,
  grf004,
  grf005,
  mapScaleUnits,
  grf006,
  grf007,
  grf008,
  ojp001,
  lip002,
  mpd001,
  swe002,
];
