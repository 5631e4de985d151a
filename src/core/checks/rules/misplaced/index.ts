import type { Rule } from '../../rule.ts';
import { adrift } from './adrift.ts';
import { coincident } from './coincident.ts';
import { fillingOffOpening } from './filling-off-opening.ts';
import { implausibleSize } from './implausible-size.ts';
import { notUpright } from './not-upright.ts';
import { offStorey } from './off-storey.ts';

export const MISPLACED_RULES: readonly Rule[] = [
  implausibleSize,
  notUpright,
  fillingOffOpening,
  offStorey,
  adrift,
  coincident,
];
