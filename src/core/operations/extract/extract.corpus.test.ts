import { expect, test } from 'vitest';
import { groupBy } from '../../ifc/group-by.ts';
import { placedProductsOf, productsOf } from '../../ifc/products.ts';
import { worldOf } from '../../placement/resolve.ts';
import { collectReachable } from '../../step/references.ts';
import { corpusBytes, corpusFiles } from '../../../testing/fixtures.ts';
import { decode, findingsIn, open } from '../../../testing/models.ts';
import { schemaFaultsOf } from '../../../testing/validity.ts';
import { extract } from './extract.ts';

const PATHS = ['models', 'exports'].flatMap((folder) =>
  corpusFiles(folder).map((name) => `${folder}/${name}`),
);
// A shapeless site at the origin of a model drawn in map coordinates is truly off its map.
const errorsIn = async (bytes: Uint8Array) =>
  (await findingsIn(bytes))
    .filter(({ severity, rule }) => severity === 'error' && rule !== 'outside-crs-area')
    .map(({ rule }) => rule);

test.each(PATHS)(
  'one element of each type in %s stays where it is, and tells nothing',
  async (path) => {
    const { model, schemaIdentifier } = open(corpusBytes(path));
    const errors = await errorsIn(corpusBytes(path));
    const faults = new Set(schemaFaultsOf(model).map(({ fault }) => fault));
    const sound = placedProductsOf(model).filter(({ problem }) => !problem);
    for (const [element] of groupBy(sound, ({ type }) => type).values()) {
      const { bytes, ids } = extract(model, schemaIdentifier, [element!.id], true);
      const part = open(bytes).model;
      expect(worldOf(part, productsOf(part).get(ids.get(element!.id)!)!)).toEqual(worldOf(model, element!));
      expect(errors).toEqual(expect.arrayContaining(await errorsIn(bytes)));

      expect(schemaFaultsOf(part).filter(({ fault }) => !faults.has(fault))).toEqual([]);

      const text = decode(bytes);
      expect(text).not.toContain(element!.globalId);
      expect(text).not.toMatch(
        /IFCOWNERHISTORY.*[1-9]\d*\);|IFCPROPERTY(?!SET\('.{22}',[#\d$]+,'ePSet_|SINGLEVALUE\('\w)/,
      );
      const inCurves = collectReachable(part.source, part.idsOf('IfcCompositeCurve'));
      expect(part.idsOf('IfcCurveSegment').filter((id) => !inCurves.has(id))).toEqual([]);
    }
  },
  120_000,
);
