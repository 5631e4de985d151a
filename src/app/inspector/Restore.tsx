import { History } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { countOf, listOf } from '../../core/text/wording.ts';
import { Button } from '../ui/Button.tsx';
import { useAnswer } from '../ui/hooks.ts';
import { inBackground } from '../ui/Toasts.tsx';
import { useWorkspace, workspace } from './store.ts';
import type { KeptIndex } from './workspace/kept-format.ts';
import { holdsWork, type Leftover } from './workspace/leftovers.ts';

function namesIn({ models }: KeptIndex): string {
  const names = models.map(({ name }) => name);
  return names.length > 3 ? `${names[0]} and ${countOf(names.length - 1, 'other model')}` : listOf(names);
}

function describe(index: KeptIndex): string {
  const changes = index.models.reduce((sum, model) => sum + (model.isUnsaved ? model.changes : 0), 0);
  const work =
    changes > 0
      ? `, with ${countOf(changes, 'change')} not saved`
      : holdsWork(index)
        ? ', with what you had entered'
        : '';
  return `Kept on this machine since ${new Date(index.time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}${work}.`;
}

/** Offers the work of tabs that have been closed, reloaded or lost. */
export function Restore(): ReactNode {
  const [round, setRound] = useState(0);
  const lookAgain = (): void => setRound((last) => last + 1);
  const isOpening = useWorkspace((state) => state.opening !== null);
  const { value } = useAnswer(() => workspace.leftovers.list(lookAgain), String(round));
  const discard = ({ id, index }: Leftover): void => {
    if ((index && !holdsWork(index)) || confirm('This copy may hold work that was never saved. Discard it?'))
      inBackground(workspace.leftovers.discard(id).finally(lookAgain));
  };
  return value?.map((leftover) => {
    const { id, index } = leftover;
    return (
      <section key={id} className="restore" aria-label="Earlier work">
        <History size={18} aria-hidden />
        <p>
          <strong>{index ? namesIn(index) : 'Work from a newer version of this app'}</strong>
          <span className="hint">{index ? describe(index) : 'Update the app to restore it.'}</span>
        </p>
        <Button className="quiet" disabled={isOpening} onClick={() => discard(leftover)}>
          Discard
        </Button>
        {index && (
          <Button
            primary
            disabled={isOpening}
            onClick={() => inBackground(workspace.leftovers.restore(id).finally(lookAgain))}
          >
            Restore
          </Button>
        )}
      </section>
    );
  });
}
