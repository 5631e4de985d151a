import { countOf } from '../../core/text/wording.ts';
import { toast } from '../ui/Toasts.tsx';
import { download } from '../ui/transfer.ts';
import { workspace } from './store.ts';
import type { Session } from './workspace/model-state.ts';

export const renamed = (name: string, suffix: string, extension?: string): string =>
  name.replace(/(\.\w+)?$/, (own) => `-${suffix}${extension ?? (own || '.ifc')}`);

export async function saveEdits(session: Session): Promise<void> {
  const { document, name } = session;
  workspace.edits.flush();
  const added = await document.addedErrors();
  const warning = `The edits have added ${countOf(added.length, 'error')} to ${name}:\n\n${added.slice(0, 5).join('\n')}\n\nSave it all the same?`;
  if (added.length > 0 && !confirm(warning)) return;
  download(renamed(name, 'edited'), await document.save());
  workspace.edits.setUnsaved(session, false);
}

export async function saveAll(): Promise<void> {
  for (const { session } of workspace.state.models)
    if (workspace.edits.isUnsaved(session)) await saveEdits(session);
}

export async function saveNormalised({ document, name }: Session): Promise<void> {
  workspace.edits.flush();
  const { bytes, changes, skipped } = await document.saveNormalised();
  download(renamed(name, 'normalised'), bytes);
  toast(
    `${changes === 0 ? 'Nothing needed rewriting' : `Rewrote ${changes} of the entities`}.${skipped > 0 ? ` ${skipped} could not be evaluated, and stay as they were.` : ''}`,
  );
}
