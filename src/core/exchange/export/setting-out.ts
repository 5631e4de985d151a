import Papa from 'papaparse';
import { Box3, Vector3 } from 'three';
import { translationOf } from '../../geometry/matrices.ts';
import { toTriple } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import type { Product } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { boundsOf } from '../../placement/extent/extent.ts';
import { worldOf } from '../../placement/resolve.ts';
import { asSpreadsheetText } from '../table/rows.ts';
import type { Earth } from './earth.ts';
import { shapesOf, storeyOf } from './subjects.ts';
import type { Tally } from './tally.ts';

export type PointKind = 'base' | 'origin';

const COLUMNS = 'globalId,name,type,storey,x,y,z,easting,northing,height,longitude,latitude'.split(',');

/** Never with an exponent or as −0. */
export const decimal = (value: number | undefined, places: number): string =>
  value === undefined
    ? ''
    : value
        .toFixed(places)
        .replace(/\.?0+$/, '')
        .replace(/^-0$/, '0');

export const METRE_PLACES = 4;
/** About a tenth of a millimetre. */
export const DEGREE_PLACES = 9;

export function originOf(model: Model, product: Product): Vector3 | null {
  const world = worldOf(model, product);
  return world && translationOf(world);
}

function pointOf(model: Model, product: Product, kind: PointKind, tally: Tally): Vector3 | null {
  const bounds = kind === 'base' ? shapesOf(model, product).map((shape) => boundsOf(model, shape)) : [];
  const box = bounds.reduce((all, each) => (each.box ? all.union(each.box) : all), new Box3());
  if (!box.isEmpty()) return box.getCenter(new Vector3()).setZ(box.min.z);
  const origin = originOf(model, product);
  if (!origin) tally.add('Without coordinates, for want of a placement that can be read', product);
  else if (kind === 'base')
    tally.add('Given by the origin, for want of a shape that can be measured', product);
  return origin;
}

export function rowOf(model: Model, earth: Earth, product: Product, kind: PointKind, tally: Tally): string[] {
  const point = pointOf(model, product, kind, tally);
  const located = point && earth.locate?.(toTriple(point));
  const metres = point?.multiplyScalar(metresPerUnit(model));
  const height = located ? located.metresHigh / earth.unit.size : undefined;
  return [
    ...[product.globalId, product.name ?? '', product.type, storeyOf(model, product)].map(asSpreadsheetText),
    ...[metres?.x, metres?.y, metres?.z, located?.grid?.[0], located?.grid?.[1], height].map((value) =>
      decimal(value, METRE_PLACES),
    ),
    ...[0, 1].map((axis) => decimal(located?.lonLat?.[axis], DEGREE_PLACES)),
  ];
}

/** The byte-order mark is what makes Excel read UTF-8. Cells with a semicolon or a tab are quoted, since some split at those. */
export function csvOf(tables: readonly { file: string; rows: string[][] }[]): string {
  const isSeveral = tables.length > 1;
  const data = tables.flatMap(({ file, rows }) =>
    isSeveral ? rows.map((row) => [...row, asSpreadsheetText(file)]) : rows,
  );
  const fields = isSeveral ? [...COLUMNS, 'file'] : COLUMNS;
  return `\ufeff${Papa.unparse({ fields, data }, { quotes: (cell: string) => /[;\t]/.test(cell) })}\r\n`;
}
