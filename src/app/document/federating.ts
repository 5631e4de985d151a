import type { Context } from '../../core/checks/rule.ts';
import { standingsIn, type Standing } from '../../core/compare/federate.ts';
import { federationOf, type Federation } from '../../core/compare/federation.ts';
import type { FrameName } from '../../core/compare/common-frame.ts';
import { inSlices } from './slices.ts';

export interface FederationRequest {
  /** Where nothing else decides, the first becomes the reference. */
  models: { name: string; context: Context }[];
  /** Its place in `models`; null to take one from the largest group. */
  reference: number | null;
  frame: FrameName;
}

export interface Judged {
  models: FederationRequest['models'];
  federation: Federation;
  standings: Standing[];
}

/** Holds the open models against each other, a little at a time. Only the latest request is worked on. */
export class Federating {
  private latest: { running: AbortController; result: Promise<Judged> } | null = null;

  start(request: FederationRequest, onProgress: (fraction: number) => void): Promise<Judged> {
    this.stop();
    const running = new AbortController();
    this.latest = { running, result: judge(request, onProgress, running.signal) };
    return this.latest.result;
  }

  /** Also lets go of the models, which may be closed next. */
  stop(): void {
    this.latest?.running.abort(new Error('The comparison was stopped.'));
    this.latest = null;
  }

  /** Null if none was started, or if it was stopped. */
  get result(): Promise<Judged> | null {
    return this.latest?.result ?? null;
  }
}

async function judge(
  { models, reference, frame }: FederationRequest,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<Judged> {
  const sides = models.map(({ context }) => context);
  const federation = await inSlices(federationOf(sides, reference, frame), ({ done, total }) => {
    signal.throwIfAborted();
    onProgress(done / total);
  });
  return {
    models,
    federation,
    standings: await inSlices(
      standingsIn(
        federation,
        models.map(({ name }) => name),
      ),
      () => signal.throwIfAborted(),
    ),
  };
}
