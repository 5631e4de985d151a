import { useState, type ReactNode } from 'react';
import { Figure } from './Figure.tsx';
import { decodeState } from './link.ts';
import './embedded-lab.css';

/** A shared state as one live figure, with a field for everything that shapes its picture. */
export function EmbeddedLab({ link }: { link: string }): ReactNode {
  const [start] = useState(() => decodeState(link));
  const [state, setState] = useState(start);

  return (
    <div className="embedded-lab">
      <Figure state={state} onChange={setState} start={start} controls />
    </div>
  );
}
