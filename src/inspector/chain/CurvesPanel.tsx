import type { ReactNode } from 'react';
import type { LabEntity } from '../../lab/state.ts';
import { Notice } from '../../ui/controls.tsx';
import { useDocument } from '../use-document.ts';
import { EntityLink } from '../panels/EntityLink.tsx';
import { OpenInLab } from './OpenInLab.tsx';

export function CurvesPanel(): ReactNode {
  const { value } = useDocument((document) => document.labEntities());
  return (
    <>
      <p className="hint">
        {value?.length === 0
          ? 'This file has no offset curves and no derived profiles.'
          : 'Offset curves, and the operators of derived profiles.'}
      </p>
      <ul className="plain-list">
        {value?.map(({ id, label, entity, problem }) => (
          <li key={label}>
            <strong>{label}</strong>
            <div className="actions">
              {entity && <OpenInLab entity={entity as LabEntity} />}
              <EntityLink id={id} />
            </div>
            {problem && <Notice tone="warning">{problem}</Notice>}
          </li>
        ))}
      </ul>
    </>
  );
}
