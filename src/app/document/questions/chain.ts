import type { Change } from '../../../core/changes/change.ts';
import type { LinkChange } from '../../../core/changes/kinds/edit-link.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import { readEntity } from '../../../core/ifc/entities/read.ts';
import type { Model } from '../../../core/ifc/model.ts';
import { orNull } from '../../../core/ifc/problem.ts';
import { productsOf } from '../../../core/ifc/products.ts';
import { collectReachable } from '../../../core/step/references.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import { linkEntity, movedBy, type Scope } from '../../../core/operations/link.ts';
import { offsetCurveIds } from '../../../core/placement/curves.ts';
import { ownGeometryFeed, type MeshFeed } from '../../meshing/feed.ts';
import { modelExtentOf } from '../../../core/placement/extent/extent.ts';
import { stageOf } from '../../../core/operations/link-stages.ts';
import { readChain, type ReadChain } from '../../../core/chain/read.ts';
import { chainAddressOf, detailOf, targetOf, type Address, type Detail, type Query } from '../detail.ts';
import type { Document, Revision } from '../document.ts';

const MAX_LISTED = 300;

export const detail = ({ context }: Document, query: Query): Detail => detailOf(context, query);

/** Finding what stays behind goes through the whole model, and edits of a link do not change it. */
const lastBehind = new WeakMap<Document, { model: Model; holder: number; ids: number[] }>();

/** The products that an edit of a link would move, for each scope. */
export function reach(document: Document, address: Address, linkIndex: number): Record<Scope, number[]> {
  const { model } = document.context;
  const target = targetOf(document.context, address, linkIndex);
  const { holder } = target.link;
  const one = movedBy(model, target, 'one');
  const last = lastBehind.get(document);
  const ids =
    last?.model === model && last.holder === holder
      ? last.ids
      : movedBy(model, target, 'along').slice(one.length);
  lastBehind.set(document, { model, holder, ids });
  return { one, all: movedBy(model, target, 'all'), along: [...one, ...ids] };
}

const linkChange = (
  { elementId, instance, solid }: Address,
  link: number,
  edit: Pick<LinkChange, 'values' | 'scope' | 'from'>,
): Change => ({
  kind: 'edit-link',
  options: { element: `#${elementId}`, instance, solid, link, ...edit },
});

export async function editLink(
  document: Document,
  address: Address,
  linkIndex: number,
  next: Entity,
  scope: Scope,
  gesture: number,
): Promise<Revision> {
  const last = lastBehind.get(document);
  const isCurrent = last?.model === document.context.model;
  const revision = await document.make(
    linkChange(address, linkIndex, { values: next, scope }),
    JSON.stringify([gesture, address, linkIndex, scope]),
  );
  if (isCurrent) last.model = document.context.model;
  return revision;
}

/** Brings what edits of a link have left behind since it had the values `from`. */
export function catchUp(
  document: Document,
  address: Address,
  linkIndex: number,
  from: Entity,
): Promise<Revision> {
  const { context } = document;
  const target = targetOf(context, address, linkIndex);
  const current = linkEntity(context.model, target.link) ?? from;
  return document.make(linkChange(address, linkIndex, { values: current, scope: 'along', from }));
}

/** The geometry that enters a link inside a solid, or with `isAfter`, leaves an offset. Null if there is none to draw. */
export function solidStageFeed(
  { file, context }: Document,
  address: Address,
  linkIndex: number,
  isAfter: boolean,
): MeshFeed | null {
  const { inside } = targetOf(context, address, linkIndex);
  const stage = inside && orNull(() => stageOf(context.model, inside, isAfter));
  return stage ? ownGeometryFeed(file, stage.model, [stage.representationId]) : null;
}

/** In a larger file, bounding everything would hold up the answers that are waited for. */
const MAX_BOUNDED_BYTES = 8_000_000;

/** The least and greatest corner of the model; null if it has no geometry, or too much. */
export function modelCorners({ file, context }: Document): [Triple, Triple] | null {
  const box = file.step.bytes.length <= MAX_BOUNDED_BYTES ? modelExtentOf(context.model) : null;
  return box && [toTriple(box.min), toTriple(box.max)];
}

export function locate(
  { context: { georeference } }: Document,
  point: Triple,
): { map: Triple; lonLat: LonLat | null; angular: boolean } | null {
  return georeference && { ...georeference.locate(point), angular: georeference.frame.angular };
}

/** The offset curves in an element's shape, for the lab. */
export function offsetCurvesIn(
  { context: { model } }: Document,
  elementId: number,
): { id: number; entity: Entity }[] {
  const [all, shapeId] = [offsetCurveIds(model), productsOf(model).get(elementId)?.shapeId];
  const reached = all.length > 0 && shapeId ? collectReachable(model.source, [shapeId]) : null;
  return all
    .filter((id) => reached?.has(id))
    .slice(0, MAX_LISTED)
    .flatMap((id) => orNull(() => ({ id, entity: readEntity(model, id) })) ?? []);
}

export const chainForLab = ({ context }: Document, address: Address): ReadChain =>
  readChain(context.model, chainAddressOf(context, address));
