import type { Coordinates } from '../../geometry/vectors.ts';
import { DERIVED, Enumeration, integer, type Reference, type StepValue } from '../../step/values.ts';
import { APPLICATION, envelope } from '../../step/write.ts';
import type { Entity } from '../entities/description.ts';
import { globalIdMaker } from './global-id.ts';
import { schemaNamed, type SchemaName } from '../schema.ts';
import { StepText } from './step-text.ts';
import { METRE, RADIAN, type Unit } from '../units.ts';

export interface Placed {
  product: Reference;
  placement: Reference;
}

/** Writes a small, whole file: for samples, exports and generated models. */
export class FileBuilder extends StepText {
  readonly project: Reference;
  private readonly nextGlobalId: () => string;
  private readonly history: Reference | null;
  private readonly body: Reference;
  private readonly up: Reference;
  private readonly relations = new Map<string, { type: string; whole: Reference; parts: Reference[] }>();
  private readonly styles = new Map<string, Reference>();

  /** Files built with the same name get the same GlobalIds, as revisions of one model have. */
  constructor(
    name: string,
    length: Unit = METRE,
    angle: Unit = RADIAN,
    readonly schema: SchemaName = 'IFC4X3',
  ) {
    super(schema === 'IFC4X3');
    this.nextGlobalId = globalIdMaker(name);
    this.history = schema === 'IFC2X3' ? this.ownerHistory() : null;
    this.body = this.subContext('Body');
    this.up = this.add('IfcDirection', [[0, 0, 1]]);
    this.project = this.rooted('IfcProject', {
      Name: name,
      RepresentationContexts: [this.context()],
      UnitsInContext: this.units(length, angle),
    });
  }

  /** An entity from its attributes by name. Those that this schema does not have are left out. */
  named(type: string, attributes: Record<string, StepValue>): Reference {
    const names = schemaNamed(this.schema).type(type.toUpperCase())?.attributes;
    if (!names) throw new RangeError(`${this.schema} has no ${type}.`);
    return this.add(
      type,
      names.map((name) => attributes[name] ?? null),
    );
  }

  /** An entity with a GlobalId. */
  rooted(type: string, attributes: Record<string, StepValue>): Reference {
    const required = this.history && {
      OwnerHistory: this.history,
      CompositionType: new Enumeration('ELEMENT'),
    };
    return this.named(type, { GlobalId: this.nextGlobalId(), ...required, ...attributes });
  }

  /** IFC2X3 demands one, with a person in it. */
  private ownerHistory(): Reference {
    const organisation = this.named('IfcOrganization', { Name: APPLICATION });
    return this.named('IfcOwnerHistory', {
      OwningUser: this.named('IfcPersonAndOrganization', {
        ThePerson: this.named('IfcPerson', { FamilyName: 'Not given' }),
        TheOrganization: organisation,
      }),
      OwningApplication: this.add('IfcApplication', [organisation, '1', APPLICATION, 'ifc-lab']),
      ChangeAction: new Enumeration('NOCHANGE'),
      CreationDate: integer(0),
    });
  }

  subContext(identifier: string): Reference {
    return this.add('IfcGeometricRepresentationSubContext', [
      identifier,
      'Model',
      DERIVED,
      DERIVED,
      DERIVED,
      DERIVED,
      this.context(),
      null,
      new Enumeration('MODEL_VIEW'),
      null,
    ]);
  }

  profile(outline: Entity | readonly Coordinates[]): Reference {
    const points =
      'type' in outline ? [] : outline.map((point) => this.add('IfcCartesianPoint', [[...point]]));
    const boundary =
      'type' in outline ? this.entity(outline) : this.add('IfcPolyline', [[...points, points[0] ?? null]]);
    return this.add('IfcArbitraryClosedProfileDef', [new Enumeration('AREA'), null, boundary]);
  }

  /** Of a profile, or of its outline. */
  extrusion(outline: Reference | Entity | readonly Coordinates[], bottom: number, top: number): Reference {
    return this.add('IfcExtrudedAreaSolid', [
      'type' in outline || 'length' in outline ? this.profile(outline) : outline,
      this.placement(0, 0, bottom),
      this.up,
      Number((top - bottom).toPrecision(12)),
    ]);
  }

  /** A closed mesh as a whole representation. IFC2X3 has no face sets, so there it is a faceted B-rep. */
  tessellation(
    points: readonly Coordinates[],
    triangles: readonly (readonly number[])[],
    finish: (item: Reference) => Reference,
  ): Reference {
    if (this.schema !== 'IFC2X3') {
      const faces = this.named('IfcTriangulatedFaceSet', {
        Coordinates: this.named('IfcCartesianPointList3D', { CoordList: points.map((point) => [...point]) }),
        Closed: new Enumeration('T'),
        CoordIndex: triangles.map((corners) => corners.map((corner) => integer(corner + 1))),
      });
      return this.representation('Tessellation', [finish(faces)]);
    }
    const vertices = points.map((point) => this.add('IfcCartesianPoint', [[...point]]));
    const faces = triangles.map((corners) => {
      const loop = this.add('IfcPolyLoop', [corners.map((corner) => vertices[corner] ?? null)]);
      return this.add('IfcFace', [[this.add('IfcFaceOuterBound', [loop, new Enumeration('T')])]]);
    });
    return this.representation('Brep', [
      finish(this.add('IfcFacetedBrep', [this.add('IfcClosedShell', [faces])])),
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

  private style(rgb: readonly number[], Transparency: number): Reference {
    const rendering = this.named('IfcSurfaceStyleRendering', {
      SurfaceColour: this.add('IfcColourRgb', [null, ...rgb]),
      Transparency,
      ReflectanceMethod: new Enumeration('NOTDEFINED'),
    });
    const style = this.add('IfcSurfaceStyle', [null, new Enumeration('BOTH'), [rendering]]);
    return this.schema === 'IFC2X3' ? this.add('IfcPresentationStyleAssignment', [[style]]) : style;
  }

  coloured(item: Reference, rgb: readonly number[], transparency = 0): Reference {
    const key = [...rgb, transparency].join();
    const style = this.styles.get(key) ?? this.style(rgb, transparency);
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

  /** A grid of straight axes, each given by its tag and its two ends. */
  grid(
    container: Placed,
    Location: Coordinates,
    ...families: [Record<string, Coordinates[]>, Record<string, Coordinates[]>]
  ): Placed & { UAxes: Reference[]; VAxes: Reference[] } {
    const [UAxes = [], VAxes = []] = families.map((family) =>
      Object.entries(family).map(([tag, Points]) =>
        this.add('IfcGridAxis', [tag, this.entity({ type: 'IfcPolyline', Points }), new Enumeration('T')]),
      ),
    );
    const placement = this.add('IfcLocalPlacement', [container.placement, this.placement(...Location)]);
    const axes = { UAxes, VAxes };
    return { ...this.placedProduct('IfcGrid', 'Grid', container, placement, null, axes), ...axes };
  }

  gridPlacement(grid: Placed, axes: Reference[], offsets: number[] = [0, 0]): Reference {
    return this.named('IfcGridPlacement', {
      PlacementRelTo: grid.placement,
      PlacementLocation: this.add('IfcVirtualGridIntersection', [axes, offsets]),
    });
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
    const [head, tail] = envelope(this.isIfc4x3 ? 'IFC4X3_ADD2' : this.schema);
    return `${head}${this.lines.join('\n')}\n${tail}`;
  }
}
