import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/Button.tsx';
import { inBackground } from '../ui/Toasts.tsx';
import { takeUpdate, useUpdate } from './updates.ts';

export function UpdateOffer(): ReactNode {
  const waiting = useUpdate((state) => state.waiting);
  const [isRefused, setIsRefused] = useState(false);
  return (
    waiting && (
      <output className="update-offer">
        {isRefused
          ? 'A model has edits that are not saved, in this tab or another. Save or undo them, then update.'
          : 'A new version is ready.'}
        <Button
          primary
          onClick={() => inBackground(takeUpdate(waiting).then((taken) => setIsRefused(!taken)))}
        >
          Update and reload
        </Button>
        <IconButton icon={X} label="Not now" onClick={() => useUpdate.setState({ waiting: null })} />
      </output>
    )
  );
}
