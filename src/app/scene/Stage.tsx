import { Camera, Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import {
  memo,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { Ray } from 'three';
import { Button, IconButton } from '../ui/Button.tsx';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { useSteady } from '../ui/memo-control.tsx';
import { inBackground } from '../ui/Toasts.tsx';
import { keepClear } from './keep-clear.ts';
import { NO_OFFSET, PaneContext } from './pane.ts';
import type { Rig } from './rig.ts';
import { StageCanvas, type PaneScene } from './StageCanvas.tsx';
import { watchShyLabels } from './shy-labels.ts';

export interface Pane extends PaneScene {
  title: string;
  badge?: ReactNode;
  /** SVG drawn over the picture: arrows, labels and marks. */
  marks?: ReactNode;
  handles?: ReactNode;
  /** A click that was no drag, as a ray in the pane's coordinates. */
  onPick?: (ray: Ray) => void;
}

interface StageProps {
  rig: Rig;
  panes: readonly Pane[];
  /** What the picture shows, in words. */
  description: string;
  onFit: () => void;
  tools?: ReactNode;
  /** It is one figure in a page that scrolls. */
  inPage?: boolean;
  /** Much is arriving, so the picture follows only now and then. */
  isFilling?: boolean;
}

let webGlAvailable: boolean | undefined;

export function hasWebGl(): boolean {
  if (webGlAvailable === undefined) {
    const context = document.createElement('canvas').getContext('webgl2');
    webGlAvailable = context !== null;
    context?.getExtension('WEBGL_lose_context')?.loseContext();
  }
  return webGlAvailable;
}

function PaneOverlay({
  rig,
  pane,
  inPage,
  onKeyDown,
}: {
  rig: Rig;
  pane: Pane;
  inPage: boolean;
  onKeyDown: (event: KeyboardEvent) => void;
}): ReactNode {
  const surface = useRef<HTMLButtonElement>(null);
  const pressed = useRef({ x: 0, y: 0 });
  const { title, badge, marks, handles, onPick, offset = NO_OFFSET } = pane;
  const frame = useMemo(() => ({ rig, offset }), [rig, offset]);
  useEffect(() => rig.attach(surface.current!, inPage), [rig, inPage]);
  useEffect(() => watchShyLabels(surface.current!.parentElement!), []);
  return (
    <div className="pane" data-pane={title}>
      <button
        ref={surface}
        type="button"
        className="pane-surface"
        aria-label={`${title} view. Arrow keys pan${rig.planar ? '' : ', with Shift they orbit'}; plus and minus zoom; F fits.`}
        onKeyDown={onKeyDown}
        onPointerDown={({ clientX, clientY }) => (pressed.current = { x: clientX, y: clientY })}
        onClick={({ clientX, clientY, currentTarget, detail }) => {
          const { left, top, width, height } = currentTarget.getBoundingClientRect();
          const byKeyboard = detail === 0;
          if (!byKeyboard && Math.hypot(clientX - pressed.current.x, clientY - pressed.current.y) > 5) return;
          const ray = byKeyboard
            ? rig.rayAt(width / 2, height / 2)
            : rig.rayAt(clientX - left, clientY - top);
          ray.origin.add(offset);
          onPick?.(ray);
        }}
      />
      <PaneContext value={frame}>
        <svg className="pane-marks" aria-hidden>
          <path className="leaders" />
          <path className="plates" />
          {marks}
        </svg>
        <div className="pane-head">
          <span className="pane-title">{title}</span>
          {badge}
        </div>
        {handles}
      </PaneContext>
    </div>
  );
}

function Unavailable({ reason, retry }: { reason: string; retry?: () => void }): ReactNode {
  return (
    <div className="stage-unavailable" role="alert">
      <p>{reason} The numbers, arrows and handles still work.</p>
      {retry && <Button onClick={retry}>Restart the picture</Button>}
    </div>
  );
}

/** One or two panes under one camera: solids and lines in WebGL, with crisp marks and real buttons over them. */
export function Stage({
  rig,
  panes,
  description,
  onFit,
  tools,
  inPage = false,
  isFilling = false,
}: StageProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const drawRef = useRef<(() => void) | null>(null);
  const [stacked, setStacked] = useState(false);
  const [inSight, setInSight] = useState(!inPage);
  const [context, setContext] = useState<'lost' | 'restored'>('restored');
  const [attempt, setAttempt] = useState(0);
  const count = panes.length;

  useLayoutEffect(() => {
    const element = root.current!;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      const isTall = height > width * 1.05;
      setStacked(isTall);
      rig.resize(isTall ? width : width / count, isTall ? height / count : height);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [rig, count]);

  useLayoutEffect(() => keepClear(root.current!), []);

  // Browsers allow only a handful of WebGL contexts, so a figure has one only while it is near the window.
  useEffect(() => {
    if (!inPage) return undefined;
    const observer = new IntersectionObserver(
      (entries) => setInSight(entries.at(-1)?.isIntersecting ?? false),
      { rootMargin: '100px' },
    );
    observer.observe(root.current!);
    return () => observer.disconnect();
  }, [inPage]);

  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (ctrlKey || metaKey) return;
    if (key === '+' || key === '=') rig.zoomBy(1.25);
    if (key === '-') rig.zoomBy(0.8);
    if (key === 'f') onFit();
  };
  const fit = useSteady(onFit);
  const save = useSteady(() =>
    inBackground(
      import('./snapshot.ts').then(({ saveSnapshot }) => saveSnapshot(root.current!, drawRef.current)),
    ),
  );
  const restart = (): void => {
    setAttempt(attempt + 1);
    setContext('restored');
  };
  return (
    <div ref={root} className={stacked ? 'stage stage-stacked' : 'stage'}>
      {!hasWebGl() && (
        <Unavailable reason="This browser has WebGL 2 switched off, so shapes cannot be drawn." />
      )}
      {hasWebGl() && inSight && (
        <ErrorBoundary
          key={attempt}
          fallback={(message) => <Unavailable reason={`The picture failed: ${message}`} retry={restart} />}
        >
          <StageCanvas
            rig={rig}
            panes={panes}
            stacked={stacked}
            isFilling={isFilling}
            drawRef={drawRef}
            onContext={setContext}
          />
          {context === 'lost' && (
            <Unavailable
              reason="The browser took away the graphics context, as it does when graphics memory runs short."
              retry={restart}
            />
          )}
        </ErrorBoundary>
      )}
      {panes.map((pane, index) => (
        <PaneOverlay key={index} rig={rig} pane={pane} inPage={inPage} onKeyDown={onKeyDown} />
      ))}
      <StageTools rig={rig} onFit={fit} onSave={save}>
        {tools}
      </StageTools>
      <p className="visually-hidden stage-description" aria-live="polite">
        {description}
      </p>
    </div>
  );
}

const StageTools = memo(function StageTools({
  rig,
  onFit,
  onSave,
  children,
}: {
  rig: Rig;
  onFit: () => void;
  onSave: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="stage-tools">
      {children}
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => rig.zoomBy(0.7)} />
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => rig.zoomBy(1 / 0.7)} />
      <IconButton icon={Maximize} label="Fit to view" onClick={onFit} />
      <IconButton icon={Camera} label="Save as PNG" onClick={onSave} />
    </div>
  );
});
