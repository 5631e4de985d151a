import { FolderOpen, X } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useRef, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/Button.tsx';
import { Colophon } from '../ui/Colophon.tsx';
import { LengthStep } from '../ui/NumberField.tsx';
import { replaceAddress, useRoute } from '../ui/route.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { inBackground } from '../ui/Toasts.tsx';
import { chooseFiles } from '../ui/transfer.ts';
import { FileBar } from './FileBar.tsx';
import { FitPanel } from './models/FitPanel.tsx';
import { ModelList } from './models/ModelList.tsx';
import { ChainPanel } from './chain/ChainPanel.tsx';
import { EditsPanel } from './panels/EditsPanel.tsx';
import { FindingsPanel } from './findings/FindingsPanel.tsx';
import { PlacePanel } from './place/PlacePanel.tsx';
import { SourcePanel } from './panels/SourcePanel.tsx';
import { TreePanel } from './panels/TreePanel.tsx';
import { openSample, SAMPLES } from './samples/open.ts';
import { openFiles } from './session.ts';
import { modelOf, SessionContext, setInspector, useInspector, useModel, useSession } from './store.ts';
import { Viewer } from './viewer/Viewer.tsx';
import './inspector.css';

function Banners(): ReactNode {
  const opening = useInspector((state) => state.opening);
  const failures = useInspector((state) => state.failures);
  const task = useInspector((state) => state.task);
  return (
    <div className="banners">
      {opening && (
        <div className="banner">
          <span>Reading {opening.name}…</span>
          <progress aria-label="Reading the file" value={opening.fraction} />
          <Button onClick={opening.cancel}>Cancel</Button>
        </div>
      )}
      {failures.map((failure) => (
        <div key={failure} className="banner notice-error" role="alert">
          <span>{failure}</span>
          <IconButton
            icon={X}
            label="Dismiss"
            onClick={() => setInspector({ failures: failures.filter((other) => other !== failure) })}
          />
        </div>
      ))}
      {task && (
        <div className="banner">
          <span>
            <strong>Challenge.</strong> {task.prompt} Select an element, open the link that you suspect, and
            press “This is the fault”.
          </span>
          <a href={task.back}>Back to the lesson</a>
        </div>
      )}
    </div>
  );
}

function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <h1>Why is this element here?</h1>
      <p className="lead">
        Open a model, pick anything in it, and follow its chain from its own geometry out to the map. Faults
        come with their cause and a fix.
      </p>
      <button
        type="button"
        className="drop-zone"
        onClick={() => chooseFiles((files) => inBackground(openFiles(files)))}
      >
        <FolderOpen size={28} aria-hidden />
        <strong>Drop IFC files anywhere, or choose them</strong>
        <span className="hint">IFC2X3, IFC4 or IFC4X3, zipped or not. They never leave this browser.</span>
      </button>
      <h2>Or try a sample</h2>
      <div className="cards">
        {SAMPLES.map(({ id, title, about }) => (
          <button key={id} type="button" className="card" onClick={() => inBackground(openSample(id))}>
            <strong>{title}</strong>
            <span className="hint">{about}</span>
          </button>
        ))}
      </div>
      <Colophon />
    </div>
  );
}

function Count({ count, tone = '' }: { count: number | undefined; tone?: string }): ReactNode {
  return count !== undefined && count > 0 && <span className={`count ${tone}`}>{count}</span>;
}

function Workspace(): ReactNode {
  const leftTab = useInspector((state) => state.leftTab);
  const rightTab = useInspector((state) => state.rightTab);
  const findings = useModel((model) => model.findings);
  const edits = useModel((model) => model.revision.diffLength);
  const { serial } = useSession().session;
  const isAlone = useInspector(({ models }) => models.length === 1);
  const selectedId = useInspector((state) => state.detail?.elementId);
  const answer = useRef<HTMLDivElement>(null);
  // On a phone the panes are stacked, and the answer would be out of sight.
  useEffect(() => {
    if (selectedId !== undefined && matchMedia('(width < 860px)').matches) answer.current?.scrollIntoView();
  }, [selectedId]);
  const left = [
    { id: 'tree', title: 'Elements', content: () => <TreePanel /> },
    {
      id: 'findings',
      title: (
        <>
          Findings <Count count={findings?.length} tone={findings?.[0]?.severity} />
        </>
      ),
      content: () => <FindingsPanel />,
    },
  ];
  const right = [
    { id: 'chain', title: 'Chain', content: () => <ChainPanel /> },
    ...(isAlone ? [] : [{ id: 'fit', title: 'Fit', content: () => <FitPanel /> }]),
    { id: 'source', title: 'Source', content: () => <SourcePanel /> },
    { id: 'place', title: 'Georeferencing', content: () => <PlacePanel /> },
    {
      id: 'edits',
      title: (
        <>
          Edits <Count count={edits} />
        </>
      ),
      content: () => <EditsPanel />,
    },
  ];
  return (
    <>
      <FileBar />
      <div className="workspace">
        <Viewer />
        <div className="workspace-left" aria-busy={findings === null}>
          <ModelList />
          <Tabs
            label="Model"
            tabs={left}
            value={leftTab}
            onChange={(id) => setInspector({ leftTab: id, flagged: null })}
          />
        </div>
        <div key={serial} ref={answer} className="workspace-right">
          <Tabs
            label="Details"
            tabs={right}
            value={rightTab}
            onChange={(id) => setInspector({ rightTab: id })}
          />
        </div>
      </div>
    </>
  );
}

export default function InspectorScreen(): ReactNode {
  const session = useInspector((state) => state.active);
  const overview = useInspector((state) => modelOf(state.active, state)?.overview);
  const workspace = useInspector((state) => state.workspace);
  const sample = useRoute(({ query }) => query.get('sample'));
  const open = useMemo(() => session && overview && { session, overview }, [session, overview]);
  // Deferred, so that React builds the workspace in short slices.
  const isReady = useDeferredValue(workspace) === workspace;
  useEffect(() => {
    if (sample === null) return;
    replaceAddress('#/inspector');
    useRoute.setState({ query: new URLSearchParams() });
    inBackground(openSample(sample));
  }, [sample]);
  return (
    <main className="inspector" data-terms>
      <Banners />
      {open ? (
        <SessionContext value={open}>
          <LengthStep value={10 ** Math.round(Math.log10(0.1 / open.overview.length.size))}>
            {isReady && <Workspace key={workspace?.serial} />}
          </LengthStep>
        </SessionContext>
      ) : (
        <Welcome />
      )}
    </main>
  );
}
