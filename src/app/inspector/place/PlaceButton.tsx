import { MapPin } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { openPlacing, type Task } from './store.ts';

export function PlaceButton({ task, primary }: { task?: Task; primary?: boolean }): ReactNode {
  return (
    <Button icon={MapPin} primary={primary} onClick={() => openPlacing(task)}>
      Place the model…
    </Button>
  );
}
