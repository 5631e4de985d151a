import type { ReactNode } from 'react';
import { Segmented, Switch } from '../../ui/controls.tsx';
import { focusOn } from '../selection.ts';
import { setInspector, useInspector, useSession } from '../store.ts';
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

export function Viewer(): ReactNode {
  const mode = useInspector((state) => state.mode);
  const plan = useInspector((state) => state.plan);
  const showMirrored = useInspector((state) => state.showMirrored);
  const { tree } = useSession().overview;
  const highlightMirrored = (on: boolean): void => {
    setInspector({ showMirrored: on, ...(on && { leftTab: 'tree' }) });
    focusOn(on ? tree.ids.filter((_, row) => tree.mirrored[row]! > 0) : []);
  };
  const View = VIEWS[mode];
  return (
    <div className="viewer">
      <div className="viewer-bar">
        <Segmented
          label="View"
          value={mode}
          options={MODES}
          onChange={(next) => setInspector({ mode: next })}
        />
        <div className="switches">
          {mode === 'model' && <Switch label="Mirrored" value={showMirrored} onChange={highlightMirrored} />}
          <Switch label="Plan" value={plan} onChange={(on) => setInspector({ plan: on })} />
        </div>
      </div>
      <div className="stage-holder">
        <View />
      </div>
    </div>
  );
}
