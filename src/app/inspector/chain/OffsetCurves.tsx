import type { ReactNode } from 'react';
import type { Detail } from '../../document/detail.ts';
import type { LoneEntity } from '../../lab/state.ts';
import { Section } from '../../ui/controls.tsx';
import { EntityLink } from '../panels/EntityLink.tsx';
import { useDocument } from '../use-document.ts';
import { OpenInLab } from './OpenInLab.tsx';

/** Those of the element that are not links of its chain: a directrix, an axis, or a line of its own. */
export function OffsetCurves({ detail: { elementId, links } }: { detail: Detail }): ReactNode {
  const all = useDocument((document) => document.offsetCurvesIn(elementId), String(elementId)).value ?? [];
  const curves = all.filter(({ id }) => !links.some((link) => link.id === id));
  if (curves.length === 0) return null;
  return (
    <Section title="Offset curves">
      {curves.map(({ id, entity }) => (
        <div key={id} className="actions">
          {entity.type} <EntityLink id={id} /> <OpenInLab entity={entity as LoneEntity} />
        </div>
      ))}
    </Section>
  );
}
