import { Pause, Play, X } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import { Box3 } from 'three';
import type { Detail } from '../../document/detail.ts';
import { isSolidLink } from '../../../core/explain/chain.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { NO_DRAWING, type Drawing } from '../../scene/drawing.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { prefersReducedMotion } from '../../ui/theme.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { padded } from '../viewer/bounds.ts';
import { useModel, useSession, useWorkspace, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import type { ViewState } from '../workspace/state.ts';
import { titleOfLink } from './link-title.ts';
import { useStages, type StageAt } from './use-stages.ts';
import { legAt, legsOf, poseOn, type Leg } from './walk-route.ts';
import { WalkShape, WalkTrail } from './WalkScene.tsx';

const MS_PER_LEG = 1700;
/** The share of a leg's time for which the shape rests before it sets off. */
const REST = 0.25;
/** A link that moves further than this, and than a few times the model's size, would make the model a speck. */
const LONG_LINK_METRES = 200;

/** Does nothing once the walk has ended. */
const setWalk = (changes: Partial<NonNullable<ViewState['walk']>>): void =>
  workspace.set(({ walk }) => ({ walk: walk && { ...walk, ...changes } }));

/** With reduced motion it jumps from link to link. */
function usePlaying(count: number, isReady: boolean): void {
  const isPlaying = useWorkspace(({ walk }) => walk?.isPlaying);
  useEffect(() => {
    if (!isPlaying || !isReady) return undefined;
    const [from, began] = [Math.floor(workspace.state.walk?.time ?? 0) % count, performance.now()];
    let frame = requestAnimationFrame(function advance(now) {
      const clock = Math.min(count, from + Math.max(0, now - began) / MS_PER_LEG);
      const part = Math.max(0, ((clock % 1) - REST) / (1 - REST));
      const eased = prefersReducedMotion() ? Math.ceil(part) : part * part * (3 - 2 * part);
      setWalk({ time: Math.floor(clock) + eased, isPlaying: clock < count });
      if (clock < count) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, isReady, count]);
}

/** The button that started the walk has gone, and the keyboard must not be lost with it. */
const takeFocus = (button: HTMLButtonElement | null): void => button?.focus({ preventScroll: true });

function Controls({ legs }: { legs: readonly Leg[] }): ReactNode {
  const time = useWorkspace(({ walk }) => walk?.time) ?? 0;
  const isPlaying = useWorkspace(({ walk }) => walk?.isPlaying);
  const { index } = legAt(time);
  const leg = time > 0 ? legs[index] : undefined;
  useEffect(() => setWalk({ linkIndex: leg?.linkIndex ?? null }), [leg]);
  const caption = leg
    ? `${index + 1} of ${legs.length}: ${titleOfLink(leg.link).kind}.${leg.isSkipped ? ' It moves too far to show, so it was applied from the start.' : ''}`
    : 'Its own geometry, before any link.';
  return (
    <section className="walk" aria-label="The walk">
      <IconButton
        ref={takeFocus}
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play the walk'}
        onClick={() => setWalk({ isPlaying: !isPlaying })}
      />
      <input
        type="range"
        aria-label="Link of the walk"
        aria-valuetext={caption}
        min={0}
        max={legs.length}
        step={0.05}
        value={time}
        onChange={(event) => setWalk({ time: event.target.valueAsNumber, isPlaying: false })}
      />
      <IconButton icon={X} label="End the walk" onClick={() => workspace.set({ walk: null })} />
      <p className="hint" aria-live="polite">
        {caption}
      </p>
    </section>
  );
}

function Walking({ detail, legs }: { detail: Detail; legs: readonly Leg[] }): ReactNode {
  const { length } = useSession().overview;
  const own = useWorkspace((state) => state.own);
  // The links inside a solid come first, so a leg's index is also that of its shape.
  const inside = legs.filter(({ link }) => isSolidLink(link));
  const offsets = inside.filter(({ link }) => link.kind === 'profile-offset');
  const stages = useStages(detail, [
    ...inside.map(({ linkIndex }): StageAt => [linkIndex, false]),
    ...offsets.map(({ linkIndex }): StageAt => [linkIndex, true]),
  ]);
  const shapeOn = (leg: Leg, fraction: number): Drawing => {
    if (!inside.includes(leg)) return own;
    const isOffset = offsets.includes(leg) && fraction > 0.5;
    return stages?.[isOffset ? inside.length + offsets.indexOf(leg) : inside.indexOf(leg)] ?? NO_DRAWING;
  };
  const route = new Box3();
  for (const leg of legs)
    for (const fraction of [0, 0.5, 1]) {
      const pose = poseOn(leg, fraction);
      const shape = shapeOn(leg, fraction).bounds().applyMatrix4(pose);
      route.union(shape);
      // Vertices in map coordinates leave their origin out of sight.
      if (shape.isEmpty() || shape.distanceToPoint(translationOf(pose)) * length.size < LONG_LINK_METRES)
        route.expandByPoint(translationOf(pose));
    }
  useOverlay({
    ghosts: true,
    scene: <WalkShape legs={legs} shapeOn={shapeOn} />,
    marks: <WalkTrail legs={legs} />,
    fit: stages && padded(route, length.size, 0.12),
  });
  usePlaying(legs.length, stages !== null || inside.length === 0);
  return <Controls legs={legs} />;
}

/** Plays the element from its own geometry to its place, link by link, in the model view. */
export function Walk({ detail }: { detail: Detail }): ReactNode {
  const { length } = useSession().overview;
  const drawing = useModel((model) => model.drawing);
  const isWalking = useWorkspace(({ walk }) => walk !== null);
  const legs = useMemo(() => {
    const { min, max } = drawing.bounds();
    const size = min.x <= max.x ? min.distanceTo(max) : Infinity;
    return legsOf(detail.links, Math.max(LONG_LINK_METRES / length.size, 3 * size));
  }, [detail, drawing, length]);
  if (legs.length === 0) return null;
  if (isWalking) return <Walking detail={detail} legs={legs} />;
  const start = (): void => {
    workspace.set({ mode: 'model' });
    inBackground(workspace.selection.selectLink(null));
    workspace.set({ walk: { time: 0, isPlaying: true, linkIndex: null } });
  };
  return (
    <div className="actions">
      <Button icon={Play} onClick={start}>
        Walk the chain
      </Button>
    </div>
  );
}
