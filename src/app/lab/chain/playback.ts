import type { Matrix4 } from 'three';
import type { EvaluatedChain } from '../../../core/chain/evaluate.ts';
import { isTransformLink, titleOf, type ChainLink } from '../../../core/chain/links.ts';
import { columnOf, IDENTITY, product } from '../../../core/geometry/matrices.ts';
import { LAST_STAGE, matrixAtStage } from '../../../core/geometry/stages.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';

/** More names than this would not fit under the slider, which then has the links' numbers. */
const MOST_NAMED = 6;

/** A lone link plays its own parts. Several play one after another. */
export const stageNamesOf = (links: readonly ChainLink[]): string[] =>
  links.length === 1
    ? ['identity', 'scale', 'turn or mirror', 'move']
    : [
        'as drawn',
        ...links.map((link, index) => (links.length > MOST_NAMED ? String(index + 1) : titleOf(link))),
      ];

/** `whole` is the link's matrix. No single link shears. */
function partOf(link: ChainLink, whole: Matrix4, stage: number): Matrix4 {
  if (stage >= LAST_STAGE || whole === IDENTITY) return whole;
  if (isTransformLink(link)) return matrixAtStage(evaluateTransform(link.entity), stage);
  const columns = [0, 1, 2].map((axis) => columnOf(whole, axis));
  const scales = columns.map((column) => column.length()) as Triple;
  const u = columns.map((column) => toTriple(column.normalize())) as [Triple, Triple, Triple];
  return matrixAtStage({ matrix: whole, scales, u, origin: toTriple(columnOf(whole, 3)) }, stage);
}

/** The running product at a stage: one matrix for each link that has begun. `fromMap` follows a map link. */
export function runningAt({ links }: EvaluatedChain, stage: number, fromMap = IDENTITY): Matrix4[] {
  const running: Matrix4[] = [];
  for (const [index, { link, matrix }] of links.entries()) {
    const own = links.length === 1 ? stage : (stage - index) * LAST_STAGE;
    if (own <= 0) break;
    const whole = link.kind === 'map' && link.isOn ? product(fromMap, matrix) : matrix;
    running.push(product(partOf(link, whole, own), running.at(-1) ?? IDENTITY));
  }
  return running;
}
