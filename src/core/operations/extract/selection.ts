import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { placementOwnersOf, productsOf } from '../../ifc/products.ts';
import { ancestorsOf, relationsOf } from '../../ifc/spatial.ts';
import { gridsByAxis } from '../../placement/grid.ts';
import { productsUsing } from '../../placement/usage.ts';
import { collectReachable, forEachReference } from '../../step/references.ts';

/** What an extract is made of. */
export interface Selection {
  /** The objects that stay, with or without geometry. */
  kept: Set<number>;
  /** Those of them that keep their geometry. */
  shaped: Set<number>;
  /** Curves that no product has, and that a kept segment must be part of. */
  curves: number[];
  relations: NeededRelation[];
}

/** A relationship without which the schema does not allow these `members`, which are in its `attribute`. */
export interface NeededRelation {
  id: number;
  attribute: string;
  members: number[];
}

/** The relationship, its attribute for the object in need, the classes that are, and its attribute for their host. */
const NEEDED: [string, string, RegExp, string?][] = [
  ['IfcRelAssociatesMaterial', 'RelatedObjects', /StandardCase$/],
  ['IfcRelConnectsPortToElement', 'RelatingPort', /Port$/, 'RelatedElement'],
  ['IfcRelProjectsElement', 'RelatedFeatureElement', /Element$/, 'RelatingElement'],
  ['IfcRelAdheresToElement', 'RelatedSurfaceFeatures', /Feature$/, 'RelatingElement'],
  ['IfcRelConnectsStructuralActivity', 'RelatedStructuralActivity', /^IfcStructural/, 'RelatingElement'],
];

/** Every relationship of those kinds, with all its members that are in need of it. */
function neededRelationsOf(model: Model): (NeededRelation & { host: number | null })[] {
  return NEEDED.flatMap(([type, attribute, classes, host]) =>
    [...model.all(type)].flatMap(
      (relation) =>
        orNull(() => ({
          id: relation.id,
          attribute,
          members: (Array.isArray(relation.value(attribute))
            ? relation.references(attribute)
            : [relation.reference(attribute)]
          ).filter((id) => classes.test(model.typeOf(id)?.name ?? '')),
          host: host ? relation.get(host).id : null,
        })) ?? [],
    ),
  );
}

/** By segment, the first composite curve that it is part of. */
function curvesBySegment(model: Model): Map<number, number> {
  const curves = new Map<number, number>();
  for (const curve of model.idsOf('IfcCompositeCurve').toReversed())
    forEachReference(
      model.source.statement(curve),
      (id) => model.isA(id, 'IfcCurveSegment') && void curves.set(id, curve),
    );
  return curves;
}

/** The elements with their openings, the parts that stand for a missing shape, and the grids and alignments they need. */
function shapedProducts(model: Model, elements: readonly number[]): Pick<Selection, 'shaped' | 'curves'> {
  const products = productsOf(model);
  const wanted = new Set(elements);
  const wholes = groupBy(
    [...relationsOf(model, 'IfcRelAggregates'), ...relationsOf(model, 'IfcRelNests')],
    ({ whole }) => whole,
  );
  for (const id of wanted) {
    if (products.get(id)?.shapeId !== null || model.isA(id, 'IfcSpatialStructureElement')) continue;
    for (const { parts } of wholes.get(id) ?? [])
      for (const part of parts) if (products.has(part)) wanted.add(part);
  }
  const shaped = new Set(wanted);
  for (const { whole, parts } of relationsOf(model, 'IfcRelVoidsElement'))
    if (wanted.has(whole)) parts.forEach((id) => shaped.add(id));

  const curves: number[] = [];
  const curveOf = curvesBySegment(model);
  const reached = new Set<number>();
  const addOwnerOf = (curve: number, isOwner: (id: number) => boolean): boolean => {
    const owner = productsUsing(model, [curve]).find(isOwner);
    return owner !== undefined && shaped.add(owner).size > 0;
  };
  for (const id of shaped) {
    const { placementId, shapeId } = products.get(id) ?? {};
    for (const part of collectReachable(
      model.source,
      [placementId ?? -1, shapeId ?? -1],
      new Set(),
      (next) => !reached.has(next),
    )) {
      reached.add(part);
      const grid = gridsByAxis(model).get(part);
      if (grid !== undefined) shaped.add(grid);
      const basis = model.isA(part, 'IfcPointByDistanceExpression')
        ? orNull(() => model.get(part).reference('BasisCurve'))
        : null;
      if (basis !== null) addOwnerOf(basis, (user) => model.isA(user, 'IfcAlignment'));
      // The schema allows no segment outside a curve.
      const curve = curveOf.get(part);
      if (curve === undefined || reached.has(curve)) continue;
      if (!addOwnerOf(curve, (user) => ancestorsOf(model, id).includes(user))) curves.push(curve);
    }
  }
  return { shaped, curves };
}

export function selectionFor(model: Model, elements: readonly number[]): Selection {
  const { shaped, curves } = shapedProducts(model, elements);
  const kept = new Set([...model.idsOf('IfcProject').slice(0, 1), ...shaped]);
  const needed = neededRelationsOf(model);
  const hosts = new Map(
    needed.flatMap(({ members, host }) => (host === null ? [] : members.map((id) => [id, host]))),
  );
  for (const id of kept) {
    // An elemented case is nothing without a part.
    const parts = model.typeOf(id)?.name.endsWith('ElementedCase')
      ? (relationsOf(model, 'IfcRelAggregates')
          .find(({ whole }) => whole === id)
          ?.parts.slice(0, 1) ?? [])
      : [];
    const own = productsOf(model).get(id)?.placementId ?? -1;
    // A placement that is kept needs its product, or the file would not be valid.
    const placements = collectReachable(model.source, [own], new Set(), (part) =>
      model.isA(part, 'IfcObjectPlacement'),
    );
    placements.delete(own);
    const owners = [...placements].flatMap(
      (placement) => placementOwnersOf(model).get(placement)?.[0]?.id ?? [],
    );
    for (const other of [...ancestorsOf(model, id), ...owners, ...parts, hosts.get(id) ?? -1])
      if (orNull(() => model.get(other))) kept.add(other);
  }
  const relations = needed
    .map((relation) => ({ ...relation, members: relation.members.filter((id) => kept.has(id)) }))
    .filter(({ members, host }) => members.length > 0 && (host === null || kept.has(host)));
  return { kept, shaped, curves, relations };
}
