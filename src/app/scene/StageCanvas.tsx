import { createPortal, useFrame, useThree } from '@react-three/fiber';
import { FiberProvider } from 'its-fine';
import { useEffect, useLayoutEffect, useMemo, useRef, type ReactNode, type RefObject } from 'react';
import { Scene } from 'three';
import { FiberCanvas } from './FiberCanvas.tsx';
import { NO_OFFSET, PaneContext, type PaneFrame } from './pane.ts';
import type { Rig } from './rig.ts';

export interface PaneScene {
  scene: ReactNode;
  offset?: PaneFrame['offset'];
}

interface StageCanvasProps {
  rig: Rig;
  panes: readonly PaneScene[];
  /** Panes stand one above the other. */
  stacked: boolean;
  /** Much is arriving, and a frame for each piece would hold up the rest. */
  isFilling: boolean;
  /** Receives a function that draws at once, for reading the picture back. */
  drawRef: RefObject<(() => void) | null>;
  onContext: (state: 'lost' | 'restored') => void;
}

/** While a stage is filling, and the user leaves the camera alone, it is drawn no more often than this. */
const FILLING_FRAME_MS = 4000;

function Panes({ rig, panes, stacked, isFilling, drawRef, onContext }: StageCanvasProps): ReactNode {
  const gl = useThree((state) => state.gl);
  const size = useThree((state) => state.size);
  const invalidate = useThree((state) => state.invalidate);
  const scenes = useMemo(() => Array.from({ length: panes.length }, () => new Scene()), [panes.length]);

  const draw = (): void => {
    const [width, height] = stacked
      ? [size.width, size.height / scenes.length]
      : [size.width / scenes.length, size.height];
    gl.setScissorTest(true);
    scenes.forEach((scene, index) => {
      const area = [
        stacked ? 0 : index * width,
        stacked ? size.height - (index + 1) * height : 0,
        width,
        height,
      ] as const;
      gl.setViewport(...area);
      gl.setScissor(...area);
      scene.position.copy(panes[index]?.offset ?? NO_OFFSET).negate();
      gl.render(scene, rig.camera);
    });
  };
  const drawnAt = useRef(-Infinity);
  useFrame(() => {
    if (isFilling && rig.isFitted && performance.now() - drawnAt.current < FILLING_FRAME_MS) return;
    drawnAt.current = performance.now();
    draw();
  }, 1);
  useEffect(() => {
    const timer = isFilling ? setInterval(() => invalidate(), FILLING_FRAME_MS + 100) : undefined;
    return () => clearInterval(timer);
  }, [isFilling, invalidate]);
  // A change of size wipes the canvas.
  useLayoutEffect(() => void (drawnAt.current = -Infinity), [size]);
  useLayoutEffect(() => {
    drawRef.current = draw;
    invalidate();
  });
  useEffect(() => rig.subscribe(() => invalidate()), [rig, invalidate]);
  useEffect(() => {
    const stop = new AbortController();
    gl.domElement.addEventListener('webglcontextlost', () => onContext('lost'), stop);
    gl.domElement.addEventListener('webglcontextrestored', () => onContext('restored'), stop);
    return () => stop.abort();
  }, [gl, onContext]);

  return scenes.map((scene, index) => (
    <PaneContext key={scene.id} value={{ rig, offset: panes[index]?.offset ?? NO_OFFSET }}>
      {createPortal(panes[index]?.scene, scene)}
    </PaneContext>
  ));
}

/** One WebGL canvas for all panes. It draws only when something has changed. */
export function StageCanvas(props: StageCanvasProps): ReactNode {
  return (
    <FiberProvider>
      <FiberCanvas>
        <Panes {...props} />
      </FiberCanvas>
    </FiberProvider>
  );
}
