import { Pause, Play } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import { prefersReducedMotion } from './theme.ts';
import { memoControl } from './memo-control.tsx';

const MS_PER_STAGE = 1100;

interface StageSliderProps {
  /** From the identity to the whole transform. */
  stages: readonly string[];
  value: number;
  onChange: (stage: number) => void;
}

/** Plays a transform one part at a time. With reduced motion it jumps from stage to stage. */
export const StageSlider = memoControl(function StageSlider({
  stages,
  value,
  onChange,
}: StageSliderProps): ReactNode {
  const last = stages.length - 1;
  const [playingFrom, setPlayingFrom] = useState<number | null>(null);
  const show = useEffectEvent(onChange);
  useEffect(() => {
    if (playingFrom === null) return undefined;
    const began = performance.now();
    let frame = requestAnimationFrame(function advance(now) {
      const time = Math.min(last, playingFrom + Math.max(0, now - began) / MS_PER_STAGE);
      const part = time % 1;
      show(Math.floor(time) + (prefersReducedMotion() ? 0 : part * part * (3 - 2 * part)));
      if (time < last) frame = requestAnimationFrame(advance);
      else setPlayingFrom(null);
    });
    return () => cancelAnimationFrame(frame);
  }, [playingFrom, last]);

  const choose = (stage: number): void => {
    setPlayingFrom(null);
    onChange(stage);
  };
  return (
    <div className="stage-slider">
      <IconButton
        icon={playingFrom === null ? Play : Pause}
        label={playingFrom === null ? 'Play the steps' : 'Pause'}
        onClick={() => setPlayingFrom(playingFrom === null ? (value >= last ? 0 : Math.floor(value)) : null)}
      />
      <div className="stage-track">
        <input
          type="range"
          aria-label="Step of the transform"
          aria-valuetext={stages[Math.ceil(value)]}
          min={0}
          max={last}
          step={0.05}
          value={value}
          onChange={(event) => choose(event.target.valueAsNumber)}
        />
        <div className="stage-names">
          {stages.map((name, stage) => (
            <button
              key={stage}
              type="button"
              aria-pressed={Math.ceil(value) === stage}
              onClick={() => choose(stage)}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
    </div>
  );
});
