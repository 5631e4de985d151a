import { useEffect, useState, type ReactNode } from 'react';
import { openIfc } from './open-ifc.ts';

/** Takes files dropped anywhere on the page. */
export function DropTarget(): ReactNode {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => event.dataTransfer?.types.includes('Files') && listener(event),
        stop,
      );
    listen('dragover', (event) => {
      event.preventDefault();
      setIsOver(true);
    });
    listen('dragleave', ({ relatedTarget }) => setIsOver(relatedTarget !== null));
    listen('drop', (event) => {
      event.preventDefault();
      setIsOver(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length > 0) openIfc(files, true);
    });
    return () => stop.abort();
  }, []);
  return isOver && <div className="drop-overlay">Drop to open. The file stays in this browser.</div>;
}
