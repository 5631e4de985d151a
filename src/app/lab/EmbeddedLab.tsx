import { useState, type ReactNode } from 'react';
import { Figure } from './Figure.tsx';
import { useLabModule } from './lab-module.ts';
import { decodeState } from './link.ts';
import './embedded-lab.css';

/** A shared state as one live figure, with a field for everything that shapes its picture. */
export function EmbeddedLab({ link }: { link: string }): ReactNode {
  const [start] = useState(() => decodeState(link));
  const [state, setState] = useState(start);
  const { Fields } = useLabModule(state.kind);
  return (
    <div className="embedded-lab">
      <Figure
        state={state}
        onChange={setState}
        start={start}
        controls
        form={<Fields state={state} onChange={setState} />}
      />
    </div>
  );
}
