import { use } from 'react';
import { evaluateChain, type EvaluatedChain } from '../../../core/chain/evaluate.ts';
import type { Chain } from '../../../core/chain/links.ts';
import { loadGeodesy, type Geodesy } from '../../../core/map/crs/load.ts';

let geodesy: Promise<Geodesy> | undefined;
const latest = new WeakMap<Chain['links'], { chain: Chain; result: EvaluatedChain }>();

/** The picture, the form and the panels share one evaluation. It suspends if a link needs the register of CRSs. */
export function useChain(chain: Chain): EvaluatedChain {
  const needsCrs = chain.links.some(({ entity }) => entity.type === 'IfcRigidOperation');
  return evaluated(chain, needsCrs ? use(loaded()) : null);
}

const loaded = (): Promise<Geodesy> => (geodesy ??= loadGeodesy());

function evaluated(chain: Chain, register: Geodesy | null): EvaluatedChain {
  const known = latest.get(chain.links);
  if (known?.chain.lengthUnit === chain.lengthUnit && known.chain.angleUnit === chain.angleUnit)
    return known.result;
  const result = evaluateChain(chain, register);
  latest.set(chain.links, { chain, result });
  return result;
}
