import {
  fitsRole,
  isTransformLink,
  ROLES,
  transformLink,
  withLinkAdded,
  withLinkMoved,
  withLinkRemoved,
  type ChainLink,
  type ChainLinkKind,
} from '../../../core/chain/links.ts';
import { projectedCrs } from '../../../core/ifc/entities/coordinate-operations.ts';
import { gridAxis } from '../../../core/ifc/entities/positioning.ts';
import { retyped } from '../../../core/ifc/entities/transforms.ts';
import { METRE } from '../../../core/ifc/units.ts';
import { operator2D, operator3D, placement3D } from '../../../core/ifc/writing/operators.ts';
import { tidy } from '../../../core/text/wording.ts';
import { chosenLink, lastStageOf, withLink, type ChainState } from '../state.ts';

/** What a new link starts as. It does something that can be seen beside a shape of this size. */
export function newLink(
  kind: ChainLinkKind,
  { size, lengthUnit }: Pick<ChainState, 'size' | 'lengthUnit'>,
): ChainLink {
  const at = (...coordinates: number[]): number[] => coordinates.map((value) => tidy(value * size));
  const named = { name: null, isOn: true };
  switch (kind) {
    case 'profile-operator':
      return transformLink(operator2D({ LocalOrigin: at(1, 0) }), kind);
    case 'mapping-target':
      return transformLink(operator3D({ LocalOrigin: at(2, 0, 0) }), kind);
    case 'grid-placement':
      return {
        ...named,
        kind,
        entity: { type: 'IfcVirtualGridIntersection', OffsetDistances: at(0.5, -1) },
        axes: [gridAxis('A', at(-1, 1), at(6, 1)), gridAxis('1', at(2, -1), at(2, 4.5))],
        direction: null,
      };
    case 'linear-placement':
      return {
        ...named,
        kind,
        entity: {
          type: 'IfcAxis2PlacementLinear',
          Location: {
            type: 'IfcPointByDistanceExpression',
            DistanceAlong: { type: 'IfcLengthMeasure', value: 5 * size },
            OffsetLateral: size,
            OffsetVertical: null,
            OffsetLongitudinal: null,
          },
          Axis: null,
          RefDirection: null,
        },
        curve: {
          type: 'IfcIndexedPolyCurve',
          Points: {
            type: 'IfcCartesianPointList2D',
            CoordList: [at(0, 0), at(2, 0), at(6.2, 1.4), at(7.6, 2.8)],
          },
          Segments: [
            { type: 'IfcLineIndex', value: [1, 2] },
            { type: 'IfcArcIndex', value: [2, 3, 4] },
          ],
          SelfIntersect: false,
        },
      };
    case 'map':
      return {
        ...named,
        kind,
        entity: {
          type: 'IfcMapConversion',
          TargetCRS: projectedCrs('EPSG:25832', METRE),
          Eastings: 477_120,
          Northings: 5_550_910,
          OrthogonalHeight: 98,
          XAxisAbscissa: 0.8,
          XAxisOrdinate: 0.6,
          Scale: lengthUnit.size,
        },
      };
    default:
      return transformLink(placement3D(at(kind === 'local-placement' ? 2 : 0.5, 1, 0)), kind);
  }
}

// Each edit gives null if IFC could not write the result, so that it need not be offered.

function withLinks(
  state: ChainState,
  links: readonly ChainLink[] | null,
  chosen: ChainLink | number,
): ChainState | null {
  if (!links) return null;
  const index = typeof chosen === 'number' ? Math.min(chosen, links.length - 1) : links.indexOf(chosen);
  return { ...state, links, chosen: index, stage: lastStageOf(links), camera: null };
}

/** A MappingOrigin brings a MappingTarget along, unless there is one for it already. */
export function added(state: ChainState, kind: ChainLinkKind): ChainState | null {
  const link = newLink(kind, state);
  const withTarget =
    kind === 'mapping-origin' && withLinkAdded(state.links, transformLink(operator3D()), state.chosen);
  const links =
    withLinkAdded(state.links, link, state.chosen) ??
    (withTarget ? withLinkAdded(withTarget, link, state.chosen) : null);
  return withLinks(state, links, link);
}

export const removed = (state: ChainState): ChainState | null =>
  withLinks(state, withLinkRemoved(state.links, state.chosen), state.chosen);

export const moved = (state: ChainState, way: 1 | -1): ChainState | null =>
  withLinks(state, withLinkMoved(state.links, state.chosen, way), chosenLink(state));

/** A lone link may be any operator or axis placement, and takes the role that suits it. */
export function typesFor({ links, chosen }: ChainState, all: readonly string[]): readonly string[] {
  const { kind, entity } = links[chosen]!;
  return links.length === 1 ? all : [...new Set([...(ROLES[kind].types ?? []), entity.type])];
}

export function withType(state: ChainState, type: string): ChainState {
  const link = chosenLink(state);
  if (!isTransformLink(link)) return state;
  const entity = retyped(link.entity, type);
  const keepsRole = fitsRole({ ...link, entity }) && ROLES[link.kind].types!.includes(type);
  return {
    ...withLink(state, keepsRole || state.links.length > 1 ? { ...link, entity } : transformLink(entity)),
    camera: null,
  };
}
