import type { Matrix4 } from 'three';
import { product } from '../geometry/matrices.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { lengthWording, unitsOf } from '../ifc/units.ts';
import {
  bodyOf,
  instancesOf,
  type MappedInstance,
  type MappedItem,
  type Shape,
} from '../placement/mapping.ts';
import { solidsIn, type Solid, type SolidStep, type SolidStepKind } from '../placement/solids.ts';
import { linksOf, type Draft, type Link } from './chain.ts';

/** A solid as an element holds it. */
export interface HeldSolid extends Solid {
  representationId: number;
  itemId: number;
}

export const MAX_SOLIDS_LISTED = 200;

/** The solids at the end of a path of mapped items; with no path, those of the element's own Body. */
export function solidsAt(model: Model, shape: Shape, path: readonly MappedItem[]): HeldSolid[] {
  const held: HeldSolid[] = [];
  for (const { id, solids } of path.length > 0 ? [path.at(-1)!.mapped] : bodyOf(shape))
    for (const itemId of solids)
      if (held.length < MAX_SOLIDS_LISTED)
        held.push(...solidsIn(model, itemId).map((solid) => ({ ...solid, representationId: id, itemId })));
  return held.slice(0, MAX_SOLIDS_LISTED);
}

/** The one whose chain is shown first: one with an operator or an offset, if there is one. */
export const mainSolidIndex = (solids: readonly Pick<Solid, 'cuts' | 'steps'>[]): number =>
  Math.max(
    0,
    solids.findIndex(({ cuts, steps }) => !cuts && steps.some(({ kind }) => !kind.endsWith('-position'))),
  );

const ROLES: Record<SolidStepKind, string> = {
  'profile-offset': 'Offset curve',
  'profile-position': 'Profile Position',
  'profile-operator': 'Operator',
  'profile-mirror': 'Mirrored profile',
  'solid-position': 'Solid Position',
};

function draftOf(model: Model, { kind, id, route, matrix, problem }: SolidStep): Draft {
  const draft = {
    kind,
    role: ROLES[kind],
    id,
    holder: route.at(-1)!,
    matrix,
    problem: problem?.message ?? null,
  };
  if (kind !== 'profile-offset') return draft;
  const distance = orNull(() => model.get(id).number('Distance'));
  if (distance === null)
    return { ...draft, matrix: null, problem: `Distance of ${model.label(id)} is not a number.` };
  const size = lengthWording(unitsOf(model).length)(Math.abs(distance));
  return { ...draft, sentence: `Offsets its curve ${size} to the ${distance < 0 ? 'right' : 'left'}.` };
}

/** Innermost first. `outer` leads from the solid's representation to project coordinates, if that is known. */
export const solidChain = (model: Model, { steps }: Solid, outer: Matrix4 | null): Link[] =>
  linksOf(
    model,
    steps.map((step) => draftOf(model, step)),
    outer,
  );

export interface ExplainedSolid {
  /** The sweep or the primitive. */
  id: number;
  type: string;
  /** The representation item that it is, or is an operand of. */
  item: number;
  /** The innermost profile. A solid with several is listed once for each. */
  profile: number | null;
  /** The mapped items that lead to it, as in `mappedItems`. */
  path: number[];
  /** Whether it is subtracted from its item. */
  cuts: boolean;
  /** After its own links and those of the mapped items. */
  mirrored: boolean;
  /** Its links, which come before those of the mapped items and the placement. */
  chain: Link[];
}

/** Those of the Body. The solid that continues `mainPath` inwards comes first. */
export function explainSolids(
  model: Model,
  shape: Shape,
  world: Matrix4 | null,
  mainPath: readonly MappedItem[],
): ExplainedSolid[] {
  const isMain = ({ path }: Pick<MappedInstance, 'path'>): boolean =>
    path.length === mainPath.length && path.every((item, index) => item === mainPath[index]);
  const places = [
    { path: [], matrix: null, mirrored: false },
    ...instancesOf({ ...shape, representations: bodyOf(shape) }),
  ];
  const explained: ExplainedSolid[] = [];
  for (const { path, matrix, mirrored } of [
    ...places.filter(isMain),
    ...places.filter((place) => !isMain(place)),
  ].slice(0, 10 * MAX_SOLIDS_LISTED)) {
    if (explained.length >= MAX_SOLIDS_LISTED) break;
    const solids = solidsAt(model, shape, path);
    for (const solid of [...solids.splice(mainSolidIndex(solids), 1), ...solids])
      explained.push({
        id: solid.id,
        type: model.typeOf(solid.id)?.name ?? '',
        item: solid.itemId,
        profile: solid.profileId,
        path: path.map(({ id }) => id),
        cuts: solid.cuts,
        mirrored: solid.mirrored !== mirrored,
        chain: solidChain(model, solid, world && matrix ? product(world, matrix) : world),
      });
  }
  return explained.slice(0, MAX_SOLIDS_LISTED);
}
