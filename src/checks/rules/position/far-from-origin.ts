import { translationOf } from '../../../geometry/matrices.ts';
import { float32Step } from '../../../geometry/vectors.ts';
import { formatMetres } from '../../../text/wording.ts';
import { anchorsOf, type Anchor } from '../../../placement/anchors.ts';
import { lineageOf, placementOfProduct } from '../../../placement/resolve.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import type { Rule } from '../../rule.ts';
import { straysOf } from './strays.ts';

/** From here on, neighbouring float32 values are 2 mm apart, so rounding loses up to a millimetre. */
const FAR_METRES = 2 ** 14;

export const farFromOrigin: Rule = {
  id: 'far-from-origin',
  severity: 'warning',
  title: 'The model is far from its origin',
  firesWhen: 'Project coordinates pass 16,384 m, where float32 viewers lose a millimetre.',
  lesson: 'map/jitter',
  *check({ model }) {
    const unit = metresPerUnit(model);
    const reachOf = ({ point }: Anchor): number =>
      Math.max(Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)) * unit;
    const strays = new Set(straysOf(model).map(({ element }) => element));
    const far = anchorsOf(model).filter(
      (anchor) => reachOf(anchor) >= FAR_METRES && !strays.has(anchor.element),
    );
    if (far.length === 0) return;
    const farthest = far.reduce((best, anchor) => (reachOf(anchor) > reachOf(best) ? anchor : best));
    const reach = reachOf(farthest);
    const guilty = lineageOf(placementOfProduct(model, farthest.element)).findLast(
      ({ local }) => local && translationOf(local).length() * unit > reach / 4,
    );
    yield {
      entity: guilty?.valueId ?? farthest.element.shapeId ?? farthest.element.id,
      elements: far.map(({ element }) => element.id),
      message: `Coordinates reach ${formatMetres(reach)} from the project's origin, through ${guilty ? 'this placement' : 'the geometry itself'}. There float32 has steps of ${formatMetres(float32Step(reach))}, so many viewers show jitter and ragged edges. Model near the origin, and put the offset in a map conversion.`,
    };
  },
};
