import { Reference, mapReferences, type StepValue } from '../step/values.ts';
import { placementOf } from '../geometry/transform.ts';
import { isMappingLink, isPlacementLink, isSolidLink, type Link } from '../explain/chain.ts';
import type { HeldSolid } from '../explain/solids.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { sameValue, type Entity } from '../ifc/entities/description.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { claimsOf, contextsOf } from '../map/claims.ts';
import type { Geodesy } from '../map/crs/load.ts';
import type { Model } from '../ifc/model.ts';
import { curveIn } from '../placement/curves.ts';
import type { SolidStep } from '../placement/solids.ts';
import { bringAlong, leftBehindBy } from './move/left-behind.ts';
import { MIRROR_OPERATOR, makeDerived } from './normalise.ts';
import {
  cartesianPositionOf,
  computedLinearFrame,
  linearAxesOf,
  type AxesReading,
} from '../placement/linear.ts';
import type { MappedItem } from '../placement/mapping.ts';
import { resolvePlacement } from '../placement/resolve.ts';
import { productsUsing, referrersOf } from '../placement/usage.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { placementOwnersOf, type Product } from '../ifc/products.ts';
import { containersOf } from '../ifc/spatial.ts';
import type { Editor } from './editor.ts';
import { setOperation } from './set-conversion.ts';

/** A link as one element reaches it. */
export interface LinkTarget {
  element: Product;
  path: readonly MappedItem[];
  link: Link;
  /** For a link inside a solid. */
  inside?: { solid: HeldSolid; step: SolidStep };
}

/** `one` leaves every other user of a shared entity as it is. `along` is `one`, and brings what that would leave behind. */
export type Scope = 'one' | 'all' | 'along';

/** The link's values for the editor; null if it is too broken to edit. */
export function linkEntity(model: Model, link: Link): Entity | null {
  if (link.problem) return null;
  if (link.kind === 'profile-mirror') return MIRROR_OPERATOR;
  return link.kind === 'map'
    ? (claimsOf(model).operation?.entity ?? null)
    : orNull(() => readEntity(model, link.id));
}

const isInShape = (link: Link): boolean => isMappingLink(link) || isSolidLink(link);

/** The entities from the element down to the link, each referring to the next. */
function routeTo({ element, path, link, inside }: LinkTarget): number[] {
  if (!isInShape(link))
    return link.role === 'ObjectPlacement' ? [element.id, link.holder, link.id] : [link.holder, link.id];
  const route = [
    element.id,
    element.shapeId ?? element.id,
    ...path.flatMap(({ ownerId, id, mapId }) => [ownerId, id, mapId]),
    ...(inside ? [inside.solid.representationId, ...inside.step.route] : []),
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
  if (!isInShape(link) && !isPlacementLink(link)) return [];
  if (scope === 'all') return productsUsing(model, [link.id]);
  if (scope === 'along') {
    const behind = isPlacementLink(link) && !link.problem ? leftBehindBy(model, link.holder) : [];
    return [...movedBy(model, target, 'one'), ...behind.map(({ id }) => id)];
  }
  const alone = isInShape(link) || (link.role === 'ObjectPlacement' && isSharedOnRoute(model, link.holder));
  return alone
    ? [element.id, ...productsUsing(model, isInShape(link) ? [] : ownDependents(model, element))]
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

/** Styles and layers refer to what they present, so a copy would otherwise lose its colour and its layer. */
function keepPresentation(editor: Editor, copies: ReadonlyMap<number, number>): void {
  const { model } = editor;
  if (![...copies.keys()].some((id) => model.isA(id, 'IfcRepresentation') || model.isA(id, 'IfcSolidModel')))
    return;
  const copyOf = (value: StepValue | undefined): Reference[] =>
    value instanceof Reference && copies.has(value.id) ? [new Reference(copies.get(value.id)!)] : [];
  for (const { id, values } of model.all('IfcStyledItem'))
    for (const Item of copyOf(values[0])) editor.set(id, { Item }, true);
  for (const layer of model.all('IfcPresentationLayerAssignment')) {
    const assigned = orNull(() => layer.list('AssignedItems')) ?? [];
    const added = assigned.flatMap(copyOf);
    if (added.length > 0) editor.set(layer.id, { AssignedItems: [...assigned, ...added] });
  }
}

/** Keeps a linear placement's fallback in step with its station. */
function refreshCartesianPosition(editor: Editor, placementId: number, reading?: AxesReading): void {
  const placement = editor.result().get(placementId);
  const frame = orNull(() => cartesianPositionOf(placement) && computedLinearFrame(placement, reading));
  if (frame) editor.set(placementId, { CartesianPosition: editor.write(placementOf(frame)) });
}

/** Gives a link new values. With `one`, whatever is shared on the way to it is copied first. Throws if a station leaves its curve, or grid axes stop meeting. */
export function editLink(
  editor: Editor,
  target: LinkTarget,
  next: Entity,
  scope: Scope,
  geodesy: Geodesy | null = null,
): void {
  const { model } = editor;
  const { element, link } = target;
  const operation = claimsOf(model).operation;
  if (link.kind === 'map' && operation)
    return setOperation(editor, { stated: operation, geodesy }, next as CoordinateOperation);

  const route = routeTo(target);
  const last = route.length - 1;
  const isShared = (id: number, index: number): boolean =>
    index > 0 && (index === last ? editor.isShared(id) : isSharedOnRoute(model, id));
  const firstCopied = scope !== 'all' || link.kind === 'wcs' ? route.findIndex(isShared) : -1;
  const edited = route.with(
    last,
    link.kind === 'profile-mirror'
      ? makeDerived(editor, editor.setAt(link.id, new Map(), firstCopied >= 0), next)
      : editor.update(link.id, next, firstCopied >= 0),
  );
  for (let index = last - 1; firstCopied >= 0 && index >= firstCopied - 1; index--) {
    edited[index] = repoint(
      editor,
      route[index]!,
      route[index + 1]!,
      edited[index + 1]!,
      index >= firstCopied,
    );
  }

  keepPresentation(
    editor,
    new Map(route.flatMap((id, index) => (edited[index] === id ? [] : [[id, edited[index]!]]))),
  );

  const holder = edited[last - 1]!;
  if (isPlacementLink(link) && holder !== link.holder) {
    for (const dependent of ownDependents(model, element))
      repoint(editor, dependent, link.holder, holder, false);
  }
  if (link.kind === 'wcs')
    for (const { id } of contextsOf(model)) repoint(editor, id, link.id, edited[last]!, false);
  if (next.type === 'IfcAxis2PlacementLinear')
    refreshCartesianPosition(
      editor,
      holder,
      orNull(() => linearAxesOf(model, link.holder).used) ?? undefined,
    );
  if (next.type === 'IfcAxis2PlacementLinear' || link.kind === 'grid-placement') {
    // Kept, such a value would leave no form to put it right in.
    const { broken, problem, fallback } = resolvePlacement(editor.result(), holder);
    const fault = broken ? problem : fallback;
    if (fault) throw new RangeError(`That edit was not made. ${fault.message}`);
  }
  if (link.kind === 'profile-offset') {
    const curve = attempt(link.id, () => curveIn(editor.result(), edited[last]!));
    if (curve instanceof IfcProblem) throw new RangeError(`That edit was not made. ${curve.message}`);
  }
  if (scope === 'along') bringAlong(editor);
}
