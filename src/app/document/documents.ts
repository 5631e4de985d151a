import { proxy, type ProxyMarked } from 'comlink';
import { contextOf } from '../../core/checks/check.ts';
import { openIfc } from '../../core/ifc/open.ts';
import { refuseOversize } from '../../core/step/limits.ts';
import { Document } from './document.ts';
import type { Standing } from '../../core/compare/federate.ts';
import type { Plan } from '../../core/exchange/plans/plan.ts';
import { Federating, type FederationRequest } from './federating.ts';
import { questionsTo, type Questions } from './questions/index.ts';

/** The open files, each under a serial that the page gives it. */
export class Documents {
  readonly #open = new Map<number, Document>();

  readonly #federating = new Federating();
  readonly #find = (serial: number): Document => {
    const document = this.#open.get(serial);
    if (!document) throw new Error('That file has been closed.');
    return document;
  };

  async open(
    serial: number,
    file: File,
    onProgress: (fraction: number) => void,
  ): Promise<Questions & ProxyMarked> {
    refuseOversize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const context = await contextOf(openIfc(bytes, { onProgress }));
    this.#open.set(serial, new Document(file.name, context, this.#find, this.#federating));
    // Bound, since a closure made here would hold on to what has been read.
    return proxy(questionsTo(this.#find.bind(null, serial)));
  }

  async readPlan(file: File): Promise<Plan> {
    const { readPlan } = await import('../../core/exchange/plans/read.ts');
    return readPlan(file.name, new Uint8Array(await file.arrayBuffer()));
  }

  close(serial: number): void {
    this.#open.delete(serial);
  }

  /** Holds some open models against each other. `reference` is a place in that list, and so is the answer's. */
  async federate(
    { serials, ...request }: Omit<FederationRequest, 'models'> & { serials: number[] },
    onProgress: (fraction: number) => void,
  ): Promise<{ reference: number; standings: Standing[] }> {
    const models = serials.map(this.#find).map(({ name, context }) => ({ name, context }));
    const { federation, standings } = await this.#federating.start({ ...request, models }, onProgress);
    return { reference: federation.reference, standings };
  }

  stopFederating(): void {
    this.#federating.stop();
  }
}
