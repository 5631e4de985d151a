import type { Rule } from '../rule.ts';
import { CURVE_RULES } from './curve/index.ts';
import { FILE_RULES } from './file/index.ts';
import { MAP_RULES } from './map/index.ts';
import { MISPLACED_RULES } from './misplaced/index.ts';
import { POSITION_RULES } from './position/index.ts';
import { SHAPE_RULES } from './shape/index.ts';

export const RULES: readonly Rule[] = [
  ...FILE_RULES,
  ...SHAPE_RULES,
  ...POSITION_RULES,
  ...MISPLACED_RULES,
  ...CURVE_RULES,
  ...MAP_RULES,
];

/** Those that can follow an edit at once. The findings of all `RULES` replace theirs, since a cause hides its symptoms. */
export const QUICK_RULES: readonly Rule[] = RULES.filter(({ measuresShapes }) => !measuresShapes);
