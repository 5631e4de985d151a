import { use } from 'react';
import { CHAIN_LAB } from './chain/module.ts';
import type { LabKind, LabModule, LabState } from './state.ts';

const LOADERS = {
  offset: () => import('./offset/module.ts').then((module) => module.OFFSET_LAB),
  map: () => import('./map/module.ts').then((module) => module.MAP_LAB),
};
const loading = new Map<LabKind, Promise<LabModule<LabState>>>();
// A module is only ever given states of its own kind, which its type cannot say.
const loaded = new Map<LabKind, unknown>([['chain', CHAIN_LAB]]);

export function loadLabModule(kind: LabKind): Promise<LabModule<LabState>> {
  const load = async (): Promise<LabModule<LabState>> => {
    if (kind !== 'chain') loaded.set(kind, await LOADERS[kind]());
    return loaded.get(kind) as LabModule<LabState>;
  };
  if (!loading.has(kind)) loading.set(kind, load());
  return loading.get(kind)!;
}

/** Suspends while a lab other than the first is loading. */
export function useLabModule(kind: LabKind): LabModule<LabState> {
  return (loaded.get(kind) as LabModule<LabState> | undefined) ?? use(loadLabModule(kind));
}
