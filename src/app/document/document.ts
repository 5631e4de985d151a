import { contextOf, runChecks, type Finding } from '../../core/checks/check.ts';
import type { Context } from '../../core/checks/rule.ts';
import { QUICK_RULES } from '../../core/checks/rules/index.ts';
import { modelAfter } from '../../core/ifc/incremental.ts';
import { CHOSEN_READINGS, type Readings } from '../../core/ifc/model.ts';
import { saveIfc, type IfcFile } from '../../core/ifc/open.ts';
import { geodesyFor, georeferenceOf } from '../../core/map/georeference.ts';
import { perform, type Operation } from '../../core/operations/operation.ts';
import { diffOf, type DiffLine } from '../../core/operations/pending.ts';
import type { Patch } from '../../core/step/patch.ts';
import { changedProducts } from './changed-products.ts';
import { History } from './history.ts';

/** The state of the edits. */
export interface Revision {
  /** Goes up with each change. */
  serial: number;
  canUndo: boolean;
  canRedo: boolean;
  unsaved: boolean;
  diff: DiffLine[];
  diffLength: number;
  readings: Readings;
  /** The products that no longer look as the file has them. */
  changed: number[];
}

/** What an operation would do. */
export interface Preview<Report> extends Pick<Revision, 'diff' | 'diffLength'> {
  after: Context;
  report: Report;
}

const MAX_DIFF_LINES = 300;

/** One open file with its edits. It lives in the worker; the page reaches it through `questions`. */
export class Document {
  readonly history: History;
  private readonly original: Context;
  private serial = 0;
  private readings = CHOSEN_READINGS;
  private readonly checked = {
    quickly: new WeakMap<Context, Finding[]>(),
    wholly: new WeakMap<Context, Finding[]>(),
  };

  constructor(
    readonly name: string,
    public context: Context,
    /** Finds another open file by its serial. */
    readonly other: (serial: number) => Document,
  ) {
    this.original = context;
    this.history = new History(context.file);
  }

  get file(): IfcFile {
    return this.context.file;
  }

  /** By all the rules, those that measure shapes too. */
  check(context = this.context): Finding[] {
    const { wholly } = this.checked;
    if (!wholly.has(context)) wholly.set(context, runChecks(context));
    return wholly.get(context)!;
  }

  /** By the rules that can follow an edit at once. */
  checkQuickly(context = this.context): Finding[] {
    const { quickly } = this.checked;
    if (!quickly.has(context)) quickly.set(context, runChecks(context, QUICK_RULES));
    return quickly.get(context)!;
  }

  /** Those of the file as it was opened. */
  checkOriginal(): Finding[] {
    return this.checkQuickly(this.original);
  }

  async preview<Report>(operation: Operation<Report>): Promise<Preview<Report>> {
    const { model } = this.context;
    const { patches, report } = perform(model, operation);
    return { after: await contextOf(this.file, model.withPatches(patches)), report, ...this.diff(patches) };
  }

  /** One step of the history; or part of one, with the other edits of the same gesture. */
  perform(operation: Operation<unknown>, gesture: number | null = null): Promise<Revision> {
    return this.commit(perform(this.context.model, operation).patches, gesture);
  }

  commit(patches: readonly Patch[], gesture: number | null = null): Promise<Revision> {
    this.history.commit(patches, gesture);
    return this.revise();
  }

  travel(steps: number): Promise<Revision> {
    this.history.travel(steps);
    return this.revise();
  }

  setReadings(readings: Readings): Promise<Revision> {
    this.readings = readings;
    return this.revise();
  }

  save(): Uint8Array {
    this.history.markSaved();
    return saveIfc(this.file, this.history.patches);
  }

  private diff(patches: readonly Patch[]): Pick<Revision, 'diff' | 'diffLength'> {
    return { diff: diffOf(this.file, patches).slice(0, MAX_DIFF_LINES), diffLength: patches.length };
  }

  private async revise(): Promise<Revision> {
    const { file, readings, history } = this;
    const { patches, status } = history;
    const serial = ++this.serial;
    const model = modelAfter(file.model, this.context.model, patches, readings);
    const using = (geodesy: Context['geodesy']): Context => ({
      file,
      model,
      geodesy,
      georeference: georeferenceOf(model, geodesy),
    });
    this.context = using(this.context.geodesy);
    // The edit may be what first ties the file to a map.
    const loaded = this.context.geodesy ? null : await geodesyFor(model);
    if (loaded && serial === this.serial) this.context = using(loaded);
    return {
      ...status,
      ...this.diff(patches),
      serial,
      readings,
      changed: changedProducts(file.model, model, patches),
    };
  }
}
