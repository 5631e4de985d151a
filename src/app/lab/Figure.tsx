import { FlaskConical, RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { absoluteUrl, useRoute } from '../ui/route.ts';
import { useLabModule } from './lab-module.ts';
import { labHash } from './link.ts';
import type { LabState, ViewProps } from './state.ts';
import { openInLab } from './store.ts';

interface FigureProps<S extends LabState> extends Omit<ViewProps<S>, 'inPage'> {
  /** What Reset goes back to. */
  start: S;
  /** Show the lab's slider. */
  controls?: boolean;
  /** Goes beside the form. */
  children?: ReactNode;
}

/** One of the labs, cut down to a picture and a few fields. */
export function Figure<S extends LabState>({
  state,
  onChange,
  start,
  controls,
  children,
  ...view
}: FigureProps<S>): ReactNode {
  const { fields, concealed } = view;
  const { View, Controls, Fields } = useLabModule(state.kind);
  const isEmbedded = useRoute(({ path }) => path[0] === 'embed');
  const [resets, setResets] = useState(0);
  const props = { state, onChange: onChange as (state: LabState) => void };
  const reset = (): void => {
    onChange(start);
    setResets(resets + 1);
  };
  return (
    <div className="figure">
      <View key={resets} {...(view as Partial<ViewProps<LabState>>)} {...props} inPage />
      {controls && <Controls {...props} />}
      <div className="figure-panel">
        {fields?.every((name) => name === 'probe') !== true && <Fields {...props} fields={fields} />}
        {children && <div className="figure-readout">{children}</div>}
      </div>
      <div className="figure-actions">
        <Button icon={RotateCcw} className="quiet" onClick={reset}>
          Reset
        </Button>
        <Button
          icon={FlaskConical}
          className="quiet"
          disabled={concealed}
          onClick={() =>
            isEmbedded ? window.open(absoluteUrl(labHash(state)), '_blank', 'noopener') : openInLab(state)
          }
        >
          Open in the lab
        </Button>
      </div>
    </div>
  );
}
