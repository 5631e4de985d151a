// A challenge's link holds the target as a share link does, and the attributes to find: `?s=…&find=Axis1,Scale`.

import { writtenAttributes } from '../../core/ifc/entities/write.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';
import { encodeState } from './link.ts';
import { entityOf, lastStageOf, withEntity, type LabEntity, type LabState } from './state.ts';

const NUMERIC = ['real', 'point', 'direction', 'tuple'];

/** The entity whose numbers the form shows. */
function numbersOf(state: LabState): Entity {
  const entity = entityOf(state);
  return entity.type === 'IfcAxis2PlacementLinear' ? entity.Location : entity;
}

/** The attributes that a student can be asked to find. */
export function findableIn(state: LabState): string[] {
  const entity = numbersOf(state);
  return writtenAttributes(entity.type)
    .filter(
      ({ name, type }) =>
        NUMERIC.includes(type.kind) || name === 'OffsetDistances' || name === 'DistanceAlong',
    )
    .map(({ name }) => name);
}

/** In the map's unit. A house that started at (0, 0) would be out of sight. */
const NEARBY = 50;

/** Where the student starts: those attributes are omitted or plain, and the rest is as the teacher had it. */
export function withoutAttributes<S extends LabState>(target: S, names: readonly string[]): S {
  const entity = numbersOf(target);
  const blanks = writtenAttributes(entity.type)
    .filter(({ name }) => names.includes(name))
    .map(({ name, type, optional }) => {
      const value = entity[name];
      if (optional) return [name, null];
      if (typeof value === 'number')
        return [name, target.kind === 'offset' ? 0 : NEARBY * Math.floor(value / NEARBY - 0.25)];
      if (!Array.isArray(value)) return [name, { ...(value as object), value: 0 }];
      return [name, value.map((_, axis) => Number(type.kind === 'direction' && axis === 2))];
    });
  const [whole, blanked] = [entityOf(target), { ...entity, ...Object.fromEntries(blanks) }];
  const start = withEntity(
    target,
    (whole === entity ? blanked : { ...whole, Location: blanked }) as LabEntity,
  );
  return { ...start, camera: null, ...(start.kind === 'chain' && { stage: lastStageOf(start.links) }) };
}

export const challengeHash = (target: LabState, names: readonly string[]): string =>
  `#/lessons/challenge?s=${encodeState({ ...target, camera: null })}&find=${names.join()}`;

/** A few letters by which a teacher knows the challenge on a student's page. */
export function codeOfChallenge(link: string, names: readonly string[]): string {
  let hash = 2166136261;
  for (const letter of `${link} ${names.join()}`) hash = Math.imul(hash ^ letter.codePointAt(0)!, 16777619);
  return (hash >>> 0).toString(36).toUpperCase().padStart(7, '0');
}
