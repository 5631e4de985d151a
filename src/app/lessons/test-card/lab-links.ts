import { transformLink, type ChainLink } from '../../../core/chain/links.ts';
import { RADIAN } from '../../../core/ifc/units.ts';
import { PROFILE_MIRROR } from '../../../core/ifc/writing/operators.ts';
import type { Case } from '../../../core/test-card/cases.ts';
import { ALIGNMENT, GRID_AXES, gridOffsetsTo } from '../../../core/test-card/guides.ts';
import { BOWL_CURVE } from '../../../core/test-card/letter.ts';
import { placementIn } from '../../../core/test-card/reader.ts';
import { chainState, offsetState, type LabState } from '../../lab/state.ts';

function positionedLink({ by, at: [x, y] }: NonNullable<Case['positioned']>): ChainLink {
  const named = { name: null, isOn: true };
  if (by === 'grid') {
    const entity = { type: 'IfcVirtualGridIntersection', OffsetDistances: gridOffsetsTo(x, y) } as const;
    return { ...named, kind: 'grid-placement', entity, axes: GRID_AXES, direction: null };
  }
  const Location = {
    type: 'IfcPointByDistanceExpression',
    DistanceAlong: { type: 'IfcLengthMeasure', value: x },
    OffsetLateral: y,
    OffsetVertical: null,
    OffsetLongitudinal: null,
  } as const;
  return {
    ...named,
    kind: 'linear-placement',
    entity: { type: 'IfcAxis2PlacementLinear', Location, Axis: null, RefDirection: null },
    curve: ALIGNMENT,
  };
}

/** The case's whole chain, within its place on the card. */
export function labStateOf(test: Case): LabState {
  const { profile, targets = [], axes, positioned } = test;
  if (profile === 'offset') return offsetState(BOWL_CURVE, { angleUnit: RADIAN, tolerance: 0.001 });
  const entities = [
    ...(profile ? [profile === 'mirrored' ? PROFILE_MIRROR : profile] : []),
    ...targets,
    ...(axes ? [placementIn(test)] : []),
  ];
  const links = [
    ...entities.map((entity) => transformLink(entity)),
    ...(positioned ? [positionedLink(positioned)] : []),
  ];
  return chainState(links, positioned && { plan: true, carried: false, box: false, ghost: false });
}
