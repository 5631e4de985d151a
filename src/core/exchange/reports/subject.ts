import type { Standing } from '../../compare/federate.ts';
import type { Triple } from '../../geometry/vectors.ts';
import type { ReportedFinding } from '../../checks/check.ts';
import type { Context } from '../../checks/rule.ts';

/** A picture that the app has taken, with its camera in the model's project coordinates. */
export interface Snapshot {
  png: Uint8Array;
  camera: { position: Triple; direction: Triple; up: Triple; fieldOfView: number } | null;
}

/** One model in a report. */
export interface Subject {
  name: string;
  context: Context;
  findings: readonly ReportedFinding[];
  /** In the order of `findings`, and then one of the whole model. The command has none. */
  snapshots?: readonly (Snapshot | null)[];
  /** Only where models were held against a reference. */
  standing?: Standing;
}
