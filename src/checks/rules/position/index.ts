import type { Rule } from '../../rule.ts';
import { detachedPlacement } from './detached-placement.ts';
import { farFromOrigin } from './far-from-origin.ts';
import { ojp001 } from './ojp001.ts';
import { storeyElevation } from './storey-elevation.ts';
import { strayElement } from './stray-element.ts';

export const POSITION_RULES: readonly Rule[] = [
  farFromOrigin,
  strayElement,
  detachedPlacement,
  storeyElevation,
  ojp001,
];
