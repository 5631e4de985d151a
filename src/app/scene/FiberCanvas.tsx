import { createRoot, extend, type ReconcilerRoot } from '@react-three/fiber';
import { useContextBridge } from 'its-fine';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import {
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  ShaderMaterial,
} from 'three';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';

// Fiber's own Canvas registers all of three, which would put the lab's first load over its budget.
extend({ Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial, PlaneGeometry, ShaderMaterial });

function Report({ message, to }: { message: string; to: (error: Error) => void }): null {
  useEffect(() => to(new Error(message)), [message, to]);
  return null;
}

/** A canvas that fills its parent and draws on demand. It needs a FiberProvider above it. */
export function FiberCanvas({ children }: { children: ReactNode }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [root, setRoot] = useState<ReconcilerRoot<HTMLCanvasElement> | null>(null);
  const [error, setError] = useState<unknown>(null);
  const Bridge = useContextBridge();
  if (error) throw error;

  useLayoutEffect(() => {
    const element = holder.current!;
    const canvas = element.appendChild(document.createElement('canvas'));
    const created = createRoot(canvas);
    const observer = new ResizeObserver(([entry]) => {
      const { width, height } = entry!.contentRect;
      if (width === 0 || height === 0) return;
      created
        .configure({ frameloop: 'demand', flat: true, dpr: [1, 2], size: { width, height, top: 0, left: 0 } })
        .then(() => canvas.isConnected && setRoot(created), setError);
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      created.unmount();
      canvas.remove();
    };
  }, []);
  useLayoutEffect(() => {
    root?.render(
      <Bridge>
        <ErrorBoundary fallback={(message) => <Report message={message} to={setError} />}>
          {children}
        </ErrorBoundary>
      </Bridge>,
    );
  });
  return <div ref={holder} className="stage-canvas" aria-hidden />;
}
