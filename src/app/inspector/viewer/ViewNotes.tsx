import { Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice, Select } from '../../ui/controls.tsx';
import { useModel, useSession, useWorkspace, workspace } from '../store.ts';
import type { Cut } from './storeys.ts';

export function DrawingStatus(): ReactNode {
  const models = useWorkspace((state) => state.models);
  const busy = models.find(({ drawingProgress }) => drawingProgress !== null);
  return (
    <>
      {models.map(
        ({ session, drawingFailure }) =>
          drawingFailure && (
            <Notice key={session.serial} tone="warning">
              {models.length > 1 && `${session.name}: `}
              {drawingFailure} Shapes may be missing, but the chains and findings still work.
            </Notice>
          ),
      )}
      {busy && (
        <div className="view-note drawing-progress">
          <span>Drawing{models.length > 1 && ` ${busy.session.name}`}…</span>
          <progress aria-label="Drawing the model" value={busy.drawingProgress!} />
          <Button onClick={() => workspace.pictures.stop(busy.session)}>Stop</Button>
        </div>
      )}
    </>
  );
}

export function ShowAll(): ReactNode {
  const { session } = useSession();
  const hidesSome = useModel(({ hidden, isolated }) => hidden.size > 0 || isolated !== null);
  const flagsSome = useWorkspace((state) => state.flagged !== null);
  const showAll = (button: HTMLElement): void => {
    // The button goes once it has been pressed.
    button.closest('.viewer')?.querySelector('input')?.focus({ preventScroll: true });
    workspace.setModel(session, { hidden: new Set(), isolated: null });
    workspace.set({ flagged: null, focus: { ids: new Set() } });
  };
  return (
    (hidesSome || flagsSome) && (
      <Button icon={Eye} onClick={({ currentTarget }) => showAll(currentTarget)}>
        Show all
      </Button>
    )
  );
}

export function StoreyChoice({ storeys, storey }: Cut): ReactNode {
  if (storeys.length === 0) return null;
  const options = storeys.toReversed().map(({ id, name }) => [String(id), name] as const);
  return (
    <div className="view-note">
      Cut through
      <Select
        label="Storey to cut"
        value={String(storey?.id ?? 0)}
        options={[['0', 'nothing (from above)'], ...options]}
        onChange={(id) => workspace.set({ storey: Number(id) })}
      />
    </div>
  );
}
