import { Matrix4, Vector3 } from 'three';
import type { Link } from '../explain/chain.ts';
import type { CurveEntity } from '../geometry/curves/entities.ts';
import { columnOf, IDENTITY, isIdentity, matricesAgree, product } from '../geometry/matrices.ts';
import { evaluateTransform, placementOf } from '../geometry/transform.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import type { GridAxis, GridIntersection, LinearAxisPlacement } from '../ifc/entities/positioning.ts';
import { readDirection, readEntity } from '../ifc/entities/read.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { unitsOf } from '../ifc/units.ts';
import { operator2D, operator3D, PROFILE_MIRROR } from '../ifc/writing/operators.ts';
import { profileAreas } from '../placement/faces/profiles.ts';
import { axesOfIntersection, gridFrame, gridPlacementParts } from '../placement/grid.ts';
import { computedLinearFrame } from '../placement/linear.ts';
import { transformEntityIn } from '../placement/transforms.ts';
import { Reference } from '../step/values.ts';
import { tidy } from '../text/wording.ts';
import { matrixOfLink, orCurveFault } from './evaluate.ts';
import {
  fitsRole,
  MAX_LINKS,
  transformLink,
  type Chain,
  type ChainLink,
  type GridLink,
  type LinearLink,
  type Prism,
} from './links.ts';

/** Where a link is in a file. With `matrix`, the link that is read is held to that. */
export type LinkAddress = Pick<Link, 'kind' | 'id' | 'holder'> &
  Partial<Pick<Link, 'matrix' | 'owner' | 'problem'>>;

/** Where a chain is in a file. */
export interface ChainAddress {
  links: readonly LinkAddress[];
  profileId: number | null;
  solidId: number | null;
}

export interface ReadChain extends Chain {
  /** For each link, the entity that it was read from; null for one that stands in for nothing. */
  ids: (number | null)[];
  prism: Prism | null;
  /** What differs from the file, for the user. */
  notes: string[];
}

/** A surveyed outline could have millions, which no link could hold. */
const MAX_PRISM_POINTS = 5000;

const NAMED = { name: null, isOn: true };
const plain = (vector: Vector3, count: number): number[] =>
  vector
    .toArray()
    .slice(0, count)
    .map((value) => tidy(Number(value.toFixed(14))) + 0);

function gridLinkIn(model: Model, id: number): GridLink {
  const placement = model.get(id);
  const { intersectionId, direction } = gridPlacementParts(placement);
  const [first, second] = axesOfIntersection(model.get(intersectionId)).map((axis) =>
    readEntity<GridAxis>(model, axis),
  );
  const isDirection = direction instanceof Reference && model.isA(direction.id, 'IfcDirection');
  return {
    ...NAMED,
    kind: 'grid-placement',
    entity: readEntity<GridIntersection>(model, intersectionId),
    axes: [first!, second!],
    // A second intersection to point at comes to a direction.
    direction: isDirection
      ? readDirection(model, direction.id)
      : direction === null
        ? null
        : plain(columnOf(gridFrame(placement), 0), 2),
  };
}

function linearLinkIn(model: Model, id: number, units: Omit<Chain, 'links'>, notes: string[]): LinearLink {
  const axes = model.get(id).get('RelativePlacement', 'IfcAxis2PlacementLinear');
  const entity = readEntity<LinearAxisPlacement>(model, axes.id);
  const curve = readEntity<CurveEntity>(model, axes.get('Location').reference('BasisCurve', 'IfcCurve'));
  const link: LinearLink = { ...NAMED, kind: 'linear-placement', entity, curve };
  const [own, inFile] = [
    orCurveFault(() => matrixOfLink(link, units)),
    orNull(() => computedLinearFrame(model.get(id))),
  ];
  if (typeof own === 'string' || !inFile || matricesAgree(own, inFile, 1e-9, Infinity)) return link;
  const unturned = matrixOfLink({ ...link, entity: { ...entity, Axis: null, RefDirection: null } }, units);
  const turn = product(unturned.invert(), inFile);
  notes.push(
    `${model.label(id)} gives its axes in its parent’s frame. Here they are restated in the curve’s.`,
  );
  return {
    ...link,
    entity: { ...entity, Axis: plain(columnOf(turn, 2), 3), RefDirection: plain(columnOf(turn, 0), 3) },
  };
}

