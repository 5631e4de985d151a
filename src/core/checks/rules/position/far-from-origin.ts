import { Box3, Vector3 } from 'three';
import { float32Step } from '../../../geometry/vectors.ts';
import { perModel } from '../../../ifc/incremental.ts';
import { formatMetres } from '../../../text/wording.ts';
import type { Model } from '../../../ifc/model.ts';
import type { Product } from '../../../ifc/products.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { diagnoseMap, doubledIn, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { rebaseNeedsCrs, rebasing } from '../../../operations/rebase/rebase.ts';
import { anchorsOf, gatheredFromAnchors } from '../../../placement/anchors.ts';
import { extentOf } from '../../../placement/extent/extent.ts';
import { lineageOf, placementOfProduct } from '../../../placement/resolve.ts';
import type { Context, Fix, Rule } from '../../rule.ts';
import { hiddenOffsetsOf, reachOf, reachOfBox, reachOfOrigin } from './large-offsets.ts';
import { straysOf } from './strays.ts';

/** From here on, neighbouring float32 values are 2 mm apart, so rounding loses up to a millimetre. */
const FLOAT32_LIMIT_METRES = 2 ** 14;
/** A first point may be the centre of a flat arc, so far ones are checked by their extents until they prove reliable. */
const ENOUGH_CONFIRMED = 20;

interface Far {
  element: Product;
  reach: number;
}

const leastIn = perModel((model) => FLOAT32_LIMIT_METRES / metresPerUnit(model));
const farAnchorsOf = gatheredFromAnchors((model, { element, point }): Far | null =>
  reachOf(point) >= leastIn(model) ? { element, reach: reachOf(point) } : null,
);

/** `excused` are those whose first point is far, but which are near after all, or strays. */
function farProducts(model: Model): { far: readonly Far[]; excused: Set<Product> } {
  const least = leastIn(model);
  const excused = new Set<Product>();
  let confirmed = 0;
  for (const { element } of farAnchorsOf(model)) {
    const box = extentOf(model, element);
    if (box && reachOfBox(box) < least) excused.add(element);
    else if (++confirmed === ENOUGH_CONFIRMED) break;
  }
  const hidden = hiddenOffsetsOf(model).map(({ element, box }) => ({ element, reach: reachOfBox(box) }));
  const far = farAnchorsOf(model).concat(hidden.filter(({ reach }) => reach >= least));
  for (const { element } of far.length > excused.size ? straysOf(model) : []) excused.add(element);
  return { far: excused.size > 0 ? far.filter(({ element }) => !excused.has(element)) : far, excused };
}

/** Never recommended: nothing moves on the map, but other models may rely on these project coordinates. */
function fixesFor({ file, model, geodesy, georeference }: Context, excused: ReadonlySet<Product>): Fix[] {
  if (georeference ? georeference.frame.angular : !geodesy || rebaseNeedsCrs(model)) return [];
  // Rebasing would bake a fault of the conversion into its offsets.
  const diagnosis = diagnoseMap({ model, geodesy });
  if (
    diagnosis &&
    (diagnosis.neededScale !== null || likeliestOf(diagnosis).mended !== diagnosis.stated.entity)
  )
    return [];
  const least = leastIn(model);
  const astray = new Set(straysOf(model).map(({ element }) => element));
  const hidden = new Set(
    hiddenOffsetsOf(model).flatMap(({ element, box }) => (reachOfBox(box) >= least ? element : [])),
  );
  const span = new Box3();
  for (const { element, point } of anchorsOf(model)) {
    const isFar = reachOf(point) >= least && !(excused.size > 0 && excused.has(element));
    if (isFar || (model.isA(element.id, 'IfcElement') && !astray.has(element) && !hidden.has(element)))
      span.expandByPoint(point);
  }
  // No origin is near all of a long road.
  return reachOf(span.getSize(new Vector3())) < least ? [rebasing(file, geodesy)] : [];
}

export const farFromOrigin: Rule = {
  id: 'far-from-origin',
  category: 'position',
  severity: 'warning',
  title: 'The model is far from its origin',
  firesWhen:
    'Project coordinates pass 16,384 m, where float32 viewers lose a millimetre: through placements, solids or vertices.',
  lesson: 'map/jitter',
  *check(context) {
    const { model } = context;
    const { far, excused } = farProducts(model);
    if (far.length === 0) return;
    const { element: farthest, reach } = far.reduce((best, next) => (next.reach > best.reach ? next : best));
    const metres = reach * metresPerUnit(model);
    const guilty = lineageOf(placementOfProduct(model, farthest)).findLast(
      ({ local }) => local && reachOfOrigin(local) > reach / 4,
    );
    const fixes = fixesFor(context, excused);
    const advice = doubledIn(context)
      ? 'Part of the conversion is in the placements too, so mend that first'
      : `Model near the origin, and put the offset in a map conversion${fixes.length > 0 ? '' : ': "Place the model" and "ifc-lab rebase --crs" do that, given the CRS'}`;
    yield {
      fixes,
      entity: guilty?.valueId ?? farthest.shapeId ?? farthest.id,
      elements: far.map(({ element }) => element.id),
      message: `Coordinates reach ${formatMetres(metres)} along one axis, through ${guilty ? 'a placement' : 'the geometry itself'}. There float32 has steps of ${formatMetres(float32Step(metres))}, so many viewers show jitter and ragged edges. ${advice}.`,
    };
  },
};
