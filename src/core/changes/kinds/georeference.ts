import * as v from 'valibot';
import { loadGeodesy } from '../../map/crs/load.ts';
import { georeferencing, type Georeferenced } from '../../operations/georeference/georeference.ts';
import { mapPositionFor, type MapPositionRequest } from '../../operations/georeference/request.ts';
import type { MapPosition } from '../../operations/georeference/map-position.ts';
import { middleInMetres } from '../../placement/anchors.ts';
import { perform } from '../../operations/operation.ts';
import { reportedFit, type ReportedFit } from '../../operations/survey/fit.ts';
import { countOf, formatLonLat, formatVector } from '../../text/wording.ts';
import type { Kind } from '../kind.ts';
import { number, pair, positive, mapPosition, text, triple } from '../schemas.ts';

/** A map position is a place that has been worked out already, such as another file's. */
export type GeoreferenceChange = MapPositionRequest | { mapPosition: MapPosition };

const inCrs = { crs: text, scaleFactor: v.optional(v.union([positive, v.literal('auto')])) };
const turn = v.optional(number);
const coordinates = v.union([triple, pair]);
const point = v.object({ name: v.string(), model: v.nullable(coordinates), map: coordinates });

const WAYS = {
  mapPosition: v.strictObject({ mapPosition }),
  points: v.strictObject({ ...inCrs, points: v.array(point), fitScale: v.optional(v.boolean()) }),
  lonLat: v.strictObject({ ...inCrs, lonLat: pair, height: v.optional(number), turn }),
  at: v.strictObject({ ...inCrs, at: triple, turn }),
};

export const georeference: Kind<GeoreferenceChange, Georeferenced & Partial<ReportedFit>> = {
  options: v.lazy(
    (given) => Object.entries(WAYS).find(([way]) => way in Object(given))?.[1] ?? WAYS.at,
  ) as v.GenericSchema<GeoreferenceChange>,
  async make({ file, model }, options) {
    const geodesy = await loadGeodesy();
    const found: ReturnType<typeof mapPositionFor> =
      'mapPosition' in options ? options : mapPositionFor(middleInMetres(model), geodesy, options);
    const { patches, report } = perform(model, georeferencing(file, geodesy, found.mapPosition));
    const place = report.lonLat ? formatLonLat(report.lonLat) : formatVector(report.origin);
    const by = found.fit ? `, by ${countOf(found.fit.residuals.length, 'survey point')}` : '';
    const [scaleFactor = 1] = found.mapPosition.factors ?? [];
    return {
      patches,
      report: {
        ...report,
        ...(scaleFactor !== 1 && { scaleFactor }),
        ...(found.fit && reportedFit(found.fit)),
      },
      sentence: `Put the model at ${place} in ${found.mapPosition.crs.Name ?? 'an unnamed CRS'}${by}`,
    };
  },
};
