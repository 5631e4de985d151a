import * as v from 'valibot';
import { loadGeodesy } from '../../map/crs/load.ts';
import { perform } from '../../operations/operation.ts';
import { reprojecting, type Reprojected } from '../../operations/reproject.ts';
import type { Kind } from '../kind.ts';
import { text } from '../schemas.ts';

export const reproject: Kind<{ crs: string }, Reprojected> = {
  options: v.strictObject({ crs: text }),
  waitsFor: ['double-offset'],
  async make({ file, model }, { crs }) {
    const { patches, report } = perform(model, reprojecting(file, await loadGeodesy(), crs));
    return {
      patches,
      report,
      sentence:
        patches.length > 0
          ? `Stated the same place in ${report.crs}`
          : `Found the model in ${report.crs} already`,
    };
  },
};
