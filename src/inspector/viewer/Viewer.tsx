import { Eye } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice, Segmented, Switch } from '../../ui/controls.tsx';
import { stopDrawing } from '../meshing.ts';
import { focusOn } from '../selection.ts';
import { setInspector, setModel, useInspector, useModel, useSession } from '../store.ts';
import { ModelView } from './ModelView.tsx';
import { PairedView } from '../chain/PairedView.tsx';
import { WebIfcView } from './WebIfcView.tsx';
import './viewer.css';

const MODES = [
  ['model', 'Model'],
  ['paired', 'Before and after'],
  ['web-ifc', 'As web-ifc draws it'],
] as const;
const VIEWS = { model: ModelView, paired: PairedView, 'web-ifc': WebIfcView };

function DrawingStatus(): ReactNode {
  const { session } = useSession();
  const progress = useModel((model) => model.drawingProgress);
  const failure = useModel((model) => model.drawingFailure);
  if (failure)
    return (
      <Notice tone="warning">{failure} Shapes may be missing, but the chains and findings still work.</Notice>
    );
  return (
    progress !== null && (
      <div className="drawing-progress">
        <span>Drawing…</span>
        <progress aria-label="Drawing the model" value={progress} />
        <Button onClick={() => stopDrawing(session)}>Stop</Button>
      </div>
    )
  );
}

export function Viewer(): ReactNode {
  const mode = useInspector((state) => state.mode);
  const xray = useInspector((state) => state.xray);
  const plan = useInspector((state) => state.plan);
  const showMirrored = useInspector((state) => state.showMirrored);
  const hidesSome = useModel(({ hidden, isolated }) => hidden.size > 0 || isolated !== null);
  const flagsSome = useInspector((state) => state.flagged !== null);
  const {
    session,
    overview: { tree },
  } = useSession();
  const highlightMirrored = (on: boolean): void => {
    setInspector({ showMirrored: on, ...(on && { leftTab: 'tree' }) });
    focusOn(on ? tree.ids.filter((_, row) => tree.mirrored[row]! > 0) : []);
  };
  const bar = useRef<HTMLDivElement>(null);
  const showAll = (): void => {
    // The button goes once it has been pressed.
    bar.current?.querySelector('input')?.focus({ preventScroll: true });
    setModel(session, { hidden: new Set(), isolated: null });
    setInspector({ flagged: null, focus: { ids: new Set() } });
  };
  const View = VIEWS[mode];
  return (
    <div className="viewer">
      <div ref={bar} className="viewer-bar">
        <Segmented
          label="View"
          value={mode}
          options={MODES}
          onChange={(next) => setInspector({ mode: next })}
        />
        <div className="switches">
          {mode === 'model' && <Switch label="Mirrored" value={showMirrored} onChange={highlightMirrored} />}
          {mode === 'model' && (
            <Switch label="X-ray" value={xray} onChange={(on) => setInspector({ xray: on })} />
          )}
          <Switch label="Plan" value={plan} onChange={(on) => setInspector({ plan: on })} />
        </div>
      </div>
      <div className="stage-holder">
        <View />
        <div className="stage-fault">
          <DrawingStatus />
          {(hidesSome || flagsSome) && mode === 'model' && (
            <Button icon={Eye} onClick={showAll}>
              Show all
            </Button>
          )}
        </div>
      </div>
    </div>
  );
}
