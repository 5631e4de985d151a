import { Reference, mapReferences, type StepValue } from '../step/values.ts';
import { placementOf } from '../geometry/transform.ts';
import { isMappingLink, isPlacementLink, type Link } from '../explain/chain.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { sameValue, type Entity } from '../ifc/entities/description.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { claimsOf, contextsOf } from '../map/claims.ts';
import type { Model } from '../ifc/model.ts';
import { cartesianPositionOf, computedLinearFrame } from '../placement/linear.ts';
import type { MappedItem } from '../placement/mapping.ts';
import { resolvePlacement } from '../placement/resolve.ts';
import { productsUsing, referrersOf } from '../placement/usage.ts';
import { orNull } from '../ifc/problem.ts';
import { placementOwnersOf, type Product } from '../ifc/products.ts';
import { containersOf } from '../ifc/spatial.ts';
import type { Editor } from './editor.ts';
import { setOperation } from './set-conversion.ts';

/** A link as one element reaches it. */
export interface LinkTarget {
  element: Product;
  path: readonly MappedItem[];
  link: Link;
}

/** `one` leaves every other user of a shared entity as it is. */
export type Scope = 'one' | 'all';

/** The link's values for the editor; null if it is too broken to edit. */
export function linkEntity(model: Model, link: Link): Entity | null {
  if (link.problem) return null;
  return link.kind === 'map'
    ? (claimsOf(model).operation?.entity ?? null)
    : orNull(() => readEntity(model, link.id));
}

/** The entities from the element down to the link, each referring to the next. */
function routeTo({ element, path, link }: LinkTarget): number[] {
  if (!isMappingLink(link))
    return link.role === 'ObjectPlacement' ? [element.id, link.holder, link.id] : [link.holder, link.id];
  const route = [
    element.id,
    element.shapeId ?? element.id,
    ...path.flatMap(({ ownerId, id, mapId }) => [ownerId, id, mapId]),
  ];
  return [...route.slice(0, route.indexOf(link.holder) + 1), link.id];
}

function isSharedOnRoute(model: Model, id: number): boolean {
  // What is placed relative to a placement is meant to move with it, and does not count as sharing it.
  const users = model.isA(id, 'IfcObjectPlacement')
    ? placementOwnersOf(model).get(id)
    : referrersOf(model).get(id);
  return (users?.length ?? 0) > 1;
}

/** The products that an edit of the link moves. The WCS and the map conversion move none within the project. */
export function movedBy(model: Model, target: LinkTarget, scope: Scope): number[] {
  const { element, link } = target;
  if (!isMappingLink(link) && !isPlacementLink(link)) return [];
  if (scope === 'all') return productsUsing(model, [link.id]);
  const alone =
    isMappingLink(link) || (link.role === 'ObjectPlacement' && isSharedOnRoute(model, link.holder));
  return alone
    ? [element.id, ...productsUsing(model, isMappingLink(link) ? [] : ownDependents(model, element))]
    : productsUsing(model, [link.holder]);
}

/** Where elements share one placement: the placements, relative to it, of this element's own openings and parts. */
function ownDependents(model: Model, element: Product): number[] {
  const referrers = referrersOf(model).get(element.placementId ?? 0) ?? [];
  return referrers.filter((id) =>
    placementOwnersOf(model)
      .get(id)
      ?.every((owner) => containersOf(model).get(owner.id) === element.id),
  );
}

function repoint(editor: Editor, owner: number, from: number, to: number, inCopy: boolean): number {
  const changes = new Map<number, StepValue>();
  const values = editor.attributes(owner);
  values.forEach((value, index) => {
    const changed = mapReferences(value, (reference) =>
      reference.id === from ? new Reference(to) : reference,
    );
    if (!sameValue(changed, value)) changes.set(index, changed);
  });
  return editor.setAt(owner, changes, inCopy);
}

/** Keeps a linear placement's fallback in step with its station. */
function refreshCartesianPosition(editor: Editor, placementId: number): void {
  const placement = editor.result().get(placementId);
  const frame = orNull(() => cartesianPositionOf(placement) && computedLinearFrame(placement));
  if (frame) editor.set(placementId, { CartesianPosition: editor.write(placementOf(frame)) });
}

/** Gives a link new values. With `one`, whatever is shared on the way to it is copied first. Throws if a station leaves its curve, or grid axes stop meeting. */
export function editLink(editor: Editor, target: LinkTarget, next: Entity, scope: Scope): void {
  const { model } = editor;
  const { element, link } = target;
  const operation = claimsOf(model).operation;
  if (link.kind === 'map' && operation) return setOperation(editor, operation, next as CoordinateOperation);

  const route = routeTo(target);
  const last = route.length - 1;
  const isShared = (id: number, index: number): boolean =>
    index > 0 && (index === last ? editor.isShared(id) : isSharedOnRoute(model, id));
  const firstCopied = scope === 'one' || link.kind === 'wcs' ? route.findIndex(isShared) : -1;
  const edited = route.with(last, editor.update(link.id, next, firstCopied >= 0));
  for (let index = last - 1; firstCopied >= 0 && index >= firstCopied - 1; index--) {
    edited[index] = repoint(
      editor,
      route[index]!,
      route[index + 1]!,
      edited[index + 1]!,
      index >= firstCopied,
    );
  }

  const holder = edited[last - 1]!;
  if (isPlacementLink(link) && holder !== link.holder) {
    for (const dependent of ownDependents(model, element))
      repoint(editor, dependent, link.holder, holder, false);
  }
  if (link.kind === 'wcs')
    for (const { id } of contextsOf(model)) repoint(editor, id, link.id, edited[last]!, false);
  if (next.type === 'IfcAxis2PlacementLinear') refreshCartesianPosition(editor, holder);
  if (next.type === 'IfcAxis2PlacementLinear' || link.kind === 'grid-placement') {
    // Kept, such a value would leave no form to put it right in.
    const { broken, problem, fallback } = resolvePlacement(editor.result(), holder);
    const fault = broken ? problem : fallback;
    if (fault) throw new RangeError(`That edit was not made. ${fault.message}`);
  }
}
