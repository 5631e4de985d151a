import { expect, test } from 'vitest';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { CASES } from '../../../core/test-card/cases.ts';
import { truthOf } from '../../../core/test-card/reader.ts';
import { expectClose } from '../../../testing/models.ts';
import type { ChainState } from '../../lab/state.ts';
import { labStateOf } from './lab-links.ts';

test.each(CASES.filter(({ profile }) => profile !== 'offset'))('case $number opens whole', (each) => {
  const state = labStateOf(each) as ChainState;
  expectClose(evaluateChain(state).matrix.elements, truthOf(each).elements);
  expect(state.links.some(({ kind }) => /grid|linear/.test(kind))).toBe(each.positioned !== undefined);
});
