import { MathUtils, Matrix4, Vector3 } from 'three';
import * as v from 'valibot';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import type { Context } from '../../checks/rule.ts';
import { placedProductsOf, type Product } from '../../ifc/products.ts';
import { lengthUnitOfSize, metresPerUnit, pluralOf } from '../../ifc/units.ts';
import { loadGeodesy } from '../../map/crs/load.ts';
import { aligning, type Alignment } from '../../operations/align.ts';
import { elementsWithKey, elementWithKey, keyOf } from '../../operations/element-keys.ts';
import { middleInMetres } from '../../placement/anchors.ts';
import { perform, Refusal } from '../../operations/operation.ts';
import { extentOf } from '../../placement/extent/extent.ts';
import { formatMetres } from '../../text/wording.ts';
import type { Kind } from '../kind.ts';
import { matrix, positive, mapPosition, text, triple } from '../schemas.ts';
import { ALONG_AXES, describeMove, distancesOf, nameParts } from '../words.ts';

interface Landmark {
  element: string;
  /** The middle of its extent in metres: on the map if the conversion is what changes, and else in the project. */
  at: Triple;
}

export type AlignChange = Alignment & {
  /** The name of the model that it was lined up with. */
  reference?: string;
  /** Where some elements stood. An export in which they stand elsewhere has another gap, or none. */
  landmarks?: Landmark[];
};

const LANDMARKS = 9;
const SAME_PLACE_METRES = 0.005;

function positionOf({ model, georeference }: Context, element: Product, { link }: Alignment): Triple | null {
  const middle = extentOf(model, element)?.getCenter(new Vector3());
  if (!middle) return null;
  if (link === 'conversion' && georeference)
    middle.applyMatrix4(georeference.matrix).multiplyScalar(georeference.frame.unit?.size ?? 1);
  else middle.multiplyScalar(metresPerUnit(model));
  return toTriple(middle).map((value) => Number(value.toFixed(4)) + 0) as Triple;
}

function landmarksOf(context: Context, alignment: Alignment): Landmark[] {
  const shaped = placedProductsOf(context.model).filter(({ shapeId }) => shapeId !== null);
  const stride = Math.ceil(shaped.length / LANDMARKS);
  return shaped.flatMap((element, index) => {
    const at = index % stride === 0 && positionOf(context, element, alignment);
    return at ? { element: keyOf(context.model, element), at } : [];
  });
}

/** Throws Refusal if most have moved. Returns what to say if none of them is left to judge by. */
function checkLandmarks(context: Context, alignment: Alignment, landmarks: readonly Landmark[]): string[] {
  const distances = landmarks.flatMap(({ element: key, at }) => {
    const [element] = elementsWithKey(context.model, key);
    const now = element && positionOf(context, element, alignment);
    return now ? new Vector3(...now).distanceTo(new Vector3(...at)) : [];
  });
  const typical = distances.sort((a, b) => a - b)[(distances.length - 1) >> 1];
  if (typical === undefined)
    return landmarks.length > 0
      ? [
          'This file has other GlobalIds than the one that was lined up, so it may have another gap. Compare it again.',
        ]
      : [];
  if (typical <= SAME_PLACE_METRES) return [];
  throw new Refusal(
    `The model stands ${formatMetres(typical)} from where it stood then, so the same move would not line it up. Compare it again.`,
  );
}

function sentenceOf({ model }: Context, options: AlignChange): string {
  const other = options.reference ?? 'the reference';
  if (options.link === 'georeferencing') return `Gave the model the georeferencing of ${other}`;
  if (options.link === 'unit')
    return `Declared the lengths to be in ${pluralOf(lengthUnitOfSize(options.metres))}, to line up with ${other}`;
  const what = nameParts(
    model,
    'part' in options && options.part ? [elementWithKey(model, options.part)] : [],
  );
  if (options.link === 'site') return `Placed ${what} relative to its site, to line up with ${other}`;
  const motion = new Matrix4().fromArray(options.motion);
  const middle = new Vector3(...middleInMetres(model));
  const by = toTriple(middle.clone().applyMatrix4(motion).sub(middle));
  const [x = 1, y = 0] = options.motion;
  const moved = describeMove(what, distancesOf(by, ALONG_AXES), MathUtils.radToDeg(Math.atan2(y, x)));
  return `${moved ?? `Moved ${what}`}${options.link === 'conversion' ? ' on the map' : ''}, to line up with ${other}`;
}

const common = {
  reference: v.optional(v.string()),
  landmarks: v.optional(v.array(v.strictObject({ element: text, at: triple }))),
};

export const align: Kind<AlignChange, { notes: string[] }> = {
  options: v.variant('link', [
    v.strictObject({ link: v.literal('placement'), motion: matrix, part: v.optional(text), ...common }),
    v.strictObject({ link: v.literal('site'), part: text, ...common }),
    v.strictObject({ link: v.literal('conversion'), motion: matrix, ...common }),
    v.strictObject({ link: v.literal('unit'), metres: positive, motion: matrix, ...common }),
    v.strictObject({ link: v.literal('georeferencing'), mapPosition, ...common }),
  ]),
  refusesNewErrors: true,
  async make(start, options) {
    const doubts = checkLandmarks(start, options, options.landmarks ?? []);
    const geodesy = options.link === 'georeferencing' ? await loadGeodesy() : start.geodesy;
    const { patches, report } = perform(start.model, aligning({ ...start, geodesy }, options));
    return {
      patches,
      report: { notes: [...doubts, ...report.notes] },
      sentence: sentenceOf(start, options),
      options: { ...options, landmarks: options.landmarks ?? landmarksOf(start, options) },
    };
  },
};
