import { Box3 } from 'three';
import type { Context } from '../checks/rule.ts';
import { translationOf } from '../geometry/matrices.ts';
import type { Triple } from '../geometry/vectors.ts';
import { describeMotion } from '../geometry/describe-motion.ts';
import type { Area } from '../map/crs/catalogue.ts';
import { trueNorthOnGrid, type LonLat } from '../map/crs/crs.ts';
import { rootPlacementsOf } from '../operations/roots.ts';
import { claimsOf, type Claims } from '../map/claims.ts';
import { anchorsOf } from '../placement/anchors.ts';
import { lengthWording, unitsOf, type Unit } from '../ifc/units.ts';

/** All that the file claims about where it is, as plain data. */
export interface Whereabouts extends Pick<Claims, 'operation' | 'site' | 'trueNorth'> {
  fromPropertySets: boolean;
  wcs: { id: number; motion: string } | null;
  roots: { id: number; motion: string }[];
  map: {
    crs: string | null;
    note: string | null;
    unit: Unit | null;
    angle: number;
    /** How many times its true size the model is on the map. */
    size: number;
    convergence: number | null;
    origin: LonLat | null;
    /** Of the box around the elements. */
    centre: LonLat | null;
    footprint: LonLat[];
    area: Area | null;
  } | null;
}

function mapOf({ model, georeference }: Context): Whereabouts['map'] {
  if (!georeference) return null;
  const { frame, operation } = georeference;
  const { min, max } = new Box3().setFromPoints(anchorsOf(model).map(({ point }) => point));
  const corners: Triple[] =
    min.x > max.x
      ? [[0, 0, 0]]
      : [
          [min.x, min.y, 0],
          [max.x, min.y, 0],
          [max.x, max.y, 0],
          [min.x, max.y, 0],
        ];
  const footprint = corners
    .map((corner) => georeference.locate(corner).lonLat)
    .filter((point) => point !== null);
  const centre = georeference.locate(
    min.x > max.x ? [0, 0, 0] : [(min.x + max.x) / 2, (min.y + max.y) / 2, 0],
  ).lonLat;
  return {
    crs: frame.crs?.label ?? null,
    note: frame.crsProblem ?? frame.crs?.datumNote ?? null,
    unit: frame.unit,
    angle: frame.transform.angle,
    size:
      frame.neededScale && operation.entity.type !== 'IfcRigidOperation'
        ? frame.transform.scale / frame.neededScale
        : 1,
    convergence: frame.crs && centre ? trueNorthOnGrid(frame.crs, centre) : null,
    origin: frame.lonLatOf(frame.transform.translation),
    centre,
    footprint,
    area: frame.crs?.area ?? null,
  };
}

export function whereaboutsOf(context: Context): Whereabouts {
  const { model } = context;
  const { operation, site, trueNorth, wcs } = claimsOf(model);
  const length = lengthWording(unitsOf(model).length);
  const roots = rootPlacementsOf(model).sort(
    (a, b) => translationOf(b.world!).length() - translationOf(a.world!).length(),
  );
  return {
    operation,
    site,
    trueNorth,
    fromPropertySets: operation !== null && model.isA(operation.id, 'IfcPropertySet'),
    wcs: wcs && { id: wcs.id, motion: describeMotion(wcs.matrix, { length }) },
    roots: roots.slice(0, 3).map(({ id, world }) => ({ id, motion: describeMotion(world!, { length }) })),
    map: mapOf(context),
  };
}
