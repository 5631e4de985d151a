import { create } from 'zustand';
import { isAnyTabUnsaved } from '../ui/unsaved.ts';

/** The rest of the app is fetched for offline use only once the first screen has had the network to itself. */
const OFFLINE_DELAY_MS = 3000;

/** The service worker of a newer version, while it is on offer. */
export const useUpdate = create<{ waiting: ServiceWorker | null }>(() => ({ waiting: null }));

/** Returns false, and does nothing, while there are unsaved edits: taking over removes this version's files. */
export async function takeUpdate(waiting: ServiceWorker): Promise<boolean> {
  if (await isAnyTabUnsaved()) return false;
  // Another tab may have taken it already.
  if (waiting.state !== 'installed') location.reload();
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
  return true;
}

function offerUpdates(registration: ServiceWorkerRegistration): void {
  const offer = (): void => {
    if (registration.waiting && navigator.serviceWorker.controller)
      useUpdate.setState({ waiting: registration.waiting });
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', watch);
  watch();
  offer();
}

async function start(): Promise<void> {
  const workers = navigator.serviceWorker;
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const waiting = (await workers.getRegistration())?.waiting;
  // Whoever reloads with an update already waiting has asked for it.
  if (waiting && workers.controller && navigation?.type === 'reload' && (await takeUpdate(waiting))) return;
  await new Promise((resolve) => setTimeout(resolve, OFFLINE_DELAY_MS));
  const registration = await workers.register('sw.js');
  offerUpdates(registration);
  await registration.update();
}

/** Makes the app work offline. Where service workers are refused, it simply needs the network next time. */
export const startServiceWorker = (): void => void start().catch(() => undefined);
