import { CanonicalWriter } from '../../step/canonical.ts';
import { concatenate } from '../../step/concatenate.ts';
import { attributePatch } from '../../step/patch.ts';
import { collectReachable } from '../../step/references.ts';
import { Reference, Typed, type StepValue } from '../../step/values.ts';
import { envelope } from '../../step/write.ts';
import { Editor } from '../editor.ts';
import { claimsOf } from '../../map/claims.ts';
import { globalIdMaker } from '../../ifc/writing/global-id.ts';
import { groupBy } from '../../ifc/group-by.ts';
import type { Model } from '../../ifc/model.ts';
import { anchorOf, MAP_SIZED_METRES } from '../../placement/anchors.ts';
import { extentOf } from '../../placement/extent/extent.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { containersOf, relationsOf } from '../../ifc/spatial.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { addBlankOwnerHistory } from '../owner-history.ts';
import { readAnyEntity, textReplacements } from './anonymise.ts';
import { selectionFor, type NeededRelation } from './selection.ts';

export interface Extract {
  bytes: Uint8Array;
  /** For each element asked for, its id in the extract. */
  ids: Map<number, number>;
  /** The extract says where on Earth the site is. */
  georeferenced: boolean;
  /** How far out its own coordinates are, if they are so large that they may be a map's. */
  farMetres: number | null;
}

const reference = (id: number): Reference => new Reference(id);
const SITE_POSITION = [
  'RefLatitude',
  'RefLongitude',
  'RefElevation',
  'ElevationOfRefHeight',
  'ElevationOfTerrain',
];

/** Strips the kept objects, and adds the relations between them. All of it is patches over the original. */
class Extractor {
  readonly editor: Editor;
  readonly roots: number[] = [];
  private readonly history: Reference | null;

  constructor(private readonly model: Model) {
    const editor = (this.editor = new Editor(model));
    this.history = model.schema.name === 'IFC2X3' ? addBlankOwnerHistory(editor) : null;
  }

  keep(id: number, withShape: boolean, withPosition: boolean): void {
    const changes: Record<string, StepValue> = {
      OwnerHistory: this.history,
      SiteAddress: null,
      BuildingAddress: null,
      HasPropertySets: null,
    };
    if (!withShape) changes.Representation = changes.RepresentationMaps = null;
    if (!withPosition) for (const name of SITE_POSITION) changes[name] = null;
    this.roots.push(this.editor.set(id, changes));
  }

  add(type: string, ...values: StepValue[]): Reference {
    const added = this.editor.add(type, ['', this.history, ...values]);
    this.roots.push(added.id);
    return added;
  }

  keepRelation({ id, attribute, members }: NeededRelation): void {
    const isList = Array.isArray(this.model.get(id).value(attribute));
    const related = isList ? members.map(reference) : reference(members[0]!);
    this.roots.push(this.editor.set(id, { OwnerHistory: this.history, [attribute]: related }));
  }

  relate(kept: ReadonlySet<number>): void {
    const { model } = this;
    const containers = containersOf(model);
    for (const type of [
      'IfcRelAggregates',
      'IfcRelNests',
      'IfcRelContainedInSpatialStructure',
      'IfcRelVoidsElement',
    ] as const) {
      const pairs = relationsOf(model, type).flatMap(({ whole, parts }) =>
        kept.has(whole)
          ? parts
              .filter((part) => kept.has(part) && containers.get(part) === whole)
              .map((part) => ({ whole, part }))
          : [],
      );
      for (const [whole, group] of groupBy(pairs, (pair) => pair.whole)) {
        const parts = group.map(({ part }) => reference(part));
        if (type === 'IfcRelVoidsElement')
          parts.forEach((part) => this.add(type, null, null, reference(whole), part));
        else if (type === 'IfcRelContainedInSpatialStructure')
          this.add(type, null, null, parts, reference(whole));
        else this.add(type, null, null, reference(whole), parts);
      }
    }
  }

