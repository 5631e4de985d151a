import { Matrix4 } from 'three';
import { product } from '../geometry/matrices.ts';
import { describeMotion } from '../geometry/describe-motion.ts';
import { formatDegrees, formatNumber, formatVector, sentence } from '../text/wording.ts';
import { claimsOf, wcsMatrixOf } from '../map/claims.ts';
import type { Georeference } from '../map/georeference.ts';
import { orNull } from '../ifc/problem.ts';
import type { Model } from '../ifc/model.ts';
import { axesOfIntersection, axisTag } from '../placement/grid.ts';
import { linearAxesOf, stationOf } from '../placement/linear.ts';
import type { MappedItem } from '../placement/mapping.ts';
import { lineageOf, placementOfProduct, type ResolvedPlacement } from '../placement/resolve.ts';
import type { SolidStepKind } from '../placement/solids.ts';
import { placementOwnersOf, type Product } from '../ifc/products.ts';
import { lengthWording, symbolOf, unitsOf } from '../ifc/units.ts';

export type LinkKind =
  | SolidStepKind
  | 'mapping-origin'
  | 'mapping-target'
  | 'local-placement'
  | 'grid-placement'
  | 'linear-placement'
  | 'wcs'
  | 'map';

/** One step on the way from an element's own geometry to the map. */
export interface Link {
  kind: LinkKind;
  /** "MappingTarget", "ObjectPlacement", … */
  role: string;
  /** The entity that holds the numbers. */
  id: number;
  type: string;
  line: number | null;
  /** The entity that refers to it: a map, a mapped item, an object placement or a context. */
  holder: number;
  /** The product whose own placement this is. */
  owner: { id: number; type: string; name: string | null } | null;
  /** Column-major; null if this link is broken. */
  matrix: number[] | null;
  /** From the element's own geometry through this link; null from a broken link on. */
  running: number[] | null;
  sentence: string;
  note: string | null;
  problem: string | null;
}

export type Draft = Pick<Link, 'kind' | 'role' | 'id' | 'holder'> &
  Partial<Pick<Link, 'owner' | 'note' | 'problem' | 'sentence'>> & { matrix: Matrix4 | null };

export const isPlacementLink = ({ kind }: Pick<Link, 'kind'>): boolean => kind.endsWith('-placement');
export const isInProject = ({ kind }: Pick<Link, 'kind'>): boolean => kind !== 'wcs' && kind !== 'map';
export const isMappingLink = ({ kind }: Pick<Link, 'kind'>): boolean => kind.startsWith('mapping-');
export const isProfileLink = ({ kind }: Pick<Link, 'kind'>): boolean => kind.startsWith('profile-');
export const isSolidLink = (link: Pick<Link, 'kind'>): boolean =>
  isProfileLink(link) || link.kind === 'solid-position';

const CHANGES_NOTHING = sentence(describeMotion(new Matrix4()));
export const isIdle = (link: Link): boolean => link.sentence === CHANGES_NOTHING && link.note === null;

function mappingDrafts(model: Model, path: readonly MappedItem[]): Draft[] {
  const note = model.readings.mappingOrigin === 'inverted' ? 'Inverted, as the other reading has it.' : null;
  return path.toReversed().flatMap((item): Draft[] => [
    {
      kind: 'mapping-origin',
      role: 'MappingOrigin',
      id: item.originId,
      holder: item.mapId,
      matrix: item.origin,
      note,
    },
    {
      kind: 'mapping-target',
      role: 'MappingTarget',
      id: item.targetId,
      holder: item.id,
      matrix: item.target,
    },
  ]);
}

function noteOn(model: Model, { id, valueId, fallback, broken }: ResolvedPlacement): string | null {
  if (fallback)
    return `CartesianPosition is used, because the position cannot be computed: ${fallback.message}`;
  if (broken || model.isA(id, 'IfcLocalPlacement')) return null;
  if (model.isA(id, 'IfcGridPlacement')) {
    const intersection = model.get(valueId);
    const offsets = intersection.numbers('OffsetDistances');
    const tags = axesOfIntersection(intersection).map((axis) => axisTag(model, axis));
    return `Where grid axes ${tags.join(' and ')} meet${offsets.some(Boolean) ? `, offset by ${formatVector(offsets)}` : ''}.`;
  }
  const { placement, curveId } = stationOf(model.get(id));
  return `At ${formatNumber(placement.Location.DistanceAlong.value)} along ${model.label(curveId)}.${noteOnAxes(model, id)}`;
}

function noteOnAxes(model: Model, id: number): string {
  const axes = orNull(() => linearAxesOf(model, id));
  if (!axes || axes.apart === 0) return '';
  const evidence = axes.stated === axes.used ? ', as CartesianPosition shows' : '';
  return ` Its axes are read in the ${axes.used}’s frame${evidence}; the other reading is ${formatDegrees(axes.apart)} away.`;
}

