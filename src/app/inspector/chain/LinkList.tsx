import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Choice, Detail } from '../../document/detail.ts';
import { isIdle } from '../../../core/explain/chain.ts';
import { isMirrored } from '../../../core/geometry/matrices.ts';
import { countOf } from '../../../core/text/wording.ts';
import { Row, Section, Select, type Options } from '../../ui/controls.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useWorkspace, workspace } from '../store.ts';
import { titleOfLink } from './link-title.ts';
import { matrixOf, type DetailLink } from './link-view.ts';
import { LinkEditor } from './LinkEditor.tsx';

function toneOf(link: DetailLink): string {
  if (!link.matrix) return 'link-broken';
  return isMirrored(matrixOf(link.matrix)) ? 'link-mirrors' : isIdle(link) ? 'link-idle' : '';
}

const keepInSight = (item: HTMLElement | null): void => item?.scrollIntoView({ block: 'nearest' });

function LinkItem({ link, index, isOpen }: { link: DetailLink; index: number; isOpen: boolean }): ReactNode {
  const { role, sentence, note, problem } = link;
  const { kind, name } = titleOfLink(link);
  const isWalked = useWorkspace(({ walk }) => walk?.linkIndex === index);
  return (
    <li
      className={`link ${toneOf(link)}`}
      aria-current={isWalked ? 'step' : undefined}
      ref={isWalked ? keepInSight : undefined}
    >
      <button
        type="button"
        className="link-head"
        aria-expanded={isOpen}
        onClick={() => inBackground(workspace.selection.selectLink(isOpen ? null : index))}
      >
        {role !== kind && (
          <span className={role === 'PlacementRelTo' ? 'visually-hidden' : 'link-role'}>{role} </span>
        )}
        <span className="link-title">
          <strong>{kind}</strong> {name}
        </span>
        <span className="link-sentence">{[sentence, note, problem].filter(Boolean).join(' ')}</span>
      </button>
      {isOpen && <LinkEditor />}
    </li>
  );
}

const optionsOf = (choices: readonly Choice[]): Options<string> =>
  choices.map(({ index, label, mirrored }) => [String(index), `${label}${mirrored ? ' (mirrored)' : ''}`]);

/** Which part's chain is shown, where an element has several. */
function Following({ detail }: { detail: Detail }): ReactNode {
  const { elementId, instance, instances, instanceCount, solid, solids } = detail;
  const mirrored = instances.filter((other) => other.mirrored).length;
  return (
    <>
      {instanceCount > 1 && (
        <Row
          label={`${countOf(instanceCount, 'mapped item')}${mirrored > 0 ? `, ${mirrored} mirrored` : ''}`}
        >
          <Select
            label="Mapped item to follow"
            value={String(instance)}
            options={[['-1', 'None: the element as a whole'], ...optionsOf(instances)]}
            onChange={(index) =>
              inBackground(workspace.selection.select({ elementId, instance: Number(index) }))
            }
          />
        </Row>
      )}
      {solids.length > 1 && (
        <Row label={countOf(solids.length, 'solid')}>
          <Select
            label="Solid to follow"
            value={String(solid)}
            options={optionsOf(solids)}
            onChange={(index) =>
              inBackground(workspace.selection.select({ elementId, instance, solid: Number(index) }))
            }
          />
        </Row>
      )}
    </>
  );
}

/** The links from the geometry outwards. The element's own placement is never folded, since it is what gets edited. */
export function LinkList({ detail }: { detail: Detail }): ReactNode {
  const open = useWorkspace((state) => state.linkIndex);
  const [showsAll, setShowsAll] = useState(useWorkspace((state) => state.task !== null));
  const folds = (link: DetailLink): boolean => isIdle(link) && link.role !== 'ObjectPlacement';
  const idle = detail.links.filter((link, index) => folds(link) && index !== open).length;
  const Chevron = showsAll ? ChevronDown : ChevronRight;
  return (
    <Section title="From its own geometry outwards">
      <ol className="chain" aria-label="Chain">
        {detail.links.map(
          (link, index) =>
            (showsAll || index === open || !folds(link)) && (
              <LinkItem key={index} link={link} index={index} isOpen={index === open} />
            ),
        )}
      </ol>
      {idle > 0 && (
        <button
          type="button"
          className="chain-fold"
          aria-expanded={showsAll}
          onClick={() => setShowsAll(!showsAll)}
        >
          <Chevron size={14} aria-hidden />
          {countOf(idle, 'link changes', 'links change')} nothing
        </button>
      )}
      <div className="following">
        <Following detail={detail} />
      </div>
    </Section>
  );
}
