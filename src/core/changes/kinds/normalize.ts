import * as v from 'valibot';
import { normalise } from '../../operations/normalise.ts';
import { countOf } from '../../text/wording.ts';
import type { Kind } from '../kind.ts';

export interface Normalized {
  /** What was rewritten, and how many of each. */
  changes: { change: string; count: number }[];
  /** What needed rewriting and could not be evaluated. */
  notes: string[];
}

export const normalize: Kind<Record<string, never>, Normalized> = {
  options: v.strictObject({}),
  make({ model }) {
    const { patches, report } = normalise(model);
    const changes = Object.entries(report.counts).map(([change, count]) => ({ change, count }));
    const total = changes.reduce((sum, { count }) => sum + count, 0);
    return {
      patches,
      report: {
        changes,
        notes: [...new Set(report.skipped.map(({ message }) => `Left as it was: ${message}`))],
      },
      sentence:
        total > 0
          ? `Rewrote ${countOf(total, 'entity', 'entities')} so that viewers read the model alike`
          : 'Found nothing that viewers misread',
    };
  },
};
