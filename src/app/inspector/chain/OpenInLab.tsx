import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { stateFor, type LabEntity } from '../../lab/state.ts';
import { openInLab } from '../../lab/store.ts';
import { Button } from '../../ui/Button.tsx';
import { useSession } from '../store.ts';

export function OpenInLab({ entity }: { entity: LabEntity }): ReactNode {
  const { length, angle } = useSession().overview;
  return (
    <Button icon={FlaskConical} onClick={() => openInLab(stateFor(entity, length, angle))}>
      Open in the lab
    </Button>
  );
}
