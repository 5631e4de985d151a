import { createPortal, useFrame, useThree } from '@react-three/fiber';
import { FiberProvider } from 'its-fine';
import { useEffect, useLayoutEffect, useMemo, type ReactNode, type RefObject } from 'react';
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
  /** Receives a function that draws at once, for reading the picture back. */
  drawRef: RefObject<(() => void) | null>;
  onContext: (state: 'lost' | 'restored') => void;
}

function Panes({ rig, panes, stacked, drawRef, onContext }: StageCanvasProps): ReactNode {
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
  useFrame(draw, 1);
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
