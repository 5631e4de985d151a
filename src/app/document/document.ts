import type { Change } from '../../core/changes/change.ts';
import type { RecordedChange } from '../../core/changes/changes-file.ts';
import { runChange, runChanges, type Run, type RunOptions } from '../../core/changes/run.ts';
import { contextOf, runChecks, type Finding } from '../../core/checks/check.ts';
import type { Context } from '../../core/checks/rule.ts';
import { QUICK_RULES, RULES } from '../../core/checks/rules/index.ts';
import { modelAfter } from '../../core/ifc/incremental.ts';
import type { Readings } from '../../core/ifc/model.ts';
import { saveIfc, type IfcFile } from '../../core/ifc/open.ts';
import { changedProducts } from './changed-products.ts';
import { Federating } from './federating.ts';
import { History, type HistoryRecord } from './history.ts';

/** The state of the changes. */
export interface Revision {
  /** Goes up with each change. */
  serial: number;
  /** Each step of the history in words. */
  steps: string[];
  /** How many of them are in force. The rest have been undone. */
  done: number;
  unsaved: boolean;
  /** How many of the file's lines are changed, added or removed. */
  lineCount: number;
  readings: Readings;
  /** The products that no longer look as the file has them. */
  changed: number[];
}

/** One open file with its changes. It lives in the worker; the page reaches it through `questions`. */
export class Document {
  readonly history = new History();
  /** Settles when the change that is being made is done; null if there is none. */
  busy: Promise<unknown> | null = null;
  private readonly original: Context;
  private serial = 0;
  private readonly checked = {
    quickly: new WeakMap<Context, Finding[]>(),
    wholly: new WeakMap<Context, Finding[]>(),
  };
  /** A change that was previewed is not worked out again when it is made. */
  private tried: { context: Context; key: string; run: Run } | null = null;

  constructor(
    readonly name: string,
    public context: Context,
    /** Finds another open file by its serial. */
    readonly other: (serial: number) => Document,
    /** The open files share it. */
    readonly federating = new Federating(),
  ) {
    this.original = context;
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

  /** What a change would do. The model stays as it is. Rejects with Refusal. */
  async try<C extends Change>(change: C): Promise<Run<C>> {
    const [{ context }, key] = [this, JSON.stringify(change)];
    if (this.tried?.context === context && this.tried.key === key) return this.tried.run as Run<C>;
    const run = await runChange(context, change, this.rulesFor([change]));
    this.tried = { context, key, run: run as Run };
    return run;
  }

  /** Makes a change as one step of the history. It replaces the step before it if both have the same gesture. */
  make(change: Change, gesture: string | null = null): Promise<Revision> {
    return this.alone(async () => {
      this.record(await this.try(change), gesture);
    });
  }

  /** Makes each change a step. If one of them does not apply, none is made. */
  makeAll(changes: readonly RecordedChange[]): Promise<Revision> {
    return this.alone(async () => {
      const { runs } = await runChanges(this.context, changes, this.rulesFor(changes));
      for (const run of runs) this.record(run);
    });
  }

  travel(steps: number): Promise<Revision> {
    return this.alone(() => {
      this.history.travel(steps);
      return this.followHistory();
    });
  }

  /** The steps bring their patches, so the model is as it was even if a newer release would make them otherwise. */
  restore(record: HistoryRecord | null, readings: Readings): Promise<Revision> {
    return this.alone(() => {
      if (record) this.history.restore(record);
      return this.followHistory(readings);
    });
  }

  setReadings(readings: Readings): Promise<Revision> {
    return this.alone(() => this.followHistory(readings));
  }

  save(): Uint8Array {
    const bytes = saveIfc(this.file, this.history.patches);
    this.history.markSaved();
    return bytes;
  }

  /** Shapes are measured only for the fixes that may come from them. */
  private rulesFor(changes: readonly Change[]): RunOptions {
    const { context } = this;
    const needsShapes = ({ kind, options }: Change): boolean =>
      kind === 'fix' &&
      (!('finding' in options) ||
        changes.length > 1 ||
        !this.checkQuickly().some(
          ({ rule, entity }) => rule === options.finding.rule && entity === options.finding.entity,
        ));
    return changes.some(needsShapes)
      ? { rules: RULES, findings: () => this.check(context) }
      : { rules: QUICK_RULES, findings: () => this.checkQuickly(context) };
  }

  private record({ change, sentence, own, patches, after }: Run, gesture: string | null = null): void {
    if (own.length === 0) return;
    this.history.add({ change: { ...change, sentence }, patches }, gesture);
    this.context = after;
  }

  private async followHistory(readings = this.context.model.readings): Promise<void> {
    const { file, context, history } = this;
    this.context = await contextOf(file, modelAfter(file.model, context.model, history.patches, readings));
  }

  /** Changes the model with no other change in between. */
  private async alone(work: () => Promise<void>): Promise<Revision> {
    while (this.busy) await this.busy;
    const working = work();
    this.busy = working.catch(() => undefined).then(() => (this.busy = null));
    await working;
    this.tried = null;
    const { history, context, file } = this;
    return {
      serial: ++this.serial,
      steps: history.all.steps.map(({ change }) => change.sentence),
      done: history.all.done,
      unsaved: history.isUnsaved,
      lineCount: history.patches.length,
      readings: context.model.readings,
      changed: changedProducts(file.model, context.model, history.patches),
    };
  }
}
