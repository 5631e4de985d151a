import { X } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/Button.tsx';
import { LengthStep } from '../ui/NumberField.tsx';
import { replaceAddress, useRoute } from '../ui/route.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { inBackground } from '../ui/Toasts.tsx';
import { SessionContext, useModel, useSession, useWorkspace, workspace } from './store.ts';
import { modelIn, settledModelsIn } from './workspace/state.ts';
import { FileBar } from './FileBar.tsx';
import { ModelList } from './models/ModelList.tsx';
import { PlanList } from './plans/PlanList.tsx';
import { ChainPanel } from './chain/ChainPanel.tsx';
import { ChangesPanel } from './changes/ChangesPanel.tsx';
import { CheckPanel } from './check/CheckPanel.tsx';
import { PlacePanel } from './place/PlacePanel.tsx';
import { SourcePanel } from './panels/SourcePanel.tsx';
import { TreePanel } from './panels/TreePanel.tsx';
import { openSample } from './samples/open.ts';
import { Viewer } from './viewer/Viewer.tsx';
import { Welcome } from './Welcome.tsx';
import type { Tab } from './workspace/state.ts';
import './inspector.css';

function Banners(): ReactNode {
  const opening = useWorkspace((state) => state.opening);
  const failures = useWorkspace((state) => state.failures);
  const task = useWorkspace((state) => state.task);
  const trouble = useWorkspace((state) => state.keeping?.trouble);
  const [dismissed, setDismissed] = useState<string | null>(null);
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
            onClick={() => workspace.set({ failures: failures.filter((other) => other !== failure) })}
          />
        </div>
      ))}
      {trouble && trouble !== dismissed && (
        <div className="banner notice-warning" role="alert">
          <span>
            No full copy of your work is kept, so save before you close or reload this page. {trouble}
          </span>
          <IconButton icon={X} label="Dismiss" onClick={() => setDismissed(trouble)} />
        </div>
      )}
      {task && (
        <div className="banner">
          <span>
            <strong>Challenge.</strong> {task.prompt}
          </span>
          <a href={task.back}>Back to the lesson</a>
        </div>
      )}
    </div>
  );
}

function Count({ count, tone = '' }: { count: number | undefined; tone?: string }): ReactNode {
  return count !== undefined && count > 0 && <span className={`count ${tone}`}>{count}</span>;
}

function Panes(): ReactNode {
  const settled = useWorkspace(settledModelsIn);
  const tab = useWorkspace((state) => state.tab);
  const isSourceOpen = useWorkspace((state) => state.isSourceOpen);
  const findings = useModel((model) => model.findings);
  const isChecking = useModel(({ checking }) => checking === 'statements' || checking === 'shapes');
  const changes = useModel((model) => model.revision.done);
  const { serial } = useSession().session;
  const isAlone = useWorkspace(({ models }) => models.length === 1);
  const selectedId = useWorkspace((state) => state.detail?.elementId);
  const answer = useRef<HTMLDivElement>(null);
  // On a phone the panes are stacked, and the answer would be out of sight.
  useEffect(() => {
    if (selectedId !== undefined && matchMedia('(width < 860px)').matches) answer.current?.scrollIntoView();
  }, [selectedId]);
  const faults = findings?.filter(({ severity }) => severity !== 'info');
  const tabs = [
    {
      id: 'check',
      title: (
        <>
          Check <Count count={faults?.length} tone={faults?.[0]?.severity} />
        </>
      ),
      Panel: CheckPanel,
    },
    { id: 'explain', title: 'Explain', Panel: ChainPanel },
    { id: 'place', title: 'Place', Panel: PlacePanel },
    {
      id: 'changes',
      title: (
        <>
          Changes <Count count={changes} />
        </>
      ),
      Panel: ChangesPanel,
    },
  ].map(({ Panel, ...rest }) => ({
    ...rest,
    content: () => (isSourceOpen ? <SourcePanel /> : <Panel key={serial} />),
  }));
  return (
    <>
      <FileBar />
      <div className="workspace">
        <Viewer />
        <div className="workspace-left" aria-busy={findings === null} data-settled-models={settled}>
          {!isAlone && <h2>Models</h2>}
          <ModelList />
          <PlanList />
          <h2>Elements</h2>
          <TreePanel />
        </div>
        <div ref={answer} className="workspace-right" data-checking={isChecking || undefined}>
          <Tabs label="Jobs" tabs={tabs} value={tab} onChange={(id) => workspace.set({ tab: id as Tab })} />
        </div>
      </div>
    </>
  );
}

export default function InspectorScreen(): ReactNode {
  const session = useWorkspace((state) => state.active);
  const overview = useWorkspace((state) => modelIn(state, state.active)?.overview);
  const workers = useWorkspace((state) => state.workers);
  const sample = useRoute(({ query }) => query.get('sample'));
  const open = useMemo(() => session && overview && { session, overview }, [session, overview]);
  // Deferred, so that React builds the workspace in short slices.
  const isReady = useDeferredValue(workers) === workers;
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
            {isReady && <Panes key={workers?.serial} />}
          </LengthStep>
        </SessionContext>
      ) : (
        <Welcome />
      )}
    </main>
  );
}
