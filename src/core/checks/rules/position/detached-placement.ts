import { Box3, Matrix4, Vector3 } from 'three';
import { product, translationOf } from '../../../geometry/matrices.ts';
import { gathered } from '../../../ifc/incremental.ts';
import { formatMetres } from '../../../text/wording.ts';
import { groupBy } from '../../../ifc/group-by.ts';
import type { Model } from '../../../ifc/model.ts';
import { placedProductsOf, placementOwnersOf, productsOf, type Product } from '../../../ifc/products.ts';
import { containersOf } from '../../../ifc/spatial.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { anchorsOf } from '../../../placement/anchors.ts';
import { placementOfProduct, type ResolvedPlacement } from '../../../placement/resolve.ts';
import type { Fix, Observation, Rule } from '../../rule.ts';
import { reattach } from './reattach.ts';

/** Nearer than this to where it belongs, a thing may simply stand at the edge of its container. */
const MARGIN_METRES = 10;
const STOREY_METRES = 2;

interface Detached {
  element: Product;
  placement: ResolvedPlacement;
  container: Product;
  home: ResolvedPlacement;
}

function hangsFrom(placement: ResolvedPlacement | null, ancestor: ResolvedPlacement): boolean {
  for (let link = placement; link; link = link.parent) if (link === ancestor) return true;
  return false;
}

const isSpatial = (model: Model, id: number): boolean =>
  model.isA(id, 'IfcSpatialStructureElement') || model.isA(id, 'IfcSpatialElement');

/** What follows a host, a grid or an alignment is placed as it should be, wherever that leads. */
function followsAnother(model: Model, placement: ResolvedPlacement): boolean {
  for (let link: ResolvedPlacement | null = placement; link; link = link.parent) {
    if (model.source.typeOf(link.id) !== 'IFCLOCALPLACEMENT') return true;
    const owners = link === placement ? undefined : placementOwnersOf(model).get(link.id);
    if (owners) return !owners.some(({ id }) => isSpatial(model, id));
  }
  return false;
}

const detachedIn = gathered(placedProductsOf, (model, element): Detached | null => {
  const container = productsOf(model).get(containersOf(model).get(element.id) ?? -1);
  const placement = placementOfProduct(model, element);
  if (!placement || placement.problem || !container || placement.parent?.id === container.placementId)
    return null;
  if (!isSpatial(model, container.id) || model.isA(element.id, 'IfcPositioningElement')) return null;
  const home = placementOfProduct(model, container);
  if (!home || home.problem || hangsFrom(placement, home) || hangsFrom(home, placement)) return null;
  return followsAnother(model, placement) ? null : { element, placement, container, home };
});

interface Contents {
  ids: number[];
  box: Box3;
}

/** The geometry that hangs from each of some placements. */
function contentsOf(model: Model, placements: Iterable<ResolvedPlacement>): Map<ResolvedPlacement, Contents> {
  const contents = new Map(
    Array.from(placements, (placement) => [placement, { ids: [] as number[], box: new Box3() }]),
  );
  for (const { element, point } of anchorsOf(model)) {
    for (let link = placementOfProduct(model, element); link; link = link.parent) {
      const held = contents.get(link);
      held?.ids.push(element.id);
      held?.box.expandByPoint(point);
    }
  }
  return contents;
}

/**
 * How far things that share a container and a parent stand from where their numbers would put them in that
 * container, if that is plainly where they belong. An exporter that writes absolute placements leaves them near it.
 */
function metresBehind(
  model: Model,
  group: Detached[],
  contents: Map<ResolvedPlacement, Contents>,
): number | null {
  const { placement, container, home } = group[0]!;
  const box = group.reduce((all, member) => all.union(contents.get(member.placement)!.box), new Box3());
  if (box.isEmpty()) return null;
  const unit = metresPerUnit(model);
  const carry = product(home.world!, (placement.parent?.world?.clone() ?? new Matrix4()).invert());
  const now = box.getCenter(new Vector3());
  const carried = now.clone().applyMatrix4(carry);
  const origin = translationOf(home.world!);
  const siblings = contents.get(home)!.box;
  const target = siblings.isEmpty() ? new Box3(origin, origin) : siblings;
  const size = box.getSize(new Vector3()).length();
  const isAway =
    target.distanceToPoint(now) > 2 * target.distanceToPoint(carried) + size + MARGIN_METRES / unit;
  // A storey or more below its fellows, which are all relative to their floor.
  const isBelow =
    model.isA(container.id, 'IfcBuildingStorey') &&
    !placement.parent &&
    !siblings.isEmpty() &&
    (Math.min(origin.z, siblings.min.z) - box.max.z) * unit > STOREY_METRES &&
    Math.abs(carried.z - origin.z) * unit < STOREY_METRES / 2;
  return isAway || isBelow ? now.distanceTo(carried) * unit : null;
}

const attaching = ({ element, home }: Detached, label: string, stays: boolean): Fix => ({
  label,
  apply: (editor) => reattach(editor, element, home, stays),
});

export const detachedPlacement: Rule = {
  id: 'detached-placement',
  category: 'position',
  severity: 'warning',
  title: 'Something was left behind by its container',
  firesWhen:
    'Something is not placed relative to its spatial container, and stands away from it. If nothing has been left behind, all such things are one note.',
  lesson: 'chains/door-to-site',
  *check({ model }): Generator<Observation> {
    const detached = detachedIn(model);
    if (detached.length === 0) return;
    const contents = contentsOf(model, new Set(detached.flatMap(({ placement, home }) => [placement, home])));
    const harmless: Detached[] = [];
    for (const [cause, group] of groupBy(
      detached,
      ({ home, placement }) => `${home.id} ${placement.parent?.id}`,
    )) {
      const metres = metresBehind(model, group, contents);
      for (const member of group) {
        const { element, placement, container } = member;
        if (metres === null) harmless.push(member);
        else
          yield {
            entity: placement.id,
            cause,
            elements: [element.id, ...contents.get(placement)!.ids],
            message: `${element.type} #${element.id} has stayed ${formatMetres(metres)} behind its ${container.type}. It is placed relative to ${placement.parent ? `#${placement.parent.id}` : 'nothing'}, so the placement of the container, #${member.home.id}, does not move it.`,
            fixes: [
              attaching(
                member,
                `Attach it to its ${container.type}, and let it move ${formatMetres(metres)}`,
                false,
              ),
              attaching(member, 'Attach it, and keep it where it is', true),
            ],
          };
      }
    }
    for (const member of harmless)
      yield {
        entity: member.placement.id,
        severity: 'info',
        title: 'Not placed relative to its container',
        cause: 'harmless',
        elements: [member.element.id],
        message: `${member.element.type} #${member.element.id} is not placed relative to its ${member.container.type}. That is allowed, and shows no sign of harm, but it would stay behind if its container were moved.`,
        fixes: [attaching(member, 'Attach each to its container, where it stands', true)],
      };
  },
};
