import { FlaskConical, RotateCcw } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { Box3 } from 'three';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { labHash } from '../../lab/link.ts';
import type { LabState } from '../../lab/state.ts';
import { Stage, type Pane } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { Button } from '../../ui/Button.tsx';
import { absoluteUrl, navigate, useRoute } from '../../ui/route.ts';

/** What every figure is given. */
export interface Controlled<T> {
  value: T;
  onChange: (value: T) => void;
}

interface SketchProps<T> extends Controlled<T> {
  panes: readonly Pane[];
  bounds: Box3;
  /** Where the camera looks from. Without it, the figure is a plan. */
  direction?: Triple;
  description: string;
  /** Goes right under the picture. */
  strip?: ReactNode;
  lab?: LabState;
  /** Fields and readouts. */
  children?: ReactNode;
}

/** The frame of a figure that draws one idea of a lesson. Reset goes back to the value that it first saw. */
export function Sketch<T>({
  value,
  onChange,
  panes,
  bounds,
  direction,
  description,
  strip,
  lab,
  children,
}: SketchProps<T>): ReactNode {
  const [start] = useState(value);
  const [resets, setResets] = useState(0);
  const isEmbedded = useRoute(({ path }) => path[0] === 'embed');
  const { rig, fit } = useRig(!direction, bounds, { direction });
  const refit = useEffectEvent(fit);
  useEffect(() => {
    if (resets > 0) refit();
  }, [resets]);
  const reset = (): void => {
    onChange(start);
    setResets(resets + 1);
  };
  const open = (hash: string): void =>
    isEmbedded ? void window.open(absoluteUrl(hash), '_blank', 'noopener') : navigate(hash);
  return (
    <div className="figure">
      <Stage rig={rig} panes={panes} onFit={fit} inPage description={description} />
      {strip}
      <div className="figure-panel">{children}</div>
      <div className="figure-actions">
        <Button icon={RotateCcw} className="quiet" onClick={reset}>
          Reset
        </Button>
        {lab && (
          <Button icon={FlaskConical} className="quiet" onClick={() => open(labHash(lab))}>
            Open in the lab
          </Button>
        )}
      </div>
    </div>
  );
}

export function Slider({
  label,
  reading,
  range: [min, max, step],
  value,
  onChange,
}: Controlled<number> & {
  label: string;
  reading: string;
  range: [min: number, max: number, step: number];
}): ReactNode {
  return (
    <div className="stage-slider probe-slider">
      <span>{label}</span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={reading}
        {...{ min, max, step, value }}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span className="probe-reading">{reading}</span>
    </div>
  );
}
