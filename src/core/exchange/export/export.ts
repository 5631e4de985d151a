import type { Context } from '../../checks/rule.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { schemaNamed } from '../../ifc/schema.ts';
import { pluralOf } from '../../ifc/units.ts';
import { Refusal } from '../../operations/operation.ts';
import { listOf } from '../../text/wording.ts';
import { earthOf } from './earth.ts';
import { featureOf, type FeatureSet } from './features.ts';
import { geoJsonOf } from './geojson.ts';
import { kmlOf } from './kml.ts';
import { csvOf, rowOf, type PointKind } from './setting-out.ts';
import { elementsOf, overviewOf, shapesOf } from './subjects.ts';
import { Tally } from './tally.ts';

export const EXPORT_FORMATS = ['csv', 'geojson', 'kml'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  format: ExportFormat;
  /** Classes, with their subclasses. With neither these nor `ids`, a table has every element, and a map each building. */
  types?: readonly string[];
  ids?: readonly number[];
  point?: PointKind;
}

export interface Exported {
  text: string;
  /** Of rows or features. */
  count: number;
  models: { file: string; count: number; crs: string | null; notes: string[] }[];
}

/** In any letter case, and from any schema, since the files may differ in theirs. */
function classNamed(typed: string): string {
  const key = typed
    .trim()
    .toUpperCase()
    .replace(/^(IFC)?/, 'IFC');
  const type =
    schemaNamed('IFC4X3').type(key) ?? schemaNamed('IFC4').type(key) ?? schemaNamed('IFC2X3').type(key);
  if (type?.lineage.has('IfcProduct')) return type.name;
  throw new Refusal(
    `${typed} is ${type ? 'not a class of things that have a place' : 'no IFC class'}. Give one such as IfcColumn.`,
  );
}

/** IFC4X3 renamed this class. */
const SYNONYMS: Record<string, string> = {
  IfcBuildingElement: 'IfcBuiltElement',
  IfcBuiltElement: 'IfcBuildingElement',
};

/** The model cannot be put on Earth. Its caller knows the way to georeference it. */
export class NotGeoreferenced extends Refusal {}

/** Takes models one at a time, so that only one need be in memory. */
export class Export {
  private readonly tables: { file: string; rows: string[][] }[] = [];
  private readonly sets: FeatureSet[] = [];
  private readonly models: Exported['models'] = [];
  private readonly metTypes = new Set<string>();
  private readonly classes = new Set<string>();

  constructor(private readonly options: ExportOptions) {}

  /** Throws NotGeoreferenced. */
  add(file: string, context: Context): void {
    const { format, point = 'base' } = this.options;
    const { model } = context;
    const [earth, tally, chosen] = [earthOf(context), new Tally(), this.chosenIn(context)];
    const notes = [...earth.notes];
    let count: number;
    if (format === 'csv') {
      const rows = (chosen ?? elementsOf(model)).map((product) => rowOf(model, earth, product, point, tally));
      this.tables.push({ file, rows });
      count = rows.length;
      if (earth.lack)
        notes.push(
          `${earth.lack} So the table has ${earth.locate ? 'no longitude and latitude' : 'only project coordinates'}.`,
        );
      if (earth.unit.size !== 1) notes.push(`Easting, northing and height are in ${pluralOf(earth.unit)}.`);
    } else {
      const { locate, lack, hasHeights } = earth;
      if (lack !== null || !locate) throw new NotGeoreferenced(`${file} cannot be put on Earth. ${lack}`);
      const subjects =
        chosen?.map((product) => ({ product, shapes: shapesOf(model, product) })) ?? overviewOf(model);
      const features = subjects.flatMap((subject) => featureOf(model, locate, subject, tally) ?? []);
      this.sets.push({ file, features, hasHeights });
      count = features.length;
      if (format === 'kml' && !hasHeights)
        notes.push('Its map conversion gives no height, so heights are from the ground.');
    }
    this.models.push({ file, count, crs: earth.crs, notes: [...notes, ...tally.notes()] });
  }

  /** Throws Refusal if there is nothing to write, or a class that was asked for is in no model. */
  finish(): Exported {
    const { format, types = [] } = this.options;
    const { models } = this;
    const count = models.reduce((sum, model) => sum + model.count, 0);
    const unmet = types.filter((type) => !this.metTypes.has(type));
    const lacking = `There is no ${unmet.join(' or ')}.`;
    if (count === 0) {
      const why =
        unmet.length > 0
          ? [lacking, this.classes.size > 0 ? `The classes are ${listOf([...this.classes].sort())}.` : '']
          : models.flatMap(({ notes }) => notes);
      throw new Refusal(['There is nothing to export.', ...why].join(' ').trim());
    }
    if (unmet.length > 0) models[0]!.notes.push(lacking);
    const grids = [...new Set(models.flatMap(({ crs }) => crs ?? []))];
    if (format === 'csv' && grids.length > 1)
      models[0]!.notes.push(
        `The files are on different maps, and each has its own eastings and northings: ${listOf(grids)}.`,
      );
    const text =
      format === 'csv' ? csvOf(this.tables) : format === 'kml' ? kmlOf(this.sets) : geoJsonOf(this.sets);
    return { text, count, models };
  }

  private chosenIn({ model }: Context): Product[] | null {
    const { types = [], ids } = this.options;
    if (types.length === 0 && !ids) return null;
    const chosen = new Set(ids);
    const products = [...productsOf(model).values()];
    for (const product of products) this.classes.add(product.type);
    for (const type of types) {
      const name = classNamed(type);
      for (const { id } of products)
        if (model.isA(id, name) || model.isA(id, SYNONYMS[name] ?? name)) {
          chosen.add(id);
          this.metTypes.add(type);
        }
    }
    return products.filter(({ id }) => chosen.has(id));
  }
}
