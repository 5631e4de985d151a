import { Box3, Vector3 } from 'three';
import { float32Step } from '../../../geometry/vectors.ts';
import { formatMetres } from '../../../text/wording.ts';
import type { Model } from '../../../ifc/model.ts';
import type { Product } from '../../../ifc/products.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { rebaseNeedsCrs, rebasing } from '../../../operations/rebase/rebase.ts';
import { anchorsOf } from '../../../placement/anchors.ts';
import { extentOf } from '../../../placement/extent/extent.ts';
import { lineageOf, placementOfProduct } from '../../../placement/resolve.ts';
import type { Context, Fix, Rule } from '../../rule.ts';
import { hiddenOffsetsOf, reachOf, reachOfBox, reachOfOrigin } from './large-offsets.ts';
import { straysOf } from './strays.ts';

/** From here on, neighbouring float32 values are 2 mm apart, so rounding loses up to a millimetre. */
const FAR_METRES = 2 ** 14;
/** A first point may be the centre of a flat arc, so far ones are checked by their extents until they prove reliable. */
const ENOUGH_CONFIRMED = 20;

function farProducts(model: Model): Map<Product, number> {
  const least = FAR_METRES / metresPerUnit(model);
  const far = new Map<Product, number>();
  for (const { element, point } of anchorsOf(model))
    if (reachOf(point) >= least) far.set(element, reachOf(point));
  let confirmed = 0;
  for (const element of far.keys()) {
    const box = extentOf(model, element);
    if (box && reachOfBox(box) < least) far.delete(element);
    else if (++confirmed === ENOUGH_CONFIRMED) break;
  }
  for (const { element, box } of hiddenOffsetsOf(model))
    if (reachOfBox(box) >= least) far.set(element, reachOfBox(box));
  for (const { element } of far.size > 0 ? straysOf(model) : []) far.delete(element);
  return far;
}

/** Never recommended: nothing moves on the map, but other models may rely on these project coordinates. */
function fixesFor({ file, model, geodesy, georeference }: Context, far: ReadonlyMap<Product, number>): Fix[] {
  if (georeference ? georeference.frame.angular : !geodesy || rebaseNeedsCrs(model)) return [];
  // Rebasing would bake a fault of the conversion into its offsets.
  const diagnosis = diagnoseMap({ model, geodesy });
  if (
    diagnosis &&
    (diagnosis.neededScale !== null || likeliestOf(diagnosis).mended !== diagnosis.stated.entity)
  )
    return [];
  const least = FAR_METRES / metresPerUnit(model);
  const astray = new Set(straysOf(model).map(({ element }) => element));
  const span = new Box3();
  for (const { element, point } of anchorsOf(model)) {
    if (
      far.has(element) ? reachOf(point) >= least : model.isA(element.id, 'IfcElement') && !astray.has(element)
    )
      span.expandByPoint(point);
  }
  // No origin is near all of a long road.
  return reachOf(span.getSize(new Vector3())) < least ? [rebasing(file, geodesy)] : [];
}

export const farFromOrigin: Rule = {
  id: 'far-from-origin',
  severity: 'warning',
  title: 'The model is far from its origin',
  firesWhen:
    'Project coordinates pass 16,384 m, where float32 viewers lose a millimetre: through placements, solids or vertices.',
  lesson: 'map/jitter',
  *check(context) {
    const { model } = context;
    const far = farProducts(model);
    if (far.size === 0) return;
    const [farthest, reach] = [...far].reduce((best, next) => (next[1] > best[1] ? next : best));
    const metres = reach * metresPerUnit(model);
    const guilty = lineageOf(placementOfProduct(model, farthest)).findLast(
      ({ local }) => local && reachOfOrigin(local) > reach / 4,
    );
    const fixes = fixesFor(context, far);
    yield {
      fixes,
      entity: guilty?.valueId ?? farthest.shapeId ?? farthest.id,
      elements: Array.from(far.keys(), ({ id }) => id),
      message: `Coordinates reach ${formatMetres(metres)} from the project's origin, through ${guilty ? 'a placement' : 'the geometry itself'}. There float32 has steps of ${formatMetres(float32Step(metres))}, so many viewers show jitter and ragged edges. Model near the origin, and put the offset in a map conversion${fixes.length > 0 ? '' : ': "Place the model" and "ifc-lab rebase --crs" do that, given the CRS'}.`,
    };
  },
};
