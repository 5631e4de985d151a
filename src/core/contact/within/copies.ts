import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { containersOf } from '../../ifc/spatial.ts';
import { UP } from '../layout.ts';
import type { Body } from './body.ts';
import { isSolid } from './kinds.ts';
import { classOf } from './suspects.ts';
import { openingsFilledOf } from './ties.ts';

const millimetres = (values: number[]): string => values.map((value) => Math.round(value * 1000)).join();

/** Two halves of a square, or two flights that cross, have one box and are no copies. */
const facetsKeyOf = ({ facets }: Body): string =>
  facets
    .map(({ centre, normal }) => millimetres([...centre.toArray(), Math.abs(normal.dot(UP))]))
    .sort()
    .join(' ');

/** The sets of bodies of one class and one shape that stand in each other, the largest first. */
export function copiesIn(model: Model, bodies: readonly Body[]): Body[][] {
  const several = (sets: Map<string, Body[]>): Body[][] =>
    [...sets.values()].filter(({ length }) => length > 1);
  // Voids are cut from a shape afterwards, and may be all that tells two apart.
  const keyOf = (body: Body): string =>
    `${classOf(body)} ${millimetres([...body.box.min.toArray(), ...body.box.max.toArray()])} ${openingsFilledOf(model).get(body.id)}`;
  const isPart = ({ id }: Body): boolean => model.isA(containersOf(model).get(id) ?? 0, 'IfcElement');
  return several(groupBy(bodies.filter(isSolid), keyOf))
    .flatMap((same) => several(groupBy(same, facetsKeyOf)))
    .filter(
      (same) => same.length > 2 || !same.every(isPart) || same[0]!.product.name === same[1]!.product.name,
    )
    .sort((a, b) => b.length - a.length);
}
