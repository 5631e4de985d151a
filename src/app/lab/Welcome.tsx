import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';

import { IconButton } from '../ui/Button.tsx';
import { readStored, writeStored } from '../ui/storage.ts';

const KEY = 'ifc-transform-lab.welcomed';

/** One line for a first visit. */
export function Welcome({ onOpen }: { onOpen: () => void }): ReactNode {
  const [isShown, setShown] = useState(() => readStored(KEY) === null);
  useEffect(() => void writeStored(KEY, '1'), []);
  return (
    isShown && (
      <div className="lab-welcome">
        <p>See how IFC moves geometry, and find out why an element of your model is where it is.</p>
        <a href="#/lessons/placements">Start with lesson 1</a>
        <button type="button" className="lab-welcome-open" onClick={onOpen}>
          Open an IFC file
        </button>
        <IconButton icon={X} label="Dismiss the introduction" onClick={() => setShown(false)} />
      </div>
    )
  );
}
