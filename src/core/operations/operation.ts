import type { Model } from '../ifc/model.ts';
import type { Patch } from '../step/patch.ts';
import { Editor } from './editor.ts';

/**
 * One change to a model: a fix, normalising, aligning, moving. Its options are bound when it is made. The
 * inspector previews and undoes all of them in one way, and the command saves them in one way.
 */
export interface Operation<Report = void> {
  /** What it does, as an order: "Write out every axis". */
  label: string;
  /** Throws Refusal. */
  apply(editor: Editor): Report;
}

/** The operation cannot do what was asked. The message names the cause, and nothing is changed. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export interface Outcome<Report = void> {
  patches: Patch[];
  report: Report;
}

export function perform<Report>(model: Model, operation: Operation<Report>): Outcome<Report> {
  const editor = new Editor(model);
  const report = operation.apply(editor);
  return { patches: editor.patches, report };
}
