import { Matrix4 } from 'three';
import { decompose, inverseOf, product, translationOf } from '../geometry/matrices.ts';
import { withHeading, withOrigin, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { productsOf } from '../ifc/products.ts';
import { lengthUnitOfSize, metresPerUnit } from '../ifc/units.ts';
import { georeferenceOf, type Georeference } from '../map/georeference.ts';
import type { Locatable } from '../map/landing.ts';
import { placementOfProduct } from '../placement/resolve.ts';
import { Reference } from '../step/values.ts';
import { tidy } from '../text/wording.ts';
import { declaringUnit } from './declare-unit.ts';
import type { Editor } from './editor.ts';
import { elementWithKey } from './element-keys.ts';
import { georeferencing } from './georeference/georeference.ts';
import type { MapPosition } from './georeference/map-position.ts';
import { bringAlong } from './move/left-behind.ts';
import { moveModel } from './move/move.ts';
import { Refusal, type Operation } from './operation.ts';
import { setOperation } from './set-conversion.ts';
import { followStatedPlaces } from './stated-places.ts';

/**
 * What lines a model up with another, by the link that it changes. A `motion` is a matrix's 16 elements, in project
 * coordinates and in metres. A `part` is an element's key.
 */
export type Alignment =
  | { link: 'placement'; motion: number[]; part?: string }
  /** The part's placement is made relative to its site's. */
  | { link: 'site'; part: string }
  | { link: 'conversion'; motion: number[] }
  /** The length unit is declared to be this many metres, and then the model moves. */
  | { link: 'unit'; metres: number; motion: number[] }
  | { link: 'georeferencing'; mapPosition: MapPosition };

const rescaled = (motion: Matrix4, factor: number): Matrix4 =>
  motion.clone().setPosition(translationOf(motion).multiplyScalar(factor));

/** A motion in a unit of this many metres, as an alignment holds it. */
export const motionInMetres = (motion: Matrix4, unit: number): number[] => rescaled(motion, unit).toArray();

const motionIn = (model: Model, motion: number[]): Matrix4 =>
  rescaled(new Matrix4().fromArray(motion), 1 / metresPerUnit(model));

/** The conversion that moves a model on the map as `motion` would in its own coordinates; null if none can. */
export function conversionAfter(
  georeference: Georeference | null,
  motion: Matrix4,
): CoordinateOperation | null {
  if (!georeference || georeference.frame.angular) return null;
  const { operation, frame, matrix } = georeference;
  const back = inverseOf(matrix);
  if (!back) return null;
  const onMap = product(matrix, motion).multiply(back);
  const { angle, axis, scales, mirrorNormal, shear } = decompose(onMap);
  const [turns, resizes] = [Math.abs(angle) > 1e-9, Math.abs(scales[0] - 1) > 1e-9];
  if (
    mirrorNormal ||
    shear > 1e-6 ||
    (turns && axis.z < 1 - 1e-9) ||
    Math.abs(scales[1] / scales[0] - 1) > 1e-4
  )
    return null;
  let next: CoordinateOperation = withOrigin(
    operation.entity,
    translationOf(product(onMap, frame.matrix)).toArray().map(tidy),
  );
  if (next.type === 'IfcRigidOperation') return turns || resizes ? null : next;
  if (turns) next = withHeading(next, frame.transform.angle + angle, 14);
  return resizes ? { ...next, Scale: tidy(frame.transform.scale * scales[0]) } : next;
}

function placeOnSite(editor: Editor, part: string): void {
  const { model } = editor;
  const site = productsOf(model).get(model.idsOf('IfcSite')[0] ?? 0);
  const [own, ground] = [elementWithKey(model, part), site].map(
    (each) => each && placementOfProduct(model, each),
  );
  if (
    !own ||
    !ground ||
    own.parent ||
    ground.parent ||
    own === ground ||
    !model.isA(own.id, 'IfcLocalPlacement')
  )
    throw new Refusal('The building is no longer placed apart from its site.');
  editor.set(own.id, { PlacementRelTo: new Reference(ground.id) });
  bringAlong(editor);
}

function movePlacements(editor: Editor, elements: number[], part?: string): string[] {
  const { model } = editor;
  const motion = motionIn(model, elements);
  const { scales, mirrorNormal, shear } = decompose(motion);
  if (mirrorNormal || !(shear <= 1e-3) || !scales.every((scale) => Math.abs(scale - 1) <= 0.005))
    throw new Refusal('A placement can turn and shift a model, but cannot mirror or resize it.');
  return moveModel(editor, motion, part === undefined ? undefined : [elementWithKey(model, part).id]).notes;
}

type Subject = Pick<Locatable, 'geodesy'> & { file: IfcFile };

function align(editor: Editor, { file, geodesy }: Subject, alignment: Alignment): string[] {
  const { model } = editor;
  switch (alignment.link) {
    case 'placement':
      return movePlacements(editor, alignment.motion, alignment.part);
    case 'site':
      placeOnSite(editor, alignment.part);
      return [];
    case 'conversion': {
      const georeference = georeferenceOf(model, geodesy);
      const next = conversionAfter(georeference, motionIn(model, alignment.motion));
      if (!georeference || !next)
        throw new Refusal('The file has no map conversion that can make that move.');
      setOperation(editor, { stated: georeference.operation, geodesy }, next);
      return [];
    }
    case 'unit': {
      const { notes } = declaringUnit({ geodesy }, lengthUnitOfSize(alignment.metres)).apply(editor);
      return [...notes, ...editor.next((declared) => movePlacements(declared, alignment.motion))];
    }
    case 'georeferencing':
      if (!geodesy) throw new Refusal('The EPSG register is not loaded.');
      return georeferencing(file, geodesy, alignment.mapPosition).apply(editor).notes;
  }
}

export const aligning = (
  subject: Subject,
  alignment: Alignment,
  label = 'Line the model up',
): Operation<{ notes: string[] }> => ({
  label,
  apply(editor) {
    const notes = align(editor, subject, alignment);
    // Georeferencing sees to the site and the buildings itself.
    if (alignment.link !== 'georeferencing') notes.push(...followStatedPlaces(editor, subject.geodesy));
    return { notes };
  },
});
