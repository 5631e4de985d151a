import type { Rule } from '../../rule.ts';
import { draftSchema } from './draft-schema.ts';
import { invalidGeometry } from './invalid-geometry.ts';
import { mappingCycle } from './mapping-cycle.ts';
import { missingReference } from './missing-reference.ts';
import { notEvaluated } from './not-evaluated.ts';
import { placementCycle } from './placement-cycle.ts';
import { syntax } from './syntax.ts';
import { unitMisnamed, unitsUnclear } from './units.ts';
import { whereRules } from './where-rules.ts';

export const FILE_RULES: readonly Rule[] = [
  syntax,
  draftSchema,
  unitsUnclear,
  unitMisnamed,
  missingReference,
  placementCycle,
  mappingCycle,
  invalidGeometry,
  notEvaluated,
  whereRules,
];
