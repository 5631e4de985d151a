import { Matrix4, Quaternion, type Vector3 } from 'three';
import { UP } from '../../../contact/layout.ts';
import { bodiesOf } from '../../../contact/within/body.ts';
import { isSolid } from '../../../contact/within/kinds.ts';
import { about } from '../../../contact/within/slips.ts';
import { modelTiltOf } from '../../../contact/within/survey.ts';
import { witnessesIn, type Tilt } from '../../../contact/within/upright.ts';
import { columnOf, IDENTITY, matricesAgree, translationOf } from '../../../geometry/matrices.ts';
import type { Model } from '../../../ifc/model.ts';
import { placementOwnersOf, type Product } from '../../../ifc/products.ts';
import { relocate, STILL } from '../../../operations/move/relocate.ts';
import { lineageOf, placementOfProduct, type ResolvedPlacement } from '../../../placement/resolve.ts';
import { formatDegrees, formatVector, listOf } from '../../../text/wording.ts';
import type { Fix, Observation, Rule } from '../../rule.ts';
import { idsOf, nameOf } from './wording.ts';

const SYMPTOMS = ['storey-elevation', 'stray-element', 'north-mismatch'];

/** The shortest turns that take a direction to the vertical. From straight down there are two, about the frame's X and Y. */
function turnsUp(up: Vector3, frame: Matrix4): Matrix4[] {
  if (up.z > -0.9999)
    return [new Matrix4().makeRotationFromQuaternion(new Quaternion().setFromUnitVectors(up, UP))];
  return [0, 1].map((axis) =>
    new Matrix4().makeRotationAxis(columnOf(frame, axis).setZ(0).normalize(), Math.PI),
  );
}

/** The placement that tips the model: the outermost that nearly all hangs from, and whose Z axis is the model's up. */
function tippingLinkOf(model: Model, { up }: Tilt): ResolvedPlacement | null {
  const solids = bodiesOf(model).filter(isSolid);
  const counts = new Map<ResolvedPlacement, number>();
  for (const { product } of solids)
    for (const link of lineageOf(placementOfProduct(model, product)))
      counts.set(link, (counts.get(link) ?? 0) + 1);
  const tipping = [...counts].filter(
    ([{ world }, count]) => count >= 0.6 * solids.length && columnOf(world!, 2).dot(up) > 0.9999,
  );
  return tipping.map(([link]) => link).sort((a, b) => a.depth - b.depth)[0] ?? null;
}

function standingFix(model: Model, label: string, motion: Matrix4, link: ResolvedPlacement | null): Fix {
  const hangs = (product: Product): boolean =>
    !link || lineageOf(placementOfProduct(model, product)).includes(link);
  const bodies = bodiesOf(model).filter(({ product }) => hangs(product));
  return {
    label,
    ghosts: [{ elements: idsOf(bodies), motion: motion.elements }],
    apply(editor) {
      const moved = new Set(
        [...bodies, ...(placementOwnersOf(model).get(link?.id ?? 0) ?? [])].map(({ id }) => id),
      );
      // Where the shapes alone are tipped, the site, the building and the storeys are right as they stand.
      const isFrame = (id: number): boolean =>
        !link && !moved.has(id) && model.isA(id, 'IfcSpatialStructureElement');
      relocate(editor, (id) => (moved.has(id) ? motion : isFrame(id) ? STILL : link ? null : motion));
    },
  };
}

function observationOf(model: Model, tilt: Tilt): Observation {
  const { up, witnesses, isSigned } = tilt;
  const link = tippingLinkOf(model, tilt);
  const [owner] = placementOwnersOf(model).get(link?.id ?? 0) ?? [];
  const holder = owner ? nameOf(owner) : 'the model';
  const solids = bodiesOf(model).filter(isSolid);
  const frame =
    link?.world ??
    lineageOf(placementOfProduct(model, solids[0]!.product)).findLast(
      ({ world }) => columnOf(world!, 2).z < 0.9,
    )?.parent?.world ??
    IDENTITY;
  const turns = (isSigned ? [up] : [up, up.clone().negate()]).flatMap((way) => turnsUp(way, frame));
  const pivots = [translationOf(frame), translationOf(link?.parent?.world ?? IDENTITY)];
  const choices = pivots
    .flatMap((pivot, outer) => turns.map((turn, other) => ({ motion: about(pivot, turn), outer, other })))
    .filter(
      ({ motion }, at, all) =>
        !all.slice(0, at).some((earlier) => matricesAgree(earlier.motion, motion, 1e-9, 1e-6)),
    );
  const fixes = choices.map(({ motion, outer, other }) =>
    standingFix(
      model,
      `Stand ${holder} up${other ? ' the other way' : ''}${outer ? `, about ${link?.parent ? 'its parent’s' : 'the project’s'} origin` : ''}`,
      motion,
      link,
    ),
  );
  const isCertain = witnesses.length > 1;
  // With no one placement to blame, some elements may stand as they should.
  if (isCertain && fixes.length === 1 && link) fixes[0]!.recommended = true;
  const angle = up.angleTo(UP);
  const posture =
    up.z < -0.99
      ? 'is upside down'
      : Math.abs(up.z) < 0.01
        ? 'lies on its side'
        : `leans ${formatDegrees(angle)} from upright`;
  const way = formatVector(up.toArray(), 3);
  const evidence =
    witnesses.length > 0
      ? `Its ${listOf(witnesses.map((kind) => `${kind}s`))} stand along ${way}`
      : `Its placements have their Z axes along ${way}`;
  const cause = link ? ` It is the placement of ${holder} that tips it.` : '';
  return {
    entity: link?.id ?? null,
    severity: isCertain ? 'error' : 'warning',
    elements: [...fixes[0]!.ghosts![0]!.elements],
    message: `The model ${posture}. ${evidence}, and in IFC up is Z.${cause}${Math.abs(up.y) > 0.9999 ? ' Programs in which Y is up do this.' : ''}`,
    fixes,
    explains: (rule) => SYMPTOMS.includes(rule),
  };
}

export const notUpright: Rule = {
  id: 'not-upright',
  category: 'position',
  severity: 'error',
  title: 'The model is not upright',
  firesWhen:
    'Walls, slabs, doors and columns stand along another direction than Z, or are upside down. It is a warning if only one of those kinds shows it.',
  lesson: 'chains',
  measuresShapes: true,
  check({ model }) {
    const tilt = modelTiltOf(model);
    return tilt ? [observationOf(model, tilt)] : [];
  },
  coverage({ model }) {
    const witnesses = witnessesIn(bodiesOf(model));
    return witnesses.flatMap(([, bodies]) => bodies).length >= 4
      ? { checked: [`That it stands upright, by its ${listOf(witnesses.map(([kind]) => `${kind}s`))}.`] }
      : { unchecked: ['Which way is up: there are too few walls, slabs, doors or columns.'] };
  },
};
