import { HardDrive, Plus, Redo2, Save, Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../../core/text/wording.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { useUndoKeys } from '../ui/hooks.ts';
import { inBackground } from '../ui/Toasts.tsx';
import { chooseFiles } from '../ui/transfer.ts';
import { useModel, useSession, useWorkspace, workspace } from './store.ts';
import { Swatch } from './models/Swatch.tsx';
import { saveAll, saveEdits } from './saving.ts';

export function FileBar(): ReactNode {
  const { session, overview } = useSession();
  const { steps, done, unsaved } = useModel((model) => model.revision);
  const isAlone = useWorkspace(({ models }) => models.length === 1);
  const othersUnsaved = useWorkspace(({ models }) =>
    models.some((model) => model.session !== session && model.revision.unsaved),
  );
  const isKept = useWorkspace(({ keeping }) => keeping?.trouble === null);
  useUndoKeys(workspace.edits.undo, workspace.edits.redo);
  return (
    <div className="file-bar">
      {!isAlone && <Swatch session={session} />}
      <h1 title={session.name}>{session.name}</h1>
      <span className="hint">
        {overview.schema} · {overview.length.name} · {countOf(overview.tree.ids.length, 'element')}
      </span>
      {isKept && (
        <span
          className="hint kept"
          title="After a reload or a crash, Restore brings back the open files and your changes. Closing a model removes its copy."
        >
          <HardDrive size={13} aria-hidden /> A copy is kept on this machine
        </span>
      )}
      <span className="file-actions">
        <Button
          icon={Plus}
          className="quiet"
          onClick={() => chooseFiles((files) => inBackground(workspace.files.add(files)))}
        >
          Add models or plans…
        </Button>
        <IconButton
          icon={Undo2}
          label="Undo"
          title={done > 0 ? `Undo: ${steps[done - 1]}` : 'Undo'}
          disabled={done === 0}
          onClick={workspace.edits.undo}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          title={done < steps.length ? `Redo: ${steps[done]}` : 'Redo'}
          disabled={done === steps.length}
          onClick={workspace.edits.redo}
        />
        <Button
          icon={Save}
          primary={unsaved && !othersUnsaved}
          onClick={() => inBackground(saveEdits(session))}
        >
          Save
        </Button>
        {!isAlone && (unsaved || othersUnsaved) && (
          <Button primary={othersUnsaved} onClick={() => inBackground(saveAll())}>
            Save all
          </Button>
        )}
        {isAlone && (
          <IconButton icon={X} label="Close the file" onClick={() => workspace.files.close(session)} />
        )}
      </span>
    </div>
  );
}
