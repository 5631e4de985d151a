import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { gridParent, gridPlacementParts } from '../placement/grid.ts';
import { Reference } from '../step/values.ts';
import { MAX_LINKS } from './links.ts';
import type { ChainAddress, LinkAddress } from './read.ts';

// Pasted lines are part of a file, so a chain is followed for as far as they go.

export interface FoundChain extends ChainAddress {
  /** The outermost entity that holds it together, such as an element or its placement. */
  subject: number;
  /** References that lead out of the lines, each as “#7 (PlacementRelTo of IfcLocalPlacement #9)”. */
  looseEnds: string[];
}

class Walk {
  readonly found: FoundChain & { links: LinkAddress[] };
  readonly visited = new Set<number>();

  constructor(
    private readonly model: Model,
    subject: number,
  ) {
    this.found = { subject, links: [], profileId: null, solidId: null, looseEnds: [] };
    this.visit(subject);
  }

  private target(owner: Instance<Model>, attribute: string): number | null {
    const value = [orNull(() => owner.value(attribute))].flat()[0];
    if (!(value instanceof Reference)) return null;
    if (this.model.has(value.id)) return value.id;
    this.found.looseEnds.push(`#${value.id} (${attribute} of ${owner.label})`);
    return null;
  }

  private link(kind: LinkAddress['kind'], owner: Instance<Model>, attribute: string): void {
    const id = this.target(owner, attribute);
    if (id !== null) this.found.links.push({ kind, id, holder: owner.id });
  }

  private oneOf(owner: Instance<Model>, attribute: string, isBest: (id: number) => boolean): void {
    const ids = orNull(() => owner.references(attribute)) ?? [];
    this.visit(ids.find(isBest) ?? ids[0] ?? this.target(owner, attribute));
  }

  private placement(placement: Instance<Model>): void {
    const { id } = placement;
    if (placement.isA('IfcGridPlacement')) {
      const intersection = orNull(() => gridPlacementParts(placement).intersectionId);
      this.found.links.push({ kind: 'grid-placement', id: intersection ?? id, holder: id });
      const named = placement.values.length > 2 ? this.target(placement, 'PlacementRelTo') : null;
      return this.visit(named ?? orNull(() => gridParent(placement)));
    }
    this.link(
      placement.isA('IfcLinearPlacement') ? 'linear-placement' : 'local-placement',
      placement,
      'RelativePlacement',
    );
    this.visit(this.target(placement, 'PlacementRelTo'));
  }

  private visit(id: number | null): void {
    const { model, found, visited } = this;
    const entity =
      id === null || visited.has(id) || visited.size > 10 * MAX_LINKS ? null : orNull(() => model.get(id));
    if (!entity) return;
    visited.add(entity.id);
    const into = (attribute: string): void => this.visit(this.target(entity, attribute));
    if (entity.isA('IfcProduct')) {
      into('Representation');
      into('ObjectPlacement');
    } else if (entity.isA('IfcObjectPlacement')) this.placement(entity);
    else if (entity.isA('IfcProductRepresentation'))
      this.oneOf(
        entity,
        'Representations',
        (each) => orNull(() => model.get(each).text('RepresentationIdentifier')) === 'Body',
      );
    else if (entity.isA('IfcRepresentation'))
      this.oneOf(entity, 'Items', (each) => model.isA(each, 'IfcMappedItem'));
    else if (entity.isA('IfcMappedItem')) {
      into('MappingSource');
      this.link('mapping-target', entity, 'MappingTarget');
    } else if (entity.isA('IfcRepresentationMap')) {
      into('MappedRepresentation');
      this.link('mapping-origin', entity, 'MappingOrigin');
    } else if (entity.isA('IfcBooleanResult')) into('FirstOperand');
    else if (entity.isA('IfcSweptAreaSolid')) {
      found.solidId = entity.id;
      into('SweptArea');
      this.link('solid-position', entity, 'Position');
    } else if (entity.isA('IfcDerivedProfileDef')) {
      into('ParentProfile');
      if (entity.isA('IfcMirroredProfileDef'))
        found.links.push({ kind: 'profile-mirror', id: entity.id, holder: entity.id });
      else this.link('profile-operator', entity, 'Operator');
    } else if (entity.isA('IfcProfileDef')) {
      found.profileId = entity.id;
      this.link('profile-position', entity, 'Position');
    }
  }
}

const SUBJECTS = [
  'IfcProduct',
  'IfcProductRepresentation',
  'IfcRepresentation',
  'IfcMappedItem',
  'IfcRepresentationMap',
  'IfcBooleanResult',
  'IfcSweptAreaSolid',
  'IfcProfileDef',
  'IfcObjectPlacement',
];

/** The chains in some lines, longest first, less those that are only part of another. */
export function chainsIn(model: Model, most: number): FoundChain[] {
  const inOthers = new Set<number>();
  const walks: Walk[] = [];
  for (const id of SUBJECTS.flatMap((type) => model.idsOf(type))) {
    if (walks.length >= 10 * most) break;
    if (inOthers.has(id)) continue;
    const walk = new Walk(model, id);
    for (const part of walk.visited) if (part !== id) inOthers.add(part);
    walks.push(walk);
  }
  return walks
    .map(({ found }) => found)
    .filter(
      ({ subject, links, profileId, looseEnds }) =>
        !inOthers.has(subject) && (links.length + looseEnds.length > 0 || profileId !== null),
    )
    .sort((a, b) => b.links.length - a.links.length)
    .slice(0, most);
}
