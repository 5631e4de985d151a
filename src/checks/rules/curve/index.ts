import type { Rule } from '../../rule.ts';
import { lip002 } from './lip002.ts';
import { offsetNotSmooth } from './offset-not-smooth.ts';
import { offsetSelfIntersect } from './offset-self-intersect.ts';

export const CURVE_RULES: readonly Rule[] = [offsetNotSmooth, offsetSelfIntersect, lip002];
