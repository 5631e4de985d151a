import { countOf, listOf } from '../../core/text/wording.ts';
import { toast } from '../ui/Toasts.tsx';
import { download } from '../ui/transfer.ts';
import { workspace } from './store.ts';
import type { Session } from './workspace/model-state.ts';

export const renamed = (name: string, suffix: string, extension?: string): string =>
  name.replace(/(\.\w+)?$/, (own) => `-${suffix}${extension ?? (own || '.ifc')}`);

/** Says what it wrote; null if the user thought better of it. */
async function save(session: Session): Promise<{ name: string; changes: number; lines: number } | null> {
  workspace.edits.flush();
  const added = await session.document.addedErrors();
  const warning = `The changes have added ${countOf(added.length, 'error')} to ${session.name}:\n\n${added.slice(0, 5).join('\n')}\n\nSave it all the same?`;
  if (added.length > 0 && !confirm(warning)) return null;
  const { bytes, ...counts } = await session.document.save();
  const name = renamed(session.name, 'edited');
  download(name, bytes);
  workspace.edits.setUnsaved(session, false);
  return { name, ...counts };
}

export async function saveEdits(session: Session): Promise<void> {
  const saved = await save(session);
  if (!saved) return;
  const { name, changes, lines } = saved;
  toast(
    lines === 0
      ? `Saved ${name}. It is the same as the original.`
      : `Saved ${name} with ${countOf(changes, 'change')}. It differs from the original in ${countOf(lines, 'line')}.`,
  );
}

export async function saveAll(): Promise<void> {
  const names: string[] = [];
  for (const { session } of workspace.state.models) {
    const saved = workspace.edits.isUnsaved(session) && (await save(session));
    if (saved) names.push(saved.name);
  }
  if (names.length > 0) toast(`Saved ${names.length > 3 ? countOf(names.length, 'model') : listOf(names)}.`);
}

export async function saveChangesFile(session: Session): Promise<void> {
  workspace.edits.flush();
  const name = renamed(session.name, 'changes', '.json');
  download(name, await session.document.changesFile());
  toast(`Saved ${name}. Open the next export, and apply it there.`);
}

export async function saveNormalised(session: Session): Promise<void> {
  workspace.edits.flush();
  const { bytes, sentence, skipped } = await session.document.saveNormalised();
  const name = renamed(session.name, 'normalised');
  download(name, bytes);
  toast(`Saved ${name}. ${sentence}.${skipped > 0 ? ' What could not be evaluated stays as it was.' : ''}`);
}
