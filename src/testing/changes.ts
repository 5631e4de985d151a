import type { Change } from '../core/changes/change.ts';
import { runChange } from '../core/changes/run.ts';
import { contextOf } from '../core/checks/check.ts';
import { saveIfc } from '../core/ifc/open.ts';
import { decode, open } from './models.ts';

/** Runs a change on a file's text, and gives the text that would be saved. */
export async function changed<C extends Change>(text: string, change: C) {
  const file = open(text);
  const run = await runChange(await contextOf(file), change);
  return { ...run, text: decode(saveIfc(file, run.patches)) };
}

export const georeferenced = async (text: string, options: Change<'georeference'>['options']) =>
  (await changed(text, { kind: 'georeference', options })).text;

/** As another export would be: the same GlobalIds under other ids. */
export const renumbered = (text: string) => text.replace(/#(\d+)/g, (_, id) => `#${Number(id) + 1000}`);
