import { curveDim } from '../geometry/curves/entities.ts';
import { placementOf, spaceOf } from '../geometry/transform.ts';
import { projectedCrs } from '../ifc/entities/coordinate-operations.ts';
import type { FileBuilder, Placed } from '../ifc/writing/file-builder.ts';
import type { Reference } from '../step/values.ts';
import { evaluateChain, matrixOfLink } from './evaluate.ts';
import { isObjectPlacement, type Chain, type Prism } from './links.ts';
import { writeMappedItems, writePlacements, writeSolid, type PlacementSetting } from './write.ts';

const SPATIAL = ['Site', 'Building', 'BuildingStorey'];

/**
 * Adds an element with this chain to an IFC4X3 file, and returns the site. The outer local placements become a
 * site's, a building's and a storey's. Throws if a link cannot be evaluated.
 */
export function addChain(
  file: FileBuilder,
  chain: Chain,
  prism: Prism,
  name: string,
  colour: readonly number[],
): Placed {
  const { problem } = evaluateChain(chain);
  if (problem) throw new Error(problem);
  const links = chain.links.filter(({ isOn }) => isOn);
  const placements = links.filter(isObjectPlacement);
  const owned = placements.slice(1).toReversed();
  const isSpatial = (index: number): boolean =>
    index < SPATIAL.length &&
    owned[index]?.kind === 'local-placement' &&
    spaceOf(owned[index].entity) === 3 &&
    placements.at(-index - 2)?.kind === 'local-placement';
  const spatial: Placed[] = isSpatial(0) ? [] : [file.product('IfcSite', 'Site', null, [0, 0, 0])];
  const outermost = spatial[0]?.placement ?? null;
  const setting: PlacementSetting = {
    text: file,
    representation: (type, item) => file.representation(type, [item]),
    blankOrigin: () => file.placement(0, 0, 0),
    cartesianPosition: (link) => file.entity(placementOf(matrixOfLink(link, chain))),
    onPlacement(link, placement) {
      const index = spatial.length;
      if (link !== owned[index] || outermost || !isSpatial(index)) return;
      const kind = SPATIAL[index]!;
      spatial.push(
        file.placedProduct(`Ifc${kind}`, link.name ?? kind, spatial.at(-1) ?? null, placement, null),
      );
    },
    onGuide(link, [first, second], placement) {
      if (link.kind === 'grid-placement') {
        const axes = { UAxes: [first!], VAxes: [second!] };
        return void file.placedProduct('IfcGrid', 'Grid', spatial.at(-1)!, placement, null, axes);
      }
      const type = `Curve${curveDim(link.curve)}D`;
      const axis = file.add('IfcShapeRepresentation', [file.subContext('Axis'), 'Axis', type, [first!]]);
      file.placedProduct('IfcAlignment', 'Alignment', null, placement, axis);
    },
  };
  const solids = (): Reference => file.solids(file.coloured(writeSolid(setting, links, prism), colour));
  const item = writeMappedItems(setting, links, solids);
  const shape = item ? file.representation('MappedRepresentation', [item]) : solids();
  const own = placements.length > 0 ? writePlacements(setting, links, outermost) : null;
  const placement = own ?? file.add('IfcLocalPlacement', [outermost, file.placement(0, 0, 0)]);
  file.placedProduct('IfcBuildingElementProxy', name, spatial.at(-1)!, placement, shape);
  const map = links.find((link) => link.kind === 'map')?.entity;
  if (map) file.entity({ ...map, TargetCRS: map.TargetCRS ?? projectedCrs('Unknown') });
  return spatial[0]!;
}
