import * as v from 'valibot';
import type { Triple } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { elementWithKey, keyOf } from '../../operations/element-keys.ts';
import { alongProjectAxes } from '../../operations/move/by-map.ts';
import type { Move } from '../../operations/move/motion.ts';
import { moving, type Moved } from '../../operations/move/move.ts';
import { perform, Refusal } from '../../operations/operation.ts';
import { listOf } from '../../text/wording.ts';
import type { Kind } from '../kind.ts';
import { number, pair, text, triple } from '../schemas.ts';
import { ALONG_AXES, BY_COMPASS, describeMove, distancesOf, nameParts } from '../words.ts';

export interface MoveChange extends Move {
  /** East, north and up, in metres. It adds to `by`. */
  byMap?: Triple;
  /** GlobalIds, ids or classes such as `IfcSpace`. The whole model by default. */
  parts?: string[];
}

interface Part {
  key: string;
  isMany: boolean;
  members: Product[];
}

function partNamed(model: Model, name: string): Part {
  const type = /^ifc[a-z0-9]+$/i.test(name) ? model.typeNamed(name.toUpperCase()) : undefined;
  if (!type) {
    if (/^ifc[a-z]+$/i.test(name) && name.length !== 22)
      throw new Refusal(`${model.schema.name} has no class ${name}.`);
    const element = elementWithKey(model, name);
    return { key: keyOf(model, element), isMany: false, members: [element] };
  }
  const members = model.idsOf(type.name).flatMap((id) => productsOf(model).get(id) ?? []);
  if (members.length === 0) throw new Refusal(`The file has no element of the class ${type.name}.`);
  return { key: type.name, isMany: members.length > 1, members };
}

function nameAll(model: Model, parts: readonly Part[]): string {
  const classes = parts.filter(({ isMany }) => isMany).map(({ key }) => `every ${key}`);
  const elements = parts.flatMap(({ isMany, members }) => (isMany ? [] : members));
  return listOf([
    ...classes,
    ...(classes.length > 0 && elements.length === 0 ? [] : [nameParts(model, elements)]),
  ]);
}

export const move: Kind<MoveChange, Moved> = {
  options: v.strictObject({
    by: v.optional(triple),
    byMap: v.optional(triple),
    turn: v.optional(number),
    about: v.optional(pair),
    parts: v.optional(
      v.pipe(v.array(text), v.nonEmpty('It names no part. Leave it out to move the whole model.')),
    ),
  }),
  make(start, options) {
    const { model } = start;
    const { by = [0, 0, 0], byMap, turn, about } = options;
    const named = (options.parts ?? []).map((name) => partNamed(model, name));
    const parts = [...new Map(named.map((part) => [part.key, part])).values()];
    const members = [...new Set(parts.flatMap((part) => part.members))];
    const onMap = byMap && alongProjectAxes(start, byMap);
    const total = onMap ? (by.map((value, axis) => value + onMap.by[axis]!) as Triple) : by;
    const { patches, report } = perform(model, moving({ by: total, turn, about }, members, start.geodesy));
    const what = nameAll(model, parts);
    const distances = [...distancesOf(by, ALONG_AXES), ...distancesOf(byMap, BY_COMPASS)];
    return {
      patches,
      report: { ...report, notes: [...(onMap?.notes ?? []), ...report.notes] },
      sentence: describeMove(what, distances, turn ?? 0, members.length > 1) ?? `Left ${what} in place`,
      options: { ...options, parts: parts.length > 0 ? parts.map(({ key }) => key) : undefined },
    };
  },
};
