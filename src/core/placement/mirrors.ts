import { perEntity, perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { isMirrored } from '../geometry/matrices.ts';
import {
  bodyOf,
  mappingGraphOf,
  representationIn,
  shapeOf,
  showsMirrored,
  type Representation,
} from './mapping.ts';
import { hasMirroredProfile, operatorOf } from './solids.ts';

/** Few files have one, and the others never pay for looking into their solids. */
const hasProfileMirrors = perModel((model) =>
  [...model.all('IfcDerivedProfileDef')].some((profile) => orNull(() => isMirrored(operatorOf(profile)))),
);

/** Geometric items as they end up, after the mirrors of profiles and of maps. Two mirrors cancel. */
export interface Handedness {
  plain: number;
  mirrored: number;
  /** Whether a profile has a part in it. */
  byProfile: boolean;
}

function sumOf(parts: Handedness[]): Handedness {
  return parts.reduce(
    (sum, { plain, mirrored, byProfile }) => ({
      plain: sum.plain + plain,
      mirrored: sum.mirrored + mirrored,
      byProfile: sum.byProfile || byProfile,
    }),
    { plain: 0, mirrored: 0, byProfile: false },
  );
}

const handednessIn: (model: Model, id: number) => Handedness = perEntity((model, id) => {
  const { solids, items } = representationIn(model, id);
  const mirrored = hasProfileMirrors(model)
    ? solids.filter((solid) => hasMirroredProfile(model, solid)).length
    : 0;
  return sumOf([
    { plain: solids.length - mirrored, mirrored, byProfile: mirrored > 0 },
    ...items.map(({ mapped, mirrors }) => {
      const inner = handednessIn(model, mapped.id);
      return mirrors ? { ...inner, plain: inner.mirrored, mirrored: inner.plain } : inner;
    }),
  ]);
});

const handednessOfAll = (model: Model, representations: Representation[]): Handedness =>
  sumOf(representations.map(({ id }) => handednessIn(model, id)));

/** Of its Body, or else of its other shapes. */
export const handednessOf = (model: Model, element: Product): Handedness =>
  handednessOfAll(model, bodyOf(shapeOf(model, element)));

/** How many of its mapped items, or of its solids where profiles mirror, are seen mirrored. */
export function mirroredCountOf(model: Model, element: Product): number {
  const shape = shapeOf(model, element);
  const all = hasProfileMirrors(model) ? handednessOfAll(model, shape.representations) : null;
  if (all?.byProfile) return all.mirrored;
  return showsMirrored(model, element) ? shape.mirroredCount : 0;
}

/**
 * The mirrors that no mesh's matrix shows: the items made from a mirrored profile, and the elements that end up
 * wholly mirrored with one, whose items lose their identity when openings are cut from them.
 */
export const profileMirrorsOf = perModel((model): { items: number[]; elements: number[] } => {
  if (!hasProfileMirrors(model)) return { items: [], elements: [] };
  const elements = [...productsOf(model).values()].filter((element) => {
    const { plain, byProfile } = handednessOf(model, element);
    return byProfile && plain === 0;
  });
  const items = mappingGraphOf(model).representations.flatMap(({ solids }) => solids);
  return {
    items: items.filter((id) => hasMirroredProfile(model, id)),
    elements: elements.map(({ id }) => id),
  };
});
