import { createStore, delMany, get, keys, set } from 'idb-keyval';
import type { Claims, Storage } from './workspace/services.ts';

const store = createStore('ifc-transform-lab', 'workspaces');

// They are async so that a browser that throws at the first touch of its storage rejects instead.
export const browserStorage: Storage = {
  keys: async () => keys<string>(store),
  get: async (key) => get(key, store),
  set: async (key, value) => set(key, value, store),
  delete: async (all) => delMany(all, store),
};

const lockFor = (name: string): string => `ifc-transform-lab workspace ${name}`;

/** There are no locks on a page served over plain HTTP. Every claim is granted there. */
export const browserClaims: Claims = {
  claim: (name) =>
    new Promise((resolve) => {
      const grant = (): void => resolve(() => undefined);
      if (!navigator.locks) return grant();
      navigator.locks
        .request(lockFor(name), { ifAvailable: true }, (lock) =>
          lock ? new Promise<void>((end) => resolve(end)) : resolve(null),
        )
        .catch(grant);
    }),
  released: (name) => navigator.locks.request(lockFor(name), () => undefined),
};
