import { useAnswer, type Answer } from '../ui/hooks.ts';
import type { RemoteDocument } from '../document/client.ts';
import { useModel, useSession } from './store.ts';

/** Asks the worker about the open file: again after each edit, and whenever `key` changes. */
export function useDocument<T>(ask: (document: RemoteDocument) => Promise<T>, key = ''): Answer<T> {
  const { document, serial } = useSession().session;
  const revision = useModel((model) => model.revision);
  return useAnswer(() => ask(document), `${serial} ${revision.serial} ${key}`);
}
