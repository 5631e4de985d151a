import { Crosshair, Move } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { product } from '../../../core/geometry/matrices.ts';
import type { Link } from '../../../core/explain/chain.ts';
import { conversionFaults } from '../../../core/ifc/entities/coordinate-operations.ts';
import type { LoneEntity } from '../../lab/state.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { columnsOf, MatrixView } from '../../ui/MatrixView.tsx';
import { useSession, useWorkspace, workspace } from '../store.ts';
import type { Task } from '../workspace/state.ts';
import { useLinkView } from './use-link-view.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { OpenChainInLab, OpenInLab } from './OpenInLab.tsx';
import { Reach } from './Reach.tsx';
import { ReadingSwitch, unclearKindOf } from './ReadingSwitch.tsx';

function Accusation({ judge, link }: { judge: NonNullable<Task['judge']>; link: Link }): ReactNode {
  const [verdict, setVerdict] = useState<ReturnType<typeof judge> | null>(null);
  return (
    <div aria-live="polite">
      <Button primary icon={Crosshair} onClick={() => setVerdict(judge(link))}>
        This is the fault
      </Button>
      {verdict && <Notice tone={verdict.solved ? 'success' : 'warning'}>{verdict.message}</Notice>}
    </div>
  );
}

/** The open link: the lab's own form over the file's values, its matrix, and the running product. */
export function LinkEditor(): ReactNode {
  const view = useLinkView();
  const detail = useWorkspace((state) => state.detail);
  const task = useWorkspace((state) => state.task);
  const isPaired = useWorkspace((state) => state.mode === 'paired');
  const { length } = useSession().overview;
  if (!view) return null;
  const { link, entity, matrix, inner, gizmo } = view;
  const operation = view.conversion?.entity;
  const unclear = unclearKindOf(link);
  const isOffset = link.kind === 'profile-offset';
  const fields = operation
    ? Object.keys(operation).filter((name) => name !== 'TargetCRS')
    : isOffset
      ? ['Distance']
      : undefined;
  const mapUnit = operation?.TargetCRS?.type === 'IfcProjectedCRS' ? operation.TargetCRS.MapUnit : null;
  return (
    <div className="link-body">
      <p className="hint link-entity">
        {link.type}
        <br />
        {link.line === null ? 'New' : `Line ${link.line}`}: <EntityLink id={link.id} />
        {link.holder !== link.id && (
          <>
            {' '}
            in <EntityLink id={link.holder} />
          </>
        )}
      </p>
      {task?.judge && <Accusation judge={task.judge} link={link} />}
      {entity && <Reach entity={entity} />}
      {entity && (
        <AttributeEditor
          entity={entity}
          guided
          unit={operation ? mapUnit : length}
          fields={fields}
          faults={operation ? conversionFaults(operation).map(({ message }) => message) : []}
          onChange={workspace.edits.editSelectedLink}
        />
      )}
      {gizmo?.transform.indeterminate && (
        <Notice tone="warning">{gizmo.transform.indeterminacies.join(' ')}</Notice>
      )}
      {operation && !isPaired && (
        <Button icon={Move} onClick={() => workspace.set({ mode: 'paired', plan: true })}>
          Drag it on the map
        </Button>
      )}
      {unclear && <ReadingSwitch of={unclear} />}
      <div className="link-matrices" hidden={isOffset}>
        {matrix && <MatrixView captioned label="Own matrix" columns={columnsOf(matrix.elements, 3)} />}
        {matrix && inner && (
          <MatrixView
            captioned
            label="Running product"
            columns={columnsOf(product(matrix, inner).elements, 3)}
          />
        )}
      </div>
      {isOffset
        ? entity && <OpenInLab entity={entity as LoneEntity} />
        : detail && <OpenChainInLab address={detail} chosenId={link.id} />}
    </div>
  );
}
