import { create } from 'zustand';
import { isAnyTabUnsaved } from '../ui/unsaved.ts';

/** The rest of the app is fetched for offline use only once the first screen has had the network to itself. */
const OFFLINE_DELAY_MS = 3000;
const TAKEOVER_MS = 3000;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** The service worker of a newer version, while it is on offer. */
export const useUpdate = create<{ waiting: ServiceWorker | null }>(() => ({ waiting: null }));

/** Browsers let a new worker take over only once the old one is idle, which Chromium can take minutes to notice. */
async function takeOver(waiting: ServiceWorker): Promise<void> {
  const workers = navigator.serviceWorker;
  // Another tab may have taken it already.
  if (waiting.state !== 'installed') return;
  const changed = new Promise<true>((resolve) =>
    workers.addEventListener('controllerchange', () => resolve(true)),
  );
  waiting.postMessage({ type: 'SKIP_WAITING' });
  if (await Promise.race([changed, sleep(TAKEOVER_MS)])) return;
  // Without a worker the page comes from the host, so this way is open only while the host answers.
  const host = await fetch('sw.js', { cache: 'no-store' }).catch(() => null);
  await (host?.ok ? (await workers.getRegistration())?.unregister() : changed);
}

/** Returns false, and does not reload, while there are unsaved edits: taking over removes this version's files. */
export async function takeUpdate(waiting: ServiceWorker): Promise<boolean> {
  if (await isAnyTabUnsaved()) return false;
  await takeOver(waiting);
  if (await isAnyTabUnsaved()) return false;
  location.reload();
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
  await sleep(OFFLINE_DELAY_MS);
  const registration = await workers.register('sw.js');
  offerUpdates(registration);
  await registration.update();
}

/** Makes the app work offline. Where service workers are refused, it simply needs the network next time. */
export const startServiceWorker = (): void => void start().catch(() => undefined);
