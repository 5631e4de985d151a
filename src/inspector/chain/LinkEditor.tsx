import { Crosshair, Move } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isIdentity, product } from '../../geometry/matrices.ts';
import { placementOf } from '../../geometry/transform.ts';
import { countOf } from '../../text/wording.ts';
import type { Link } from '../../explain/chain.ts';
import { conversionFaults } from '../../ifc/entities/coordinate-operations.ts';
import { isTransform } from '../../ifc/entities/transforms.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Button } from '../../ui/Button.tsx';
import { Notice, Segmented } from '../../ui/controls.tsx';
import { columnsOf, MatrixView } from '../../ui/MatrixView.tsx';
import { editSelectedLink } from '../editing.ts';
import { setInspector, useInspector, type Task } from '../store.ts';
import { useLinkView } from './use-link-view.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { OpenInLab } from './OpenInLab.tsx';
import { ReadingSwitch } from './ReadingSwitch.tsx';

function Reach(): ReactNode {
  const reach = useInspector((state) => state.reach);
  const scope = useInspector((state) => state.scope);
  if (!reach || reach.all.length === 0) return null;
  const { one, all } = reach;
  if (all.length === one.length)
    return <p className="hint">Change it to see what happens. It moves {countOf(one.length, 'element')}.</p>;
  return (
    <>
      <p className="hint">This entity is shared: {countOf(all.length, 'element')} use it.</p>
      <Segmented
        label="What an edit changes"
        value={scope}
        options={
          [
            ['one', one.length > 1 ? `Only this link (${one.length})` : 'Only this one'],
            ['all', `All ${all.length}`],
          ] as const
        }
        onChange={(next) => setInspector({ scope: next })}
      />
    </>
  );
}

function Accusation({ task, link }: { task: Task; link: Link }): ReactNode {
  const [verdict, setVerdict] = useState<ReturnType<Task['judge']> | null>(null);
  return (
    <div aria-live="polite">
      <Button primary icon={Crosshair} onClick={() => setVerdict(task.judge(link))}>
        This is the fault
      </Button>
      {verdict && <Notice tone={verdict.solved ? 'success' : 'warning'}>{verdict.message}</Notice>}
    </div>
  );
}

/** The open link: the lab's own form over the file's values, its matrix, and the running product. */
export function LinkEditor(): ReactNode {
  const view = useLinkView();
  const task = useInspector((state) => state.task);
  const isPaired = useInspector((state) => state.mode === 'paired');
  if (!view) return null;
  const { link, entity, matrix, inner, gizmo } = view;
  const operation = view.conversion?.entity;
  const forLab = operation ?? (entity && isTransform(entity) ? entity : matrix && placementOf(matrix));
  return (
    <div className="link-body">
      <p className="hint">
        {link.type} <EntityLink id={link.id} />
        {link.holder !== link.id && (
          <>
            {' '}
            in <EntityLink id={link.holder} />
          </>
        )}
      </p>
      {task && <Accusation task={task} link={link} />}
      {entity && (
        <AttributeEditor
          entity={entity}
          fields={operation ? Object.keys(operation).filter((name) => name !== 'TargetCRS') : undefined}
          faults={operation ? conversionFaults(operation).map(({ message }) => message) : []}
          onChange={editSelectedLink}
        />
      )}
      {gizmo?.transform.indeterminate && (
        <Notice tone="warning">{gizmo.transform.indeterminacies.join(' ')}</Notice>
      )}
      {entity && <Reach />}
      {operation && !isPaired && (
        <Button icon={Move} onClick={() => setInspector({ mode: 'paired', plan: true })}>
          Drag it on the map
        </Button>
      )}
      {(link.kind === 'wcs' || link.kind === 'mapping-origin') &&
        matrix &&
        (link.note !== null || !isIdentity(matrix)) && <ReadingSwitch of={link.kind} />}
      <div className="link-matrices">
        {matrix && <MatrixView captioned label="Own matrix" columns={columnsOf(matrix.elements, 3)} />}
        {matrix && inner && (
          <MatrixView
            captioned
            label="Running product"
            columns={columnsOf(product(matrix, inner).elements, 3)}
          />
        )}
      </div>
      {forLab && <OpenInLab entity={forLab} />}
    </div>
  );
}
