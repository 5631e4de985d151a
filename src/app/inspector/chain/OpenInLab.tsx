import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { stateFor, type LoneEntity } from '../../lab/state.ts';
import { openInLab } from '../../lab/store.ts';
import { Button } from '../../ui/Button.tsx';
import { useSession } from '../store.ts';
import type { Address } from '../../document/detail.ts';
import { stateOfChain } from '../../lab/chain/from-file.ts';
import { inBackground } from '../../ui/Toasts.tsx';

export function OpenInLab({ entity }: { entity: LoneEntity }): ReactNode {
  const { length, angle } = useSession().overview;
  return (
    <Button icon={FlaskConical} onClick={() => openInLab(stateFor(entity, length, angle))}>
      Open in the lab
    </Button>
  );
}

/** An element's whole chain, with the form on the link that `chosenId` holds the numbers of. */
export function OpenChainInLab({ address, chosenId }: { address: Address; chosenId: number }): ReactNode {
  const { document } = useSession().session;
  const open = async (): Promise<void> => {
    const { elementId, instance, solid } = address;
    const chain = await document.chainForLab({ elementId, instance, solid });
    openInLab(stateOfChain(chain, chosenId), chain.notes.join(' '));
  };
  return (
    <Button icon={FlaskConical} onClick={() => inBackground(open())}>
      Open in the lab
    </Button>
  );
}
