import type { Context } from '../../core/checks/rule.ts';
import { isIdentity } from '../../core/geometry/matrices.ts';
import type { Area } from '../../core/map/crs/catalogue.ts';
import { trueNorthOnGrid, type LonLat } from '../../core/map/crs/crs.ts';
import { claimsOf, type Claims } from '../../core/map/claims.ts';
import { hullOfModel, middleInPlan } from '../../core/placement/middle-in-plan.ts';
import { metresPerUnit, type Unit } from '../../core/ifc/units.ts';

/** All that the file claims about where it is, as plain data. */
export interface Whereabouts extends Pick<Claims, 'operation' | 'site' | 'trueNorth'> {
  fromPropertySets: boolean;
  /** The site's RefElevation, in metres. */
  siteHeight: number;
  /** Whether the WorldCoordinateSystem does anything. */
  hasWcs: boolean;
  map: {
    crs: string | null;
    note: string | null;
    unit: Unit | null;
    angle: number;
    /** How many times its true size the model is on the map. */
    size: number;
    convergence: number | null;
    origin: LonLat | null;
    centre: LonLat | null;
    footprint: LonLat[];
    area: Area | null;
  } | null;
}

function mapOf({ model, georeference }: Context): Whereabouts['map'] {
  if (!georeference) return null;
  const { frame, operation } = georeference;
  const outline = hullOfModel(model);
  const footprint = outline
    .map(([x, y]) => georeference.locate([x, y, 0]).lonLat)
    .filter((point) => point !== null);
  const centre = georeference.locate(middleInPlan(model)).lonLat;
  return {
    crs: frame.crs?.label ?? null,
    note: georeference.note(),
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
  return {
    operation,
    site,
    trueNorth,
    fromPropertySets: operation !== null && model.isA(operation.id, 'IfcPropertySet'),
    siteHeight: (site?.elevation ?? 0) * metresPerUnit(model),
    hasWcs: wcs !== null && !isIdentity(wcs.matrix),
    map: mapOf(context),
  };
}
