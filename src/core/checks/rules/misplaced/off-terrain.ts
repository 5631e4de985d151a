import { Matrix4, type Box3 } from 'three';
import { boxAroundBodies, type Body } from '../../../contact/within/body.ts';
import { isBuilding } from '../../../contact/within/scene.ts';
import { distanceBetween } from '../../../contact/within/seating.ts';
import { placementSlips, type Proposal } from '../../../contact/within/slips.ts';
import { riseOf } from '../../../contact/within/storeys.ts';
import { isMeasurable, misplacementsOf } from '../../../contact/within/survey.ts';
import type { Model } from '../../../ifc/model.ts';
import { placementOwnersOf } from '../../../ifc/products.ts';
import type { Observation } from '../../rule.ts';
import { movingFix } from './remedies.ts';
import { idsOf, labelOf, roughly } from './wording.ts';

const planAreaOf = ({ min, max }: Box3): number => Math.max(0, max.x - min.x) * Math.max(0, max.y - min.y);

/**
 * The share of a building's plan that is over the terrain, and how far it is above that, or under it, in metres. A
 * cellar is rightly underground, but some door must be at the ground's height.
 */
function standingOf(bodies: readonly Body[], land: Box3): { over: number; rise: number } {
  const building = boxAroundBodies(bodies);
  const flat = building.clone();
  [flat.min.z, flat.max.z] = [land.min.z, land.max.z];
  const sills = bodies.filter(({ kind }) => kind === 'door').map(({ box }) => box.min.z);
  const highest = sills.length > 0 ? sills.reduce((a, b) => Math.max(a, b)) : building.max.z;
  return {
    over: planAreaOf(flat.intersect(land)) / planAreaOf(building),
    rise: Math.max(0, building.min.z - land.max.z) + Math.min(0, highest - land.min.z),
  };
}

/** A whole building that hangs together, but is beside its terrain, above it or under it. */
export function offTerrainIn(model: Model): Observation[] {
  if (!isMeasurable(model)) return [];
  const { mended: scene, found } = misplacementsOf(model);
  if (found.some(({ isDoubtful }) => !isDoubtful)) return [];
  const [main = []] = scene.islands;
  const area = planAreaOf(boxAroundBodies(main));
  // A tree or a flower bed is no ground to stand on.
  const grounds = scene.bodies.filter(({ kind, box }) => kind === 'terrain' && planAreaOf(box) > area);
  if (grounds.length === 0 || !isBuilding(main)) return [];
  const land = boxAroundBodies(grounds);
  const { over, rise } = standingOf(main, land);
  if (over > 0.6 && Math.abs(rise) < 1.5) return [];
  const bodies = scene.bodies.filter(({ kind }) => kind !== 'terrain');
  const isOnLand = ({ motions }: Proposal): boolean => {
    const there = standingOf(
      main.map((body) => body.moved(motions(body))),
      land,
    );
    return there.over > 0.95 && Math.abs(there.rise) < 0.3;
  };
  const fixes = scene.tree.linksOf(bodies).flatMap((links) => {
    const [link, other] = new Set(links.values());
    const [holder = null] = (!other && placementOwnersOf(model).get(link!.id)) || [];
    // Of the numbers in one placement, a shift or a turn that should not be there is the plainest slip.
    const all = [...placementSlips(model, links, [])];
    const undone = [
      ...all.filter(({ slip }) => slip === 'stray offset' || slip === 'parent twice'),
      all.find(({ slip }) => slip === 'turned')!,
    ];
    return undone.filter(isOnLand).map((proposal) => ({ proposal, holder }));
  });
  const lift = new Matrix4().makeTranslation(0, 0, -(riseOf(model, main) ?? 0));
  const toStoreys: Proposal = { slip: null, motions: () => lift };
  if (isOnLand(toStoreys)) fixes.push({ proposal: toStoreys, holder: null });
  const distinct = fixes.filter(
    ({ proposal }, at) =>
      fixes.findIndex((other) => distanceBetween(bodies, other.proposal.motions, proposal.motions) < 0.01) ===
      at,
  );
  const fault =
    over <= 0.6
      ? `${over > 0 ? 'Much of the' : 'The'} building stands beside its terrain`
      : rise > 0
        ? `The building is ${roughly(rise)} above its terrain`
        : `The building is sunk in its terrain: its highest door, or its top, is ${roughly(-rise)} under all of that`;
  return [
    {
      entity: distinct[0]?.holder?.placementId ?? grounds[0]!.id,
      // Terrain may have been cut away where a building stands, or be only a neighbour's.
      severity: distinct.length > 0 ? 'warning' : 'info',
      message: `${fault}. It may as well be the terrain that has moved.`,
      elements: idsOf(bodies),
      movable: true,
      fixes: distinct
        .slice(0, 3)
        .map(({ proposal, holder }) =>
          movingFix(model, labelOf(bodies, proposal, 'the building'), bodies, proposal, holder),
        ),
    },
  ];
}