  /** Writes IFC2X3's property sets anew, with nothing but the conversion. Returns the entities whose text is ours. */
  propertySets(projectId: number): number[] {
    const stated = claimsOf(this.model).operation;
    if (!stated || !this.model.isA(stated.id, 'IfcPropertySet')) return [];
    const first = this.editor.result().source.maxId + 1;
    const { TargetCRS: crs, type: _, ...numbers } = stated.entity;
    const names = {
      Name: /^EPSG:\d+$/i.test(crs?.Name ?? '') ? crs?.Name : null,
      MapUnit: crs?.type === 'IfcProjectedCRS' ? crs.MapUnit?.name : null,
    };
    for (const [name, values] of Object.entries({
      ePSet_MapConversion: numbers,
      ePSet_ProjectedCRS: names,
    })) {
      const properties = Object.entries(values).flatMap(([key, value]) =>
        typeof value === 'number' || typeof value === 'string'
          ? [
              this.editor.add('IfcPropertySingleValue', [
                key,
                null,
                new Typed(typeof value === 'number' ? 'IfcReal' : 'IfcLabel', value),
                null,
              ]),
            ]
          : [],
      );
      if (properties.length > 0)
        this.add(
          'IfcRelDefinesByProperties',
          null,
          null,
          [reference(projectId)],
          this.add('IfcPropertySet', name, null, properties),
        );
    }
    return Array.from(
      { length: this.editor.result().source.maxId - first + 1 },
      (__, index) => first + index,
    );
  }
}

/** How far from the origin an element's shape goes, or else its placement. */
function reachOf(model: Model, element: Product): number {
  const box = extentOf(model, element);
  return box ? Math.max(box.min.length(), box.max.length()) : (anchorOf(model, element)?.length() ?? 0);
}

/** A small file that reproduces some elements, and holds no name, property or GlobalId of the original. */
export function extract(
  model: Model,
  schemaIdentifier: string,
  elements: readonly number[],
  withGeoreferencing: boolean,
): Extract {
  const { kept, shaped, curves, relations } = selectionFor(model, elements);
  const projects = model.idsOf('IfcProject');
  const extractor = new Extractor(model);
  for (const id of kept) extractor.keep(id, shaped.has(id), withGeoreferencing);
  extractor.relate(kept);
  for (const relation of relations) extractor.keepRelation(relation);
  const claims = claimsOf(model);
  const ourText = new Set(
    withGeoreferencing && projects[0] !== undefined ? extractor.propertySets(projects[0]) : [],
  );
  const operations = withGeoreferencing
    ? [...model.idsOf('IfcCoordinateOperation'), ...model.idsOf('IfcWellKnownText')]
    : [];

  const stripped = extractor.editor.result();
  const included = [
    ...collectReachable(stripped.source, [...extractor.roots, ...curves, ...operations]),
  ].sort((a, b) => a - b);
  const numbers = new Map(included.map((id, index) => [id, index + 1]));
  const nextGlobalId = globalIdMaker(included.join());
  const writer = new CanonicalWriter(1 << 16, (id) => numbers.get(id) ?? included.length + 1, true);
  for (const id of included) {
    const instance = readAnyEntity(stripped, id);
    const changes = ourText.has(id) ? new Map<number, StepValue>() : textReplacements(instance);
    if (instance.isA('IfcRoot')) changes.set(0, nextGlobalId());
    writer.statement(attributePatch(stripped.source, id, changes).bytes);
  }
  const [head, tail] = envelope(/^\w+$/.test(schemaIdentifier) ? schemaIdentifier : model.schema.name).map(
    (text) => new TextEncoder().encode(text),
  );
  const farMetres =
    Math.max(...elements.map((id) => reachOf(model, productsOf(model).get(id)!))) * metresPerUnit(model);
  return {
    farMetres: farMetres > MAP_SIZED_METRES ? farMetres : null,
    bytes: concatenate([head!, writer.finish(), tail!]),
    ids: new Map(elements.map((id) => [id, numbers.get(id) ?? 0])),
    georeferenced: withGeoreferencing && Boolean(claims.operation ?? claims.site?.lonLat),
  };
}
