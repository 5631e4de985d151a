// The page's one workspace, and the hooks by which components read it.
import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import { ModelClient } from '../document/client.ts';
import { Mesher } from '../meshing/mesher.ts';
import { hasWebGl } from '../scene/Stage.tsx';
import { toast } from '../ui/Toasts.tsx';
import { markUnsaved } from '../ui/unsaved.ts';
import { browserClaims, browserStorage } from './browser-storage.ts';
import { JUST_OPENED, type ModelState } from './workspace/model-state.ts';
import { modelIn, type WorkspaceState } from './workspace/state.ts';
import { Workspace } from './workspace/workspace.ts';

const askBeforeLeaving = (event: Event): void => event.preventDefault();

export const workspace = new Workspace({
  newReader() {
    // Slow the first time, so it is asked while the worker reads and there is nothing else to do.
    setTimeout(hasWebGl);
    return new ModelClient();
  },
  newMesher: () => new Mesher(),
  storage: browserStorage,
  claims: browserClaims,
  confirm: (question) => confirm(question),
  notify: toast,
  onUnsaved(isUnsaved) {
    markUnsaved(isUnsaved);
    if (isUnsaved) window.addEventListener('beforeunload', askBeforeLeaving);
    else window.removeEventListener('beforeunload', askBeforeLeaving);
  },
});

export const useWorkspace = <T>(selector: (state: WorkspaceState) => T): T =>
  useStore(workspace.store, selector);

type OpenModel = Pick<ModelState, 'session' | 'overview'>;

/** The model that a part of the screen is about: the active one, unless that part provides another. */
export const SessionContext = createContext<OpenModel | null>(null);

export function useSession(): OpenModel {
  const open = useContext(SessionContext);
  if (!open) throw new Error('No file is open.');
  return open;
}

/** Selects from the state of the model in `SessionContext`. */
export function useModel<T>(selector: (model: ModelState) => T): T {
  const open = useSession();
  // A model that has just been closed is still asked once, before its part of the screen goes.
  return useWorkspace((state) => selector(modelIn(state, open.session) ?? { ...JUST_OPENED, ...open }));
}
