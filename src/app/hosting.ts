import { replaceAddress, useRoute } from '../ui/route.ts';
import { inBackground } from '../ui/Toasts.tsx';
import { openIfc } from './open-ifc.ts';

/** The rest of the app is fetched for offline use only once the first screen has had the network to itself. */
const OFFLINE_DELAY_MS = 3000;

async function openServedFile(name: string): Promise<void> {
  const response = await fetch('model');
  if (!response.ok) throw new Error(`${name} could not be fetched from the ifc-lab command.`);
  openIfc(new File([await response.blob()], name));
}

/** Under the command, opens the file that it serves. On any other host, makes the app work offline. */
export function startHosting(): void {
  const served = document.querySelector<HTMLMetaElement>('meta[name=ifc-lab-file]')?.content;
  const [screen] = useRoute.getState().path;
  if (served && (screen === undefined || screen === 'inspector')) {
    replaceAddress('#/inspector');
    useRoute.setState({ path: ['inspector'] });
    inBackground(openServedFile(decodeURIComponent(served)));
  }
  if (served !== undefined || !import.meta.env.PROD || screen === 'embed') return;
  // Where service workers are refused, the app simply needs the network next time.
  setTimeout(() => void navigator.serviceWorker?.register('sw.js').catch(() => undefined), OFFLINE_DELAY_MS);
}
