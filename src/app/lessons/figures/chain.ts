import { Matrix4 } from 'three';
import { product } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import type { Excerpt } from './excerpt.ts';

export interface ChainLink {
  name: string;
  entity: TransformEntity;
  fields: readonly string[];
}

export interface Chain {
  /** The first link acts first. */
  links: ChainLink[];
  chosen: number;
}

export const matrixOfChain = (links: readonly ChainLink[]): Matrix4 =>
  links.reduce((inner, { entity }) => product(evaluateTransform(entity).matrix, inner), new Matrix4());

export const withChosen = ({ links, chosen }: Chain, entity: TransformEntity): Chain => ({
  links: links.with(chosen, { ...links[chosen]!, entity }),
  chosen,
});

export const chainLines = ({ links }: Chain, text: Excerpt): unknown =>
  links.map(({ entity }) => text.entity(entity));
