import type { Rule } from '../../rule.ts';
import { ambiguousMappingOrigin } from './ambiguous-mapping-origin.ts';
import { implicitMirror } from './implicit-mirror.ts';
import { indeterminateAxis } from './indeterminate-axis.ts';
import { mirrored } from './mirrored.ts';
import { mpd001 } from './mpd001.ts';
import { swe002 } from './swe002.ts';
import { viewerDivergence } from './viewer-divergence.ts';

export const SHAPE_RULES: readonly Rule[] = [
  mirrored,
  implicitMirror,
  indeterminateAxis,
  viewerDivergence,
  ambiguousMappingOrigin,
  mpd001,
  swe002,
];
