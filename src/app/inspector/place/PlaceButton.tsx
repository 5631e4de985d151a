import { MapPin } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { workspace } from '../store.ts';

export function PlaceButton({ primary }: { primary?: boolean }): ReactNode {
  return (
    <Button icon={MapPin} primary={primary} onClick={() => workspace.forms.open('georeference')}>
      Place the model…
    </Button>
  );
}
