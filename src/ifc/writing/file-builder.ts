import type { Coordinates } from '../../geometry/vectors.ts';
import { DERIVED, Enumeration, type Reference, type StepValue } from '../../step/values.ts';
import { envelope } from '../../step/write.ts';
import type { Entity } from '../entities/description.ts';
import { globalIdMaker } from './global-id.ts';
import { schemaNamed } from '../schema.ts';
import { StepText } from './step-text.ts';
import { METRE, RADIAN, type Unit } from '../units.ts';

export interface Placed {
  product: Reference;
  placement: Reference;
}

/** Writes a small, whole IFC4X3 file: for samples, exports and generated models. */
export class FileBuilder extends StepText {
  readonly project: Reference;
  private readonly nextGlobalId: () => string;
  private readonly body: Reference;
  private readonly up: Reference;
  private readonly relations = new Map<string, { type: string; whole: Reference; parts: Reference[] }>();
  private readonly styles = new Map<string, Reference>();

  /** Files built with the same name get the same GlobalIds, as revisions of one model have. */
  constructor(name: string, length: Unit = METRE, angle: Unit = RADIAN) {
    super();
    this.nextGlobalId = globalIdMaker(name);
    const context = this.context();
    this.body = this.add('IfcGeometricRepresentationSubContext', [
      'Body',
      'Model',
      DERIVED,
      DERIVED,
      DERIVED,
      DERIVED,
      context,
      null,
      new Enumeration('MODEL_VIEW'),
      null,
    ]);
    this.up = this.add('IfcDirection', [[0, 0, 1]]);
    this.project = this.rooted('IfcProject', {
      Name: name,
      RepresentationContexts: [context],
      UnitsInContext: this.units(length, angle),
    });
  }

  /** An entity with a GlobalId, from its attributes by name. */
  rooted(type: string, attributes: Record<string, StepValue>): Reference {
    const names = schemaNamed('IFC4X3').type(type.toUpperCase())?.attributes ?? [];
    return this.add(
      type,
      names.map((name) => (name === 'GlobalId' ? this.nextGlobalId() : (attributes[name] ?? null))),
    );
  }

  extrusion(outline: Entity | readonly Coordinates[], bottom: number, top: number): Reference {
    const points =
      'type' in outline ? [] : outline.map((point) => this.add('IfcCartesianPoint', [[...point]]));
    const boundary =
      'type' in outline ? this.entity(outline) : this.add('IfcPolyline', [[...points, points[0] ?? null]]);
    const profile = this.add('IfcArbitraryClosedProfileDef', [new Enumeration('AREA'), null, boundary]);
    return this.add('IfcExtrudedAreaSolid', [
      profile,
      this.placement(0, 0, bottom),
      this.up,
      Number((top - bottom).toPrecision(12)),
    ]);
  }

  box([x0 = 0, y0 = 0, z0 = 0]: Coordinates, [x1 = 0, y1 = 0, z1 = 0]: Coordinates): Reference {
    return this.extrusion(
      [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ],
      z0,
      z1,
    );
  }

  coloured(item: Reference, rgb: readonly number[], transparency = 0): Reference {
    const key = [...rgb, transparency].join();
    const shading = (): Reference =>
      this.add('IfcSurfaceStyleShading', [this.add('IfcColourRgb', [null, ...rgb]), transparency]);
    const style =
      this.styles.get(key) ?? this.add('IfcSurfaceStyle', [null, new Enumeration('BOTH'), [shading()]]);
    this.styles.set(key, style);
    this.add('IfcStyledItem', [item, [style], null]);
    return item;
  }

  representation(type: string, items: Reference[]): Reference {
    return this.add('IfcShapeRepresentation', [this.body, 'Body', type, items]);
  }

  solids(...items: Reference[]): Reference {
    return this.representation('SweptSolid', items);
  }

  map(representation: Reference, origin: Reference = this.placement(0, 0, 0)): Reference {
    return this.add('IfcRepresentationMap', [origin, representation]);
  }

  /** A representation of mapped items, each a map with its operator. */
  instances(...items: [Reference, Entity | Reference][]): Reference {
    const mapped = items.map(([map, target]) =>
      this.add('IfcMappedItem', [map, 'type' in target ? this.entity(target) : target]),
    );
    return this.representation('MappedRepresentation', mapped);
  }

  /** A product at a location in its container's frame, turned about Z by `degrees`. */
  product(
    type: string,
    name: string,
    container: Placed | null,
    Location: Coordinates,
    representation: Reference | null = null,
    degrees = 0,
  ): Placed {
    const angle = (degrees * Math.PI) / 180;
    const RefDirection = [Math.cos(angle), Math.sin(angle), 0].map((value) => Number(value.toFixed(15)) + 0);
    const turn = degrees === 0 ? { Axis: null, RefDirection: null } : { Axis: [0, 0, 1], RefDirection };
    const placement = this.add('IfcLocalPlacement', [
      container?.placement ?? null,
      this.entity({ type: 'IfcAxis2Placement3D', Location, ...turn }),
    ]);
    return this.placedProduct(type, name, container, placement, representation);
  }

  placedProduct(
    type: string,
    name: string,
    container: Placed | null,
    placement: Reference,
    representation: Reference | null,
    more: Record<string, StepValue> = {},
  ): Placed {
    const Representation =
      representation && this.add('IfcProductDefinitionShape', [null, null, [representation]]);
    const product = this.rooted(type, { Name: name, ObjectPlacement: placement, Representation, ...more });
    const whole = container?.product ?? this.project;
    if (type === 'IfcOpeningElement')
      this.rooted('IfcRelVoidsElement', { RelatingBuildingElement: whole, RelatedOpeningElement: product });
    else {
      const relation = /^Ifc(Site|Building|BuildingStorey|Alignment)$/.test(type)
        ? 'IfcRelAggregates'
        : 'IfcRelContainedInSpatialStructure';
      const entry = this.relations.get(relation + whole.id) ?? { type: relation, whole, parts: [] };
      entry.parts.push(product);
      this.relations.set(relation + whole.id, entry);
    }
    return { product, placement };
  }

  /** Writes the spatial relations collected so far. */
  relate(): void {
    for (const { type, whole, parts } of this.relations.values()) {
      this.rooted(type, {
        RelatingObject: whole,
        RelatedObjects: parts,
        RelatingStructure: whole,
        RelatedElements: parts,
      });
    }
    this.relations.clear();
  }

  finish(): string {
    this.relate();
    const [head, tail] = envelope('IFC4X3_ADD2', 'IFC Transform Lab');
    return `${head}${this.lines.join('\n')}\n${tail}`;
  }
}
