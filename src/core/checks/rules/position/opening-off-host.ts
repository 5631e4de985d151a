import { Matrix4, type Box3 } from 'three';
import { separationOf } from '../../../compare/boxes.ts';
import { product } from '../../../geometry/matrices.ts';
import { gathered, perModel } from '../../../ifc/incremental.ts';
import { formatMetres } from '../../../text/wording.ts';
import type { Model } from '../../../ifc/model.ts';
import { placementOwnersOf, productsOf, type Product } from '../../../ifc/products.ts';
import { relationListing } from '../../../ifc/spatial.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { setLocalFrame } from '../../../operations/frames.ts';
import { extentOf, ownExtentOf } from '../../../placement/extent/extent.ts';
import { lineageOf, placementOfProduct } from '../../../placement/resolve.ts';
import { type Observation, type Fix, type Rule } from '../../rule.ts';

const TOLERANCE_METRES = 0.005;

/** An exporter may have measured the opening from one frame, and made it relative to another. */
function fixesFor(
  model: Model,
  opening: Product,
  host: Product,
  touches: (world: Matrix4) => boolean,
): Fix[] {
  const placement = placementOfProduct(model, opening)!;
  const frames = lineageOf(placementOfProduct(model, host));
  const isOwn =
    model.isA(placement.id, 'IfcLocalPlacement') && placementOwnersOf(model).get(placement.id)?.length === 1;
  if (!isOwn || frames.includes(placement)) return [];
  const meant = [...frames.map(({ world }) => world!), new Matrix4()]
    .map((frame) => product(frame, placement.local!))
    .find(touches);
  if (!meant) return [];
  const local = product((placement.parent?.world?.clone() ?? new Matrix4()).invert(), meant);
  return [
    {
      label: 'Measure the opening from the frame that puts it in its host',
      apply: (editor) => setLocalFrame(editor, placement, local),
    },
  ];
}

/** A host's openings mostly follow one another. */
const lastHostOf = perModel((): { host?: Product; box?: Box3 | null; toHost?: Matrix4 } => ({}));

const observationsOf = gathered(
  relationListing('IfcRelVoidsElement'),
  (model, { whole, parts }): Observation | null => {
    const [host, opening] = [productsOf(model).get(whole), productsOf(model).get(parts[0]!)];
    if (!host || !opening || opening.placementId === null) return null;
    const last = lastHostOf(model);
    if (last.host !== host)
      Object.assign(last, {
        host,
        box: ownExtentOf(model, host),
        toHost: placementOfProduct(model, host)?.world?.invert(),
      });
    const { box, toHost } = last;
    const hole = box && toHost && extentOf(model, opening, toHost);
    const metres = hole ? separationOf(box, hole) * metresPerUnit(model) : 0;
    if (metres <= TOLERANCE_METRES) return null;
    const touches = (world: Matrix4): boolean =>
      ownExtentOf(model, opening, product(toHost!, world))?.intersectsBox(box!) ?? false;
    return {
      entity: opening.placementId,
      cause: '',
      elements: [opening.id, host.id],
      message: `Opening #${opening.id} is ${formatMetres(metres)} away from the ${host.type} that it voids. It cuts nothing, so the ${host.type} is drawn without the hole.`,
      fixes: fixesFor(model, opening, host, touches),
    };
  },
);

export const openingOffHost: Rule = {
  id: 'opening-off-host',
  category: 'position',
  severity: 'warning',
  title: 'An opening misses what it should cut',
  firesWhen:
    'The boxes of an opening and of what it voids, along the host’s own axes, are more than 5 mm apart.',
  lesson: 'chains/door-to-site',
  check: ({ model }) => observationsOf(model),
};
