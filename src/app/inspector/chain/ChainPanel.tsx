import { ClipboardCopy, EyeOff, FileCode, Focus, PackageOpen, ScanSearch } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Detail } from '../../document/detail.ts';
import { chainMarkdown } from '../../../core/explain/markdown.ts';
import { capitalised, kindOf } from '../../../core/explain/naming.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Section } from '../../ui/controls.tsx';
import { copyText } from '../../ui/transfer.ts';
import { ExtractDialog } from './ExtractDialog.tsx';
import { EntityLink } from '../panels/EntityLink.tsx';
import { subtreeOf } from '../tree-rows.ts';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { Answer } from './Answer.tsx';
import { LinkList } from './LinkList.tsx';
import { ModelSummary } from './ModelSummary.tsx';
import { OffsetCurves } from './OffsetCurves.tsx';
import { Position } from './Position.tsx';
import { Walk } from './Walk.tsx';
import './chain.css';

function ElementHead({ detail: { elementId, type, name } }: { detail: Detail }): ReactNode {
  const { session, overview } = useSession();
  const family = (): Set<number> => subtreeOf(overview.tree, elementId);
  const head = useRef<HTMLDivElement>(null);
  // A new element starts at its answer, wherever the last chain was scrolled to.
  useEffect(() => {
    head.current?.parentElement?.scrollTo({ top: 0 });
  }, [elementId]);
  return (
    <div className="element-head" ref={head}>
      <h2>{name || capitalised(kindOf(type))}</h2>
      <p className="hint">
        {type} <EntityLink id={elementId} />
      </p>
      <div className="actions">
        <IconButton icon={Focus} label="Fit" onClick={() => workspace.selection.focusOn(family())} />
        <IconButton
          icon={ScanSearch}
          label="Isolate"
          onClick={() => {
            workspace.setModel(session, { isolated: family() });
            workspace.set({ focus: { ids: family() } });
          }}
        />
        <IconButton
          icon={EyeOff}
          label="Hide"
          onClick={() =>
            workspace.setModel(session, {
              hidden: new Set([...(workspace.modelOf()?.hidden ?? []), ...family()]),
            })
          }
        />
      </div>
    </div>
  );
}

function BugReport({ detail }: { detail: Detail }): ReactNode {
  const { schema, length } = useSession().overview;
  const [extracting, setExtracting] = useState(false);
  const { elementId, globalId, links, assumptions } = detail;
  const markdown = (): string =>
    chainMarkdown({ ...detail, id: elementId }, links, schema, length.name, assumptions);
  return (
    <Section title="For a bug report">
      <p className="hint">
        GlobalId <code>{globalId}</code>
      </p>
      <div className="actions">
        <Button icon={PackageOpen} onClick={() => setExtracting(true)}>
          Extract…
        </Button>
        <Button icon={ClipboardCopy} onClick={() => copyText(markdown(), 'Markdown')}>
          Copy as Markdown
        </Button>
        <Button icon={FileCode} onClick={() => workspace.selection.showSource(elementId)}>
          Source lines
        </Button>
      </div>
      {extracting && <ExtractDialog elementId={elementId} onClose={() => setExtracting(false)} />}
    </Section>
  );
}

export function ChainPanel(): ReactNode {
  const detail = useWorkspace((state) => state.detail);
  if (!detail) return <ModelSummary />;
  return (
    <>
      <ElementHead detail={detail} />
      <Answer detail={detail} />
      <Walk detail={detail} />
      <LinkList detail={detail} />
      <OffsetCurves detail={detail} />
      <Position detail={detail} />
      <BugReport detail={detail} />
    </>
  );
}
