import { memo, type ReactNode } from 'react';
import { Segmented, Switch } from '../../ui/controls.tsx';
import { useSession, useWorkspace, workspace } from '../store.ts';
import { MapView } from './MapView.tsx';
import { ModelView } from './ModelView.tsx';
import { PairedView } from '../chain/PairedView.tsx';
import { WebIfcView } from './WebIfcView.tsx';
import './viewer.css';

const MODES = [
  ['model', 'Model'],
  ['map', 'Map'],
  ['paired', 'Before and after'],
  ['web-ifc', 'As web-ifc draws it'],
] as const;
const VIEWS = { model: ModelView, map: MapView, paired: PairedView, 'web-ifc': WebIfcView };

/** Memoised, because each render draws the whole model again. */
export const Viewer = memo(function Viewer(): ReactNode {
  const mode = useWorkspace((state) => state.mode);
  const plan = useWorkspace((state) => state.plan);
  const showMirrored = useWorkspace((state) => state.showMirrored);
  const hasSelection = useWorkspace((state) => state.detail !== null);
  const { tree } = useSession().overview;
  const highlightMirrored = (on: boolean): void => {
    workspace.set({ showMirrored: on });
    workspace.selection.focusOn(on ? tree.ids.filter((_, row) => tree.mirrored[row]! > 0) : []);
  };
  const View = VIEWS[mode];
  return (
    <div className="viewer">
      <div className="viewer-bar">
        <Segmented
          label="View"
          value={mode}
          options={hasSelection ? MODES : MODES.filter(([id]) => id !== 'paired')}
          onChange={(next) => workspace.set({ mode: next })}
        />
        <div className="switches">
          {mode === 'model' && <Switch label="Mirrored" value={showMirrored} onChange={highlightMirrored} />}
          {mode !== 'map' && (
            <Switch label="Plan" value={plan} onChange={(on) => workspace.set({ plan: on })} />
          )}
        </div>
      </div>
      <div className="stage-holder">
        <View />
      </div>
    </div>
  );
});
