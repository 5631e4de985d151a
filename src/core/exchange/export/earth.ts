import type { Context } from '../../checks/rule.ts';
import type { Triple } from '../../geometry/vectors.ts';
import { lengthUnitOfSize, METRE, metresPerUnit, type Unit } from '../../ifc/units.ts';
import { claimsOf } from '../../map/claims.ts';
import type { LonLat } from '../../map/crs/crs.ts';
import { describeLanding, landingOf } from '../../map/landing.ts';
import { middleOfModel } from '../../placement/anchors.ts';

export interface Located {
  /** Easting and northing in the CRS's own unit; null where the map's coordinates are angles. */
  grid: [number, number] | null;
  metresHigh: number;
  lonLat: LonLat | null;
}

/** How far a model's georeferencing takes it. */
export interface Earth {
  /** Null if it has no map coordinates. */
  locate: ((point: Triple) => Located) | null;
  crs: string | null;
  /** Of `grid`, and of heights in a table. */
  unit: Unit;
  /** Why it has no longitude and latitude; null if it has. */
  lack: string | null;
  /** False where the model stands about zero and its conversion adds nothing, so that no height was ever given. */
  hasHeights: boolean;
  /** What someone who relies on the result should know. */
  notes: string[];
}

/** A model whose middle is higher than this was drawn at its real height. */
const DRAWN_AT_ZERO_METRES = 50;

export function earthOf(context: Context): Earth {
  const { model, georeference } = context;
  const nowhere = (lack: string): Earth => ({
    locate: null,
    crs: null,
    unit: METRE,
    lack,
    hasHeights: false,
    notes: [],
  });
  if (!georeference) {
    const [problem] = claimsOf(model).problems;
    return nowhere(
      problem ? `Its map conversion cannot be read. ${problem.message}` : 'It has no map conversion.',
    );
  }
  const { frame, operation, matrix } = georeference;
  const { lonLat, outside, inArea } = landingOf(context, operation.entity);
  const landing = describeLanding(context);
  const [east, north, up] = frame.transform.translation;
  if (frame.crs && !lonLat) return nowhere(landing.text);
  if (east === 0 && north === 0 && outside !== null && !inArea)
    return nowhere(`Its map conversion has no eastings or northings. ${landing.text}`);

  const metres = metresPerUnit(model);
  const unit =
    frame.crs && !frame.angular
      ? lengthUnitOfSize(frame.crs.unitSize)
      : (!frame.angular && frame.unit) || METRE;
  const toUnit = (frame.unit ?? unit).size / unit.size;
  // Heights over a geographic CRS have a unit of their own, which the matrix has taken in.
  const heightSize = frame.angular ? metres / matrix.elements[10] : toUnit * unit.size;
  return {
    locate(point) {
      const { map, lonLat } = georeference.locate(point);
      return {
        grid: frame.angular ? null : [map[0] * toUnit, map[1] * toUnit],
        metresHigh: map[2] * heightSize,
        lonLat,
      };
    },
    crs: frame.crs?.label ?? null,
    unit,
    lack: frame.crsProblem,
    hasHeights: up !== 0 || Math.abs(middleOfModel(model).z * metres) > DRAWN_AT_ZERO_METRES,
    notes: [landing.isPlausible === false && landing.text, frame.crs && georeference.note()].filter(
      (note) => typeof note === 'string',
    ),
  };
}