/** Null for a link that is no part of the lab's chain. Throws IfcProblem. */
function linkIn(
  model: Model,
  { kind, id, holder }: LinkAddress,
  units: Omit<Chain, 'links'>,
  notes: string[],
): ChainLink | null {
  switch (kind) {
    case 'profile-offset':
    case 'wcs':
      return null;
    case 'profile-mirror':
      return transformLink(PROFILE_MIRROR, 'profile-operator', 'Mirrored profile');
    case 'profile-position': {
      // The lab's profile is an outline, which has no Position. An operator does the same.
      const { u, origin, matrix } = evaluateTransform(transformEntityIn(model, id));
      const operator = operator2D({ Axis1: u[0].slice(0, 2), LocalOrigin: origin.slice(0, 2) });
      return isIdentity(matrix) ? null : transformLink(operator, 'profile-operator', 'Profile Position');
    }
    case 'grid-placement':
      return gridLinkIn(model, holder);
    case 'linear-placement':
      return linearLinkIn(model, holder, units, notes);
    case 'map':
      return { ...NAMED, kind, entity: readEntity<CoordinateOperation>(model, id) };
    default: {
      const link = transformLink(transformEntityIn(model, id), kind);
      if (fitsRole(link)) return link;
      throw new IfcProblem(
        'syntax',
        id,
        `${model.label(id)} is of the wrong kind for ${model.label(holder)}.`,
      );
    }
  }
}

function prismIn(model: Model, { links, profileId, solidId }: ChainAddress, notes: string[]): Prism | null {
  if (profileId === null) return null;
  const areas = attempt(profileId, () => profileAreas(model, profileId));
  const points = areas instanceof IfcProblem ? [] : areas.flat(2);
  if (
    areas instanceof IfcProblem ||
    points.length > MAX_PRISM_POINTS ||
    !areas.flat().every((loop) => loop.length > 2)
  ) {
    const cause =
      areas instanceof IfcProblem ? areas.message : `It must have from 3 to ${MAX_PRISM_POINTS} corners.`;
    notes.push(`The profile is not drawn. ${cause}`);
    return null;
  }
  const position = links.find(({ kind }) => kind === 'profile-position');
  const back =
    (position && orNull(() => evaluateTransform(transformEntityIn(model, position.id)).matrix.invert())) ??
    IDENTITY;
  const height = orNull(() => {
    const solid = model.get(solidId ?? profileId);
    const direction = new Vector3(...readDirection(model, solid.reference('ExtrudedDirection')));
    return tidy(solid.number('Depth') * direction.normalize().z);
  });
  const width = points.reduce((most, point) => Math.max(most, point.distanceTo(points[0]!)), 0);
  if (!(width > 0)) return null;
  return {
    areas: areas.map((loops) =>
      loops.map((loop) => loop.map((point) => plain(point.clone().applyMatrix4(back), 2))),
    ),
    depth: height || Number((width / 5).toPrecision(1)),
  };
}

/**
 * Lifts a chain out of its file. A link that the lab cannot hold as it is written becomes the plain placement
 * that it comes to, or is left out; either is noted. Never throws.
 */
export function readChain(model: Model, address: ChainAddress): ReadChain {
  const { length: lengthUnit, angle: angleUnit } = unitsOf(model);
  const units = { lengthUnit, angleUnit };
  const [links, ids, notes]: [ChainLink[], (number | null)[], string[]] = [[], [], []];
  const add = (link: ChainLink, id: number | null): void => {
    if (links.at(-1)?.kind === 'mapping-origin' && link.kind !== 'mapping-target')
      add(transformLink(operator3D()), null);
    links.push(link);
    ids.push(id);
  };
  const hasMap = address.links.some(({ kind }) => kind === 'map');
  for (const each of address.links) {
    const { kind, id, holder, owner } = each;
    const stated = each.matrix ? new Matrix4().fromArray(each.matrix) : null;
    const read = attempt(id, () => linkIn(model, each, units, notes));
    const name = owner ? owner.name || owner.type.slice(3) : null;
    if (kind === 'wcs' && hasMap && stated && !isIdentity(stated))
      add(transformLink(placementOf(stated), 'local-placement', 'From the WorldCoordinateSystem'), null);
    if (read === null) continue;
    const own = read instanceof IfcProblem ? read.message : orCurveFault(() => matrixOfLink(read, units));
    const agrees =
      !stated || kind === 'map' || (typeof own !== 'string' && matricesAgree(own, stated, 1e-7, 1e-4));
    if (!(read instanceof IfcProblem) && agrees) add({ ...read, name: name ?? read.name }, id);
    else if (stated && (kind.endsWith('-placement') || kind === 'mapping-origin')) {
      add(transformLink(placementOf(stated), kind === 'mapping-origin' ? kind : 'local-placement', name), id);
      notes.push(`${model.label(holder)} is shown as the plain placement that it comes to.`);
    } else notes.push(`A link is left out. ${each.problem ?? (typeof own === 'string' ? own : '')}`.trim());
  }
  if (links.at(-1)?.kind === 'mapping-origin') add(transformLink(operator3D()), null);
  if (links.length > MAX_LINKS) {
    notes.push(`The chain has ${links.length} links, and the lab holds the first ${MAX_LINKS}.`);
    links.length = ids.length = MAX_LINKS - (links[MAX_LINKS - 1]!.kind === 'mapping-origin' ? 1 : 0);
  }
  return { ...units, links, ids, prism: prismIn(model, address, notes), notes };
}