function placementDrafts(model: Model, element: Product): Draft[] {
  if (element.placementId === null) {
    return element.problem
      ? [
          {
            kind: 'local-placement',
            role: 'ObjectPlacement',
            id: element.id,
            holder: element.id,
            matrix: null,
            problem: element.problem.message,
          },
        ]
      : [];
  }
  return lineageOf(placementOfProduct(model, element)).map((placement, index): Draft => {
    const owner = index === 0 ? element : placementOwnersOf(model).get(placement.id)?.[0];
    return {
      kind: model.isA(placement.id, 'IfcGridPlacement')
        ? 'grid-placement'
        : model.isA(placement.id, 'IfcLinearPlacement')
          ? 'linear-placement'
          : 'local-placement',
      role: index === 0 ? 'ObjectPlacement' : 'PlacementRelTo',
      id: placement.broken ? placement.id : placement.valueId,
      holder: placement.id,
      owner: owner && { id: owner.id, type: owner.type, name: owner.name },
      matrix: placement.broken ? null : placement.local,
      note: noteOn(model, placement),
      problem: placement.broken ? placement.problem?.message : null,
    };
  });
}

const WCS_NOTES = {
  inverted: 'Inverted: the map conversion starts from this frame.',
  ignored: 'Ignored, as another reading has it.',
  applied: 'Applied as the outermost placement, as another reading has it.',
};

function worldDrafts(model: Model, georeference: Georeference | null): Draft[] {
  const { wcs, contextId } = claimsOf(model);
  const drafts: Draft[] = [];
  if (wcs && contextId !== null) {
    const note = wcs.matrix.equals(new Matrix4()) ? null : WCS_NOTES[model.readings.wcs];
    drafts.push({
      kind: 'wcs',
      role: 'WorldCoordinateSystem',
      id: wcs.id,
      holder: contextId,
      matrix: wcsMatrixOf(model),
      note,
    });
  }
  if (georeference) {
    const { operation, frame } = georeference;
    const unit = frame.unit ? ` ${symbolOf(frame.unit)}` : '';
    const text = frame.angular
      ? `puts the origin at longitude and latitude ${formatVector(frame.transform.translation.slice(0, 2), 7)}`
      : describeMotion(frame.matrix, { compass: true, length: (value) => formatNumber(value) + unit });
    drafts.push({
      kind: 'map',
      role: 'Map conversion',
      id: operation.id,
      holder: operation.id,
      matrix: frame.matrix,
      sentence: sentence(text),
      note: frame.crs ? `Into ${frame.crs.label}.` : frame.crsProblem,
    });
  }
  return drafts;
}

/** For each link, how the frame that it acts in lies in the project; null inside a broken link. */
function framesAround(drafts: readonly Draft[], outer: Matrix4 | null): (Matrix4 | null)[] {
  let frame = outer;
  return drafts
    .toReversed()
    .map((draft) => {
      const around = frame;
      if (isInProject(draft)) frame = frame && draft.matrix && product(frame, draft.matrix);
      return around;
    })
    .reverse();
}

/** `outer` leads from the last of them to project coordinates. */
export function linksOf(model: Model, drafts: Draft[], outer: Matrix4 | null = new Matrix4()): Link[] {
  const frames = framesAround(drafts, outer);
  const length = lengthWording(unitsOf(model).length);
  let running: Matrix4 | null = new Matrix4();
  return drafts.map(({ kind, role, id, holder, owner, matrix, note, problem, sentence: text }, index) => {
    const wording = { length, within: frames[index] ?? null, planar: isProfileLink({ kind }) };
    running = running && matrix && product(matrix, running);
    return {
      kind,
      role,
      id,
      type: model.typeOf(id)?.name ?? '',
      line: model.source.lineOf(id),
      holder,
      owner: owner ?? null,
      matrix: matrix?.toArray() ?? null,
      running: running?.toArray() ?? null,
      sentence: text ?? (matrix ? sentence(describeMotion(matrix, wording)) : 'Cannot be resolved.'),
      note: note ?? null,
      problem: problem ?? null,
    };
  });
}

/** The links of nested mapped items alone, innermost first. */
export const mappingChain = (model: Model, path: readonly MappedItem[], world: Matrix4 | null): Link[] =>
  linksOf(model, mappingDrafts(model, path), world);

/** From the geometry at the end of `path` out to the map. */
export function chainOf(
  model: Model,
  element: Product,
  path: readonly MappedItem[],
  georeference: Georeference | null,
): Link[] {
  return linksOf(model, [
    ...mappingDrafts(model, path),
    ...placementDrafts(model, element),
    ...worldDrafts(model, georeference),
  ]);
}
