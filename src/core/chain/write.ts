import type { Coordinates } from '../geometry/vectors.ts';
import { writeEntity } from '../ifc/entities/write.ts';
import { operator3D } from '../ifc/writing/operators.ts';
import type { StepText } from '../ifc/writing/step-text.ts';
import { Enumeration, type Reference, type StepValue } from '../step/values.ts';
import { isObjectPlacement, type ChainLink, type GridLink, type LinearLink, type Prism } from './links.ts';

const AREA = new Enumeration('AREA');

/** What goes around the links: in full for a file, and less for lines that are only read. */
export interface Setting {
  text: StepText;
  representation(type: string, item: Reference): StepValue;
  /** A MappingOrigin that the chain does not have, but a map must. */
  blankOrigin(): StepValue;
  /** Is told of each link, with the entity that holds its numbers. */
  onLink?(link: ChainLink, entity: Reference): void;
}

export interface PlacementSetting extends Setting {
  /** Is told of each placement, outermost first. */
  onPlacement?(link: ChainLink, placement: Reference): void;
  /** Is told of a grid's axes or of a curve, with the placement that they are in. */
  onGuide?(link: GridLink | LinearLink, guides: Reference[], placement: Reference): void;
  cartesianPosition?(link: LinearLink): StepValue;
}

function entityOf(setting: Setting, link: ChainLink, outside?: StepValue): Reference {
  const { text } = setting;
  const entity = outside
    ? writeEntity(link.entity, { add: text.add, isIfc4x3: true, outside: () => outside })
    : text.entity(link.entity);
  setting.onLink?.(link, entity);
  return entity;
}

export function writeProfile(text: StepText, { areas }: Prism): Reference {
  const curveOf = (CoordList: readonly Coordinates[]): Reference =>
    text.entity({
      type: 'IfcIndexedPolyCurve',
      Points: { type: 'IfcCartesianPointList2D', CoordList },
      Segments: [{ type: 'IfcLineIndex', value: [...CoordList.map((_, index) => index + 1), 1] }],
      SelfIntersect: false,
    });
  const profiles = areas.map((loops) => {
    const [outline = null, ...holes] = loops.map(curveOf);
    return holes.length > 0
      ? text.add('IfcArbitraryProfileDefWithVoids', [AREA, null, outline, holes])
      : text.add('IfcArbitraryClosedProfileDef', [AREA, null, outline]);
  });
  return profiles.length > 1
    ? text.add('IfcCompositeProfileDef', [AREA, null, profiles, null])
    : profiles[0]!;
}

// Each of the following takes the links that are on, and writes its own part of them.

export function writeSolid(setting: Setting, links: readonly ChainLink[], prism: Prism): Reference {
  const { text } = setting;
  const profile = links
    .filter(({ kind }) => kind === 'profile-operator')
    .reduce(
      (parent, link) => text.add('IfcDerivedProfileDef', [AREA, null, parent, entityOf(setting, link), null]),
      writeProfile(text, prism),
    );
  const position = links.find(({ kind }) => kind === 'solid-position');
  return text.add('IfcExtrudedAreaSolid', [
    profile,
    position ? entityOf(setting, position) : setting.blankOrigin(),
    text.add('IfcDirection', [[0, 0, Math.sign(prism.depth)]]),
    Math.abs(prism.depth),
  ]);
}

/** The outermost mapped item, around a representation; null if the chain has none. */
export function writeMappedItems(
  setting: Setting,
  links: readonly ChainLink[],
  inside: () => StepValue,
): Reference | null {
  const { text } = setting;
  let item: Reference | null = null;
  for (const [index, link] of links.entries()) {
    const isOrigin = link.kind === 'mapping-origin';
    if (!link.kind.startsWith('mapping-') || (!isOrigin && links[index - 1]?.kind === 'mapping-origin'))
      continue;
    const mapped: StepValue = item ? setting.representation('MappedRepresentation', item) : inside();
    const map = text.add('IfcRepresentationMap', [
      isOrigin ? entityOf(setting, link) : setting.blankOrigin(),
      mapped,
    ]);
    const target = isOrigin ? links[index + 1] : link;
    // With its MappingTarget off, a MappingOrigin still needs one that does nothing.
    const operator =
      target?.kind === 'mapping-target' ? entityOf(setting, target) : text.entity(operator3D());
    item = text.add('IfcMappedItem', [map, operator]);
  }
  return item;
}

function writePlacement(setting: PlacementSetting, link: ChainLink, parent: Reference | null): Reference {
  const { text } = setting;
  if (link.kind !== 'grid-placement' && link.kind !== 'linear-placement')
    return text.add('IfcLocalPlacement', [parent, entityOf(setting, link)]);
  // A grid or a curve belongs to a product, which must have a placement.
  const around = parent ?? text.add('IfcLocalPlacement', [null, text.placement(0, 0, 0)]);
  const guides = (link.kind === 'grid-placement' ? link.axes : [link.curve]).map((each) => text.entity(each));
  setting.onGuide?.(link, guides, around);
  return link.kind === 'grid-placement'
    ? text.add('IfcGridPlacement', [
        around,
        entityOf(setting, link, guides),
        link.direction && text.add('IfcDirection', [[...link.direction]]),
      ])
    : text.add('IfcLinearPlacement', [
        around,
        entityOf(setting, link, guides[0]),
        setting.cartesianPosition?.(link) ?? null,
      ]);
}

/** The element's own placement, joined to the others by PlacementRelTo; `outermost` if the chain has none. */
export const writePlacements = (
  setting: PlacementSetting,
  links: readonly ChainLink[],
  outermost: Reference | null = null,
): Reference | null =>
  links.filter(isObjectPlacement).reduceRight((parent, link) => {
    const placement = writePlacement(setting, link, parent);
    setting.onPlacement?.(link, placement);
    return placement;
  }, outermost);
