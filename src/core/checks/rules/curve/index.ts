import type { Rule } from '../../rule.ts';
import { ambiguousLinearAxes } from './ambiguous-linear-axes.ts';
import { clothoidMeasures } from './clothoid-measures.ts';
import { lip002 } from './lip002.ts';
import { offsetNotSmooth } from './offset-not-smooth.ts';
import { offsetSelfIntersect } from './offset-self-intersect.ts';

export const CURVE_RULES: readonly Rule[] = [
  offsetNotSmooth,
  offsetSelfIntersect,
  lip002,
  ambiguousLinearAxes,
  clothoidMeasures,
];
