import { Matrix4, Vector3, type Box3 } from 'three';
import { describeAttitude } from '../geometry/describe-motion.ts';
import { isMirrored, matricesAgree, product, translationOf } from '../geometry/matrices.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { ancestorsOf } from '../ifc/spatial.ts';
import { lengthWording, unitsOf } from '../ifc/units.ts';
import { bodyOf, shapeOf, type Representation } from '../placement/mapping.ts';
import { handednessOf } from '../placement/mirrors.ts';
import { worldOf } from '../placement/resolve.ts';
import { formatCount } from '../text/wording.ts';
import type { Named } from './naming.ts';

/** What people ask first about an element. */
export interface Answer {
  /** What it is in, from the nearest out to its storey: an opening, a wall, a storey. */
  within: Named[];
  /** "turned 90° anticlockwise"; null without a position. */
  turn: string | null;
  /** "No", or "Yes" and by what; null without a shape. */
  mirrored: string | null;
  /** A door's, as the file states it; null for anything else. */
  handing: string | null;
}

const openingsOf = perModel((model) => {
  const openings = new Map<number, number>();
  for (const filling of model.all('IfcRelFillsElement'))
    orNull(() =>
      openings.set(filling.reference('RelatedBuildingElement'), filling.reference('RelatingOpeningElement')),
    );
  return openings;
});

function surroundingsOf(model: Model, { id }: Product): Named[] {
  const isSpatial = (each: number): boolean => model.isA(each, 'IfcSpatialStructureElement');
  const opening = openingsOf(model).get(id);
  const own = ancestorsOf(model, id);
  const hosts = opening === undefined ? own : [opening, ...ancestorsOf(model, opening)];
  // A door may be listed in another storey than its wall.
  const places = (own.some(isSpatial) ? own : hosts).filter(isSpatial);
  const last = places.findIndex((each) => !model.isA(each, 'IfcSpace'));
  return [
    ...hosts.filter((each) => !isSpatial(each)),
    ...(last < 0 ? places : places.slice(0, last + 1)),
  ].flatMap((each) => {
    const found = productsOf(model).get(each);
    return found ? { id: each, type: found.type, name: found.name } : [];
  });
}

/** What mapped items do to the whole of a shape, for as deep as they all turn it alike. */
function commonAxes(representations: readonly Representation[]): Matrix4 {
  const items = representations.flatMap((each) => each.items);
  const axes = items[0]?.matrix.clone().setPosition(0, 0, 0);
  const isCommon =
    axes &&
    representations.every(({ solids }) => solids.length === 0) &&
    items.every(({ matrix }) => matricesAgree(matrix, axes, 1e-6, Infinity));
  return isCommon
    ? axes.multiply(commonAxes([...new Set(items.map(({ mapped }) => mapped))]))
    : new Matrix4();
}

/** A mirror is told apart from the turn, as the flip of whichever axis leaves the least turn. */
function unmirrored(axes: Matrix4): Matrix4 {
  if (!isMirrored(axes)) return axes;
  const diagonal = [0, 5, 10].map((index) => axes.elements[index]!);
  return axes.scale(new Vector3(1, 1, 1).setComponent(diagonal.indexOf(Math.min(...diagonal)), -1));
}

function describeHandedness(model: Model, element: Product): string | null {
  const { plain, mirrored, byProfile } = handednessOf(model, element);
  if (plain + mirrored === 0) return null;
  if (mirrored === 0) return 'No';
  if (plain > 0) return `Yes, ${formatCount(mirrored)} of its ${formatCount(plain + mirrored)} parts`;
  return byProfile ? 'Yes, in its profile' : 'Yes, by a mapped item';
}

const doorTypesOf = perModel((model) => {
  const types = new Map<number, number>();
  for (const relation of model.all('IfcRelDefinesByType'))
    orNull(() => {
      for (const id of relation.references('RelatedObjects'))
        if (model.isA(id, 'IfcDoor')) types.set(id, relation.reference('RelatingType'));
    });
  return types;
});

function statedOperation(model: Model, id: number | undefined): string | null {
  const holder = id === undefined ? null : orNull(() => model.get(id));
  const stated = holder?.text('OperationType');
  if (!holder || !stated || stated === 'NOTDEFINED') return null;
  if (stated === 'USERDEFINED') return holder.text('UserDefinedOperationType');
  const words = stated.toLowerCase().replaceAll('_', ' ');
  const [, kind, side] = /^(single swing|double swing|swing fixed) (left|right)$/.exec(words) ?? [];
  return side ? `${side}-hinged, ${kind} (${stated})` : `${words} (${stated})`;
}

function handingOf(model: Model, door: Product): string {
  const stated = statedOperation(model, door.id) ?? statedOperation(model, doorTypesOf(model).get(door.id));
  if (!stated) return 'not stated';
  const isReversed = /LEFT|RIGHT/.test(stated) && handednessOf(model, door).mirrored > 0;
  return isReversed ? `${stated}; its shape is mirrored, so it may be drawn the other way` : stated;
}

export function answerOf(model: Model, element: Product): Answer {
  const world = worldOf(model, element);
  const axes = world && product(world, unmirrored(commonAxes(bodyOf(shapeOf(model, element)))));
  return {
    within: surroundingsOf(model, element),
    turn: axes && (Math.abs(axes.determinant()) > 0 ? describeAttitude(axes) : 'flattened'),
    mirrored: describeHandedness(model, element),
    handing: model.isA(element.id, 'IfcDoor') ? handingOf(model, element) : null,
  };
}

/** A shape is far from its origin beyond its own size and the first of these, and always beyond the second. */
const [NEVER_OFF_ORIGIN_METRES, ALWAYS_OFF_ORIGIN_METRES] = [10, 1000];

/** Says so when the origin of an element's placement tells little about where it is. */
export function remarkOnDistance(model: Model, element: Product, extent: Box3 | null): string | null {
  const world = worldOf(model, element);
  if (!world || !extent) return null;
  const { length } = unitsOf(model);
  const gap = extent.distanceToPoint(translationOf(world));
  const size = extent.min.distanceTo(extent.max) * length.size;
  if (gap * length.size <= Math.min(ALWAYS_OFF_ORIGIN_METRES, Math.max(NEVER_OFF_ORIGIN_METRES, size)))
    return null;
  const rounded = Number(gap.toPrecision(4));
  return `Its shape lies far from the origin of its placement: ${lengthWording(length)(rounded)} away. The offset is in its mapped items, solids or vertices.`;
}
