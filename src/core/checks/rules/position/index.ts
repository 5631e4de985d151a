import type { Rule } from '../../rule.ts';
import { cancellingOffsets } from './cancelling-offsets.ts';
import { detachedPlacement } from './detached-placement.ts';
import { farFromOrigin } from './far-from-origin.ts';
import { ojp001 } from './ojp001.ts';
import { openingOffHost } from './opening-off-host.ts';
import { storeyElevation } from './storey-elevation.ts';
import { strayElement } from './stray-element.ts';

export const POSITION_RULES: readonly Rule[] = [
  farFromOrigin,
  cancellingOffsets,
  strayElement,
  detachedPlacement,
  storeyElevation,
  openingOffHost,
  ojp001,
];
