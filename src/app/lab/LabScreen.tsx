import { Redo2, Share2, Undo2 } from 'lucide-react';
import { lazy, memo, Suspense, useEffect, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/Button.tsx';
import { Section, Segmented } from '../ui/controls.tsx';
import { useUndoKeys } from '../ui/hooks.ts';
import { LengthStep } from '../ui/NumberField.tsx';
import { replaceAddress, useRoute, type Route } from '../ui/route.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { inBackground, messageOf, toast } from '../ui/Toasts.tsx';
import { loadLabModule, useLabModule } from './lab-module.ts';
import { decodeState, labHash } from './link.ts';
import {
  chosenLink,
  entityOf,
  FIRST_PANEL,
  subjectOf,
  type LabKind,
  type LabState,
  type Preset,
} from './state.ts';
import { changeLab, loadLab, redoLab, undoLab, useLab } from './store.ts';
import { Welcome } from './Welcome.tsx';

const StepPanel = lazy(() => import('./paste/StepPanel.tsx'));
const StandardPanel = lazy(() => import('./standard/StandardPanel.tsx'));
const ShareDialog = lazy(() => import('./ShareDialog.tsx'));

const KINDS = [
  ['chain', 'Transforms'],
  ['offset', 'Offset curve'],
  ['map', 'Map conversion'],
] as const;

async function switchLab(kind: LabKind): Promise<void> {
  const isOpen = kind === useLab.getState().state.kind;
  useLab.setState({ awaited: isOpen ? null : kind });
  const isAwaited = (): boolean => useLab.getState().awaited === kind;
  try {
    const { presets } = await loadLabModule(kind);
    if (isAwaited()) loadLab(useLab.getState().parked[kind] ?? presets[0]!.state);
  } finally {
    if (isAwaited()) useLab.setState({ awaited: null });
  }
}

/** Loads the state in a `#/lab?s=` address. A bad link leaves the lab as it was. */
export function followLabLink({ path, query }: Route): void {
  const link = path[0] === 'lab' ? query.get('s') : null;
  if (link === null) return;
  try {
    const state = decodeState(link);
    if (JSON.stringify(state) !== JSON.stringify(useLab.getState().state)) loadLab(state);
  } catch (error) {
    toast(messageOf(error), true);
  }
}

/** The address always holds the state, so a reload or the back button loses nothing. */
function useAddress(state: LabState): void {
  const loads = useLab((store) => store.loads + store.past.length + store.future.length);
  useEffect(() => {
    const timer = setTimeout(() => {
      if (loads === 0 || (useRoute.getState().path[0] ?? 'lab') !== 'lab') return;
      try {
        replaceAddress(labHash(state));
      } catch {
        replaceAddress('#/lab');
      }
    }, 300);
    return () => clearTimeout(timer);
  }, [state, loads]);
}

export function LabActions(): ReactNode {
  const canUndo = useLab(({ past }) => past.length > 0);
  const canRedo = useLab(({ future }) => future.length > 0);
  const [shared, setShared] = useState<LabState | null>(null);
  useUndoKeys(undoLab, redoLab);
  return (
    <>
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undoLab} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redoLab} />
      <Button icon={Share2} className="compact" onClick={() => setShared(useLab.getState().state)}>
        <span>Share</span>
      </Button>
      <Suspense>{shared && <ShareDialog state={shared} onClose={() => setShared(null)} />}</Suspense>
    </>
  );
}

/** The open tab stays open, unless the preset is about another. */
const withPanel = (state: LabState): LabState =>
  state.panel === FIRST_PANEL ? { ...state, panel: useLab.getState().state.panel } : state;

const Presets = memo(function Presets({
  presets,
  chosen,
}: {
  presets: readonly Preset<LabState>[];
  chosen?: Preset<LabState>;
}): ReactNode {
  return (
    <Section title="Presets">
      <div className="chips">
        {presets.map((preset) => (
          <button
            key={preset.name}
            type="button"
            className="chip"
            aria-pressed={preset === chosen}
            onClick={() => loadLab(withPanel(preset.state))}
          >
            {preset.name}
          </button>
        ))}
      </div>
      <p className="hint preset-about">
        {chosen?.about ?? 'Your own values. Undo steps back, and Share makes a link to them.'}
      </p>
    </Section>
  );
});

const lengthStepOf = (state: LabState): number =>
  state.kind === 'chain'
    ? state.size / 10
    : state.kind === 'offset'
      ? Math.max(0.05, state.tolerance * 10)
      : 1;

function Workbench(): ReactNode {
  const state = useLab((store) => store.state);
  const loads = useLab((store) => store.loads);
  const { presets, Form, View, Controls, panels } = useLabModule(state.kind);
  const props = { state, onChange: changeLab };
  useAddress(state);
  const tabs = [
    ...panels.map(({ id, title, Panel }) => ({
      id,
      title,
      content: () => (
        <Suspense>
          <Panel {...props} />
        </Suspense>
      ),
    })),
    {
      id: 'step',
      title: 'STEP',
      content: () => (
        <Suspense>
          <StepPanel state={state} />
        </Suspense>
      ),
    },
    {
      id: 'standard',
      title: 'Standard',
      content: () => (
        <Suspense>
          <StandardPanel
            entity={entityOf(state)}
            role={state.kind === 'chain' ? chosenLink(state).kind : undefined}
          />
        </Suspense>
      ),
    },
  ];
  return (
    <LengthStep value={lengthStepOf(state)}>
      <div className="lab-view">
        <View key={loads} {...props} />
        <Controls {...props} />
      </div>
      <div className="lab-form">
        <Presets
          presets={presets}
          chosen={presets.find((preset) => subjectOf(preset.state) === subjectOf(state))}
        />
        <Form {...props} />
      </div>
      <div className="lab-panels">
        <Tabs
          label="Details"
          tabs={tabs}
          value={state.panel}
          onChange={(panel) => changeLab({ ...state, panel })}
        />
      </div>
    </LengthStep>
  );
}

export function LabScreen({ onOpen }: { onOpen: () => void }): ReactNode {
  const kind = useLab(({ awaited, state }) => awaited ?? state.kind);
  const isAwaited = useLab(({ awaited }) => awaited !== null);
  const loading = <output className="empty lab-loading">Loading…</output>;
  return (
    <main className="lab" data-terms>
      <h1 className="visually-hidden">Lab</h1>
      <Welcome onOpen={onOpen} />
      <div className="lab-kinds">
        <Segmented
          label="Lab"
          value={kind}
          options={KINDS}
          onChange={(next) => inBackground(switchLab(next))}
        />
      </div>
      {/* The last lab goes at once, or it would take input meant for the next. */}
      {isAwaited ? (
        loading
      ) : (
        <Suspense fallback={loading}>
          <Workbench />
        </Suspense>
      )}
    </main>
  );
}
