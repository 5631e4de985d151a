import * as v from 'valibot';
import { perform } from '../../operations/operation.ts';
import {
  geodesyForRebase,
  rebasing,
  type Rebased,
  type RebaseOptions,
} from '../../operations/rebase/rebase.ts';
import { formatVector } from '../../text/wording.ts';
import type { Kind } from '../kind.ts';
import { text, triple } from '../schemas.ts';

function sentenceOf({ origin, changed }: Rebased): string {
  if (origin.some(Boolean))
    return `Made ${formatVector(origin)} m the origin, with nothing moving on the map`;
  return changed ? 'Took out offsets that cancelled each other' : 'Found the model near its origin already';
}

export const rebase: Kind<RebaseOptions, Rebased> = {
  options: v.strictObject({ crs: v.optional(text), origin: v.optional(triple) }),
  async make({ file, model }, options) {
    const outcome = perform(model, rebasing(file, await geodesyForRebase(model, options), options));
    return { ...outcome, sentence: sentenceOf(outcome.report) };
  },
};
