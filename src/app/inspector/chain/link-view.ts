import { Matrix4, Vector3 } from 'three';
import { isInProject, isPlacementLink, isSolidLink, type Link } from '../../../core/explain/chain.ts';
import { evaluateMapConversion, type MapTransform } from '../../../core/geometry/map-conversion.ts';
import { inverseOf, product } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, type Transform, type TransformEntity } from '../../../core/geometry/transform.ts';
import {
  asConversion,
  isCoordinateOperation,
  type CoordinateOperation,
} from '../../../core/ifc/entities/coordinate-operations.ts';
import { slidingValuesOf } from '../../../core/ifc/entities/slide.ts';
import { isTransform } from '../../../core/ifc/entities/transforms.ts';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import type { Address, Detail } from '../../document/detail.ts';
import type { Draft } from '../workspace/state.ts';

export type DetailLink = Detail['links'][number];

export const addressOf = ({ elementId, instance, solid }: Detail): Address => ({
  elementId,
  instance,
  solid,
});

export const matrixOf = (elements: readonly number[]): Matrix4 => new Matrix4().fromArray(elements);

/** The product of links, the first of them innermost; null if one is broken. */
export function productOf(links: readonly Link[]): Matrix4 | null {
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
  /** Own geometry up to this link. Within a solid, it starts from the profile. */
  inner: Matrix4 | null;
  /** From after this link to project coordinates. */
  outer: Matrix4 | null;
  /** For a placement or an operator. */
  gizmo: { entity: TransformEntity; transform: Transform } | null;
  /** Where the gizmo's frame is measured: in the coordinates after the link or, if it is not applied as written, before. */
  side: 'before' | 'after';
  /** For the link onto the map. */
  conversion: { entity: CoordinateOperation; transform: MapTransform } | null;
  /** For a grid or linear placement: its two sliding values, and the way from them to the parent's frame. */
  slide: { values: [number, number]; frame: Matrix4 } | null;
  /** In project coordinates: from where the meshes are to where the draft would have them. */
  motion: Matrix4 | null;
}

const conversionOf = (entity: Entity | null): LinkView['conversion'] =>
  entity && isCoordinateOperation(entity)
    ? { entity, transform: evaluateMapConversion(asConversion(entity)) }
    : null;

function readingOf({ kind }: DetailLink, readings: Readings): Readings['wcs'] {
  return kind === 'wcs' ? readings.wcs : kind === 'mapping-origin' ? readings.mappingOrigin : 'applied';
}

/** The worker's matrix also holds what the units add, which only the worker knows, so the change is put on top of it. */
function draftedMapMatrix(link: DetailLink, drafted: MapTransform): Matrix4 | null {
  const written = conversionOf(link.entity);
  const back = written && inverseOf(written.transform.matrix);
  return back && link.matrix && product(drafted.matrix, back).multiply(matrixOf(link.matrix));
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
  const gizmo = entity && isTransform(entity) ? { entity, transform: evaluateTransform(entity) } : null;
  const conversion = conversionOf(entity);
  const reading = readingOf(link, readings);
  const own =
    gizmo &&
    { applied: gizmo.transform.matrix, inverted: inverseOf(gizmo.transform.matrix), ignored: null }[reading];
  const matrix =
    own ??
    (draft && conversion && draftedMapMatrix(link, conversion.transform)) ??
    (link.matrix && matrixOf(link.matrix));
  const values = entity && slidingValuesOf(entity);
  const slide = link.slide && values && { values, frame: matrixOf(link.slide) };
  if (slide) matrix?.setPosition(new Vector3(...slide.values).applyMatrix4(slide.frame));
  const outer = isInProject(link) ? productOf(detail.links.slice(index + 1).filter(isInProject)) : null;
  // A link inside a solid reshapes it, which moving its mesh cannot show.
  const drawn =
    draft?.drawn && outer && !isSolidLink(link) && inverseOf(product(outer, matrixOf(draft.drawn)));
  return {
    link,
    entity,
    matrix,
    inner: productOf(
      detail.links.slice(0, index).filter((other) => isSolidLink(other) === isSolidLink(link)),
    ),
    outer,
    gizmo,
    side: reading === 'applied' ? 'after' : 'before',
    conversion,
    slide,
    motion: drawn && outer && matrix ? product(outer, matrix).multiply(drawn) : null,
  };
}
