import { labHash } from '../../lab/link.ts';
import { offsetState, operatorState } from '../../lab/state.ts';
import { RADIAN } from '../../../core/ifc/units.ts';
import { PROFILE_MIRROR, type Case } from '../../../core/test-card/cases.ts';
import { BOWL_CURVE } from '../../../core/test-card/letter.ts';
import { placementIn } from '../../../core/test-card/reader.ts';

/** The lab shows one entity at a time. For a grid or an alignment, that is the placement which results. */
export function labLinksOf(test: Case): [text: string, address: string][] {
  const { profile, targets } = test;
  if (profile === 'offset')
    return [['Open in the lab', labHash(offsetState(BOWL_CURVE, { angleUnit: RADIAN, tolerance: 0.001 }))]];
  const entities = targets ?? [profile === 'mirrored' ? PROFILE_MIRROR : (profile ?? placementIn(test))];
  const texts = entities.length > 1 ? ['Lab: inner', 'outer'] : ['Open in the lab'];
  return entities.map((entity, index) => [texts[index]!, labHash(operatorState(entity))]);
}
