import { Matrix4, Vector3 } from 'three';
import { isPlacementLink } from '../ifc/chain.ts';
import { inverseOf, product } from '../geometry/matrices.ts';
import { evaluateTransform, type Transform, type TransformEntity } from '../geometry/transform.ts';
import { slidingValuesOf } from '../ifc/entities/slide.ts';
import { isTransform } from '../ifc/entities/transforms.ts';
import type { Entity } from '../ifc/entities/description.ts';
import type { Readings } from '../ifc/model.ts';
import type { Detail } from '../worker/detail.ts';
import type { Draft } from './store.ts';

export type DetailLink = Detail['links'][number];

export const matrixOf = (elements: readonly number[]): Matrix4 => new Matrix4().fromArray(elements);
export const isInProject = ({ kind }: DetailLink): boolean => kind !== 'wcs' && kind !== 'map';

/** The product of links, the first of them innermost; null if one is broken. */
export function productOf(links: readonly DetailLink[]): Matrix4 | null {
  return links.reduce<Matrix4 | null>(
    (inner, { matrix }) => inner && matrix && product(matrixOf(matrix), inner),
    new Matrix4(),
  );
}

/** The element's own placement: object to project coordinates. */
export const placementIn = ({ links }: Detail): Matrix4 | null =>
  links.some(isPlacementLink) ? productOf(links.filter(isPlacementLink)) : null;

/** The selected link with any draft applied, and what lies inside and outside it. */
export interface LinkView {
  link: DetailLink;
  entity: Entity | null;
  matrix: Matrix4 | null;
  /** Own geometry up to this link. */
  inner: Matrix4 | null;
  /** From after this link to project coordinates. */
  outer: Matrix4 | null;
  /** If it can have handles. */
  gizmo: { entity: TransformEntity; transform: Transform } | null;
  /** For a grid or linear placement: its two sliding values, and the way from them to the parent's frame. */
  slide: { values: [number, number]; frame: Matrix4 } | null;
  /** In project coordinates: from where the meshes are to where the draft would have them. */
  motion: Matrix4 | null;
}

export function linkViewOf(
  detail: Detail | null,
  index: number | null,
  draft: Draft | null,
  readings: Readings,
): LinkView | null {
  const link = detail?.links[index ?? -1];
  if (!detail || !link || index === null) return null;
  const entity = draft?.entity ?? link.entity;
  const own = entity && isTransform(entity) ? { entity, transform: evaluateTransform(entity) } : null;
  const isAsWritten =
    isInProject(link) && (link.kind !== 'mapping-origin' || readings.mappingOrigin === 'applied');
  const gizmo = isAsWritten ? own : null;
  const matrix = gizmo?.transform.matrix ?? (link.matrix && matrixOf(link.matrix));
  const values = entity && slidingValuesOf(entity);
  const slide = link.slide && values && { values, frame: matrixOf(link.slide) };
  if (slide) matrix?.setPosition(new Vector3(...slide.values).applyMatrix4(slide.frame));
  const outer = isInProject(link) ? productOf(detail.links.slice(index + 1).filter(isInProject)) : null;
  const drawn = draft?.drawn && outer && inverseOf(product(outer, matrixOf(draft.drawn)));
  return {
    link,
    entity,
    matrix,
    inner: productOf(detail.links.slice(0, index)),
    outer,
    gizmo,
    slide,
    motion: drawn && outer && matrix ? product(outer, matrix).multiply(drawn) : null,
  };
}
