import type { Rule } from '../../rule.ts';
import { farFromOrigin } from './far-from-origin.ts';
import { ojp001 } from './ojp001.ts';
import { strayElement } from './stray-element.ts';

export const POSITION_RULES: readonly Rule[] = [farFromOrigin, strayElement, ojp001];
