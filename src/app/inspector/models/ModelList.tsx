import { Eye, EyeOff, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { shortVerdict } from '../../../core/compare/verdict-words.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useWorkspace, workspace } from '../store.ts';
import type { ModelState } from '../workspace/model-state.ts';
import { Swatch } from './Swatch.tsx';
import './models.css';

function ModelRow({
  model: { session, standing, visible, revision, findings },
}: {
  model: ModelState;
}): ReactNode {
  const isActive = useWorkspace((state) => state.active === session);
  const errors = findings?.filter(({ severity }) => severity === 'error').length ?? 0;
  const choose = (): void => {
    workspace.selection.activate(session);
    workspace.set({ tab: 'check' });
  };
  return (
    <li className={visible ? 'model-row' : 'model-row is-hidden'} aria-current={isActive || undefined}>
      <button type="button" className="model-choice" title={session.name} onClick={choose}>
        <Swatch session={session} />
        <span className="model-name">
          {session.name}
          {revision.unsaved && <span title="Not saved"> •</span>}
        </span>
        {errors > 0 && (
          <span className="count error" title="Errors in the file itself">
            {errors}
          </span>
        )}
        <span className={`model-verdict verdict-${standing?.verdict}`}>
          {standing ? shortVerdict(standing) : '…'}
        </span>
      </button>
      <IconButton
        icon={visible ? Eye : EyeOff}
        label={`${visible ? 'Hide' : 'Show'} ${session.name}`}
        onClick={() => workspace.setModel(session, { visible: !visible })}
      />
      <IconButton icon={X} label={`Close ${session.name}`} onClick={() => workspace.files.close(session)} />
    </li>
  );
}

/** A lone model needs no list. */
export function ModelList(): ReactNode {
  const models = useWorkspace((state) => state.models);
  return (
    models.length > 1 && (
      <ul className="models" aria-label="Models">
        {models.map((model) => (
          <ModelRow key={model.session.serial} model={model} />
        ))}
      </ul>
    )
  );
}
